import { countSchema, emptySelections, mayImport, option, toShippedCode } from '../../packages/analysis/index.js';
import { closed, defineRule, nameList, stemOf } from '../../packages/engine/index.js';
import { candidatesFact, type Candidate } from './candidates.js';
import { importRemedies } from './remedies.js';
import { offersFact, sharedUtilities, type Utility } from './utilities.js';

/** Of two copies among the utilities, only one is told to import the other. */
function yieldsTo(file: string, candidate: Candidate, utility: Utility): boolean {
  const isNamedFor = (path: string, name = ''): boolean =>
    stemOf(path).replace(/\W/g, '').toLowerCase() === name.toLowerCase();
  const rank = (path: string, name?: string): number => path.split('/').length - (isNamedFor(path, name) ? 0.5 : 0);
  const lead = rank(file, candidate.name) - rank(utility.file, utility.local);
  return lead > 0 || (lead === 0 && file > utility.file);
}

export const rule = defineRule({
  id: 'prefer-shared-utils',
  description: 'A function that repeats one in the shared utilities, or a hand-made sleep, chunk or the like.',
  why: 'Copies drift apart, so that a fix reaches only one of them, and each copy invites the next.',
  options: closed({
    shared: option(nameList, [], 'Layers or globs of the shared utilities. By default, the usual folders.'),
    minSize: option(countSchema, 9, 'The fewest syntax nodes that a copy has.'),
  }),
  checkProject: ({ project, options }) => emptySelections(project, 'shared', options.shared),
  appliesTo: toShippedCode,
  facts: () => [candidatesFact, offersFact],
  *checkFile({ project, options: { shared, minSize } }, file) {
    const candidates = project.fact(candidatesFact, file) ?? [];
    if (candidates.length === 0) return;
    const utilities = sharedUtilities(project, file, shared);
    for (const candidate of candidates) {
      const { start, end, name, shape, size, idiom } = candidate;
      const copies = size < minSize || shape === undefined ? [] : utilities.like(shape);
      const matches = [...copies, ...(idiom === undefined ? [] : utilities.like(idiom))];
      const isShared = matches.some((each) => each.file === file && each.local === name);
      const utility = matches.find(
        (each) =>
          each.file !== file &&
          (!isShared || yieldsTo(file, candidate, each)) &&
          mayImport(project, file, each.file) &&
          !project.imports(each.file).some(({ target }) => target === file),
      );
      if (!utility) continue;
      const isCopy = copies.includes(utility);
      yield {
        start,
        end,
        key: `${utility.local} ${isCopy ? 'copy' : idiom}`,
        target: utility.file,
        message: isCopy
          ? `${name} repeats ${utility.local} of ${utility.file}`
          : `${name ?? 'this'} is a hand-made ${idiom}, and ${utility.file} has ${utility.local}`,
        remedies: () => importRemedies(project, file, candidate, utility, isCopy),
        fallback: `Use ${utility.local}, or move it to where this file may import it.`,
      };
    }
  },
});
