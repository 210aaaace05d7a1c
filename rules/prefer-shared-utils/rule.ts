import {
  countSchema,
  emptySelections,
  option,
  reportable,
  strictOption,
  toShippedCode,
} from '../../packages/analysis/index.js';
import { closed, defineRule, nameList } from '../../packages/engine/index.js';
import { candidatesFact } from './candidates.js';
import { Search } from './search.js';
import { offersFact } from './utilities.js';

export const rule = defineRule({
  id: 'prefer-shared-utils',
  description: 'A function that repeats one in the shared utilities, or a hand-made sleep, chunk or the like.',
  why: 'Copies drift apart, so that a fix reaches only one of them, and each copy invites the next.',
  options: closed({
    shared: option(nameList, [], 'Layers or globs of the shared utilities. By default, the usual folders.'),
    minSize: option(countSchema, 9, 'The fewest syntax nodes that a copy has.'),
    strict: strictOption,
  }),
  checkProject: ({ project, options }) => emptySelections(project, 'shared', options.shared),
  appliesTo: toShippedCode,
  facts: () => [candidatesFact, offersFact],
  checkFile(context, file) {
    const candidates = context.project.fact(candidatesFact, file) ?? [];
    if (candidates.length === 0) return [];
    const search = new Search(context, file);
    return reportable(
      context,
      file,
      candidates.flatMap((each) => search.shared(each) ?? search.twin(each) ?? search.namesake(each) ?? []),
    );
  },
});
