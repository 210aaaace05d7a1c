import {
  countSchema,
  fileFor,
  option,
  reportable,
  strictOption,
  toShippedCode,
  type Breach,
} from '../../packages/analysis/index.js';
import { closed, defineRule, nameOf, shortList } from '../../packages/engine/index.js';
import { conceptsFact, type Concept } from './concepts.js';
import { addedStrays } from './strays.js';
import { namesNoSubject } from './subjects.js';

function spelled({ names }: Concept): string {
  return names.length === 1 ? (names[0] ?? '') : `(${shortList(names)})`;
}

const PLURALS = { class: 'classes', component: 'components', group: 'groups of exports' };

/** Names alone tell that a few functions are unrelated only where there are this many groups. */
const MANY_GROUPS = 10;
const MANY_IN_GRAB_BAG = 5;
/** In characters. A shorter component is not worth a file. */
const SMALL_COMPONENT = 600;

function standsAlone({ kind, length, isPart }: Concept): boolean {
  if (isPart) return false;
  return kind === 'class' || (kind === 'component' && length > SMALL_COMPONENT);
}

export const rule = defineRule({
  id: 'one-concept-per-file',
  description: 'Unrelated classes, components or groups of exports in one file.',
  why: 'A file with one subject is found by its name, and a change to one subject touches no other.',
  options: closed({
    max: option(countSchema, 1, 'The most unrelated concepts that a file may have.'),
    strict: strictOption,
  }),
  appliesTo: toShippedCode,
  facts: () => [conceptsFact],
  *checkFile(context, file) {
    const { project } = context;
    const { max } = context.options;
    const concepts = project.fact(conceptsFact, file) ?? [];
    const [main] = concepts;
    const extra = concepts.slice(max);
    if (!main || !extra[0]) return;
    const kinds = concepts.every(({ kind }) => kind === main.kind) ? PLURALS[main.kind] : 'concepts';
    const moves = extra.map(({ names, subject }) => `${shortList(names)} to ${fileFor(project, file, subject)}`);
    const breach: Breach = {
      start: extra[0].start,
      end: extra[0].end,
      key: 'concepts',
      size: concepts.length,
      // Names alone cannot show that "timezone" is no part of "date".
      severity: main.kind === 'group' && kinds !== 'concepts' && !namesNoSubject(file) ? 'warning' : undefined,
      message: `${nameOf(file)} holds ${concepts.length} unrelated ${kinds}: ${shortList(concepts.map(spelled), 4)}`,
      remedies: () => [{ description: `Move ${moves.slice(0, 6).join('; ')}. Keep ${spelled(main)} here.` }],
      isMinor: true,
      isTolerated: () =>
        concepts.filter(standsAlone).length <= max &&
        concepts.length < (namesNoSubject(file) ? MANY_IN_GRAB_BAG : MANY_GROUPS),
      isAdded: ({ before, paths }) =>
        paths.has(file) && (before.fact(conceptsFact, file)?.length ?? 0) < concepts.length,
    };
    yield* reportable(context, file, [breach]);
  },
  checkChange: ({ project, options: { strict, max } }, change) =>
    strict || max > 1 ? [] : addedStrays(change, (file) => (project.fact(conceptsFact, file)?.length ?? 0) > max),
});
