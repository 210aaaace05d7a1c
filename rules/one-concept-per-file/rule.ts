import { countSchema, fileFor, option, toShippedCode } from '../../packages/analysis/index.js';
import { closed, defineRule, nameOf, shortList } from '../../packages/engine/index.js';
import { conceptsFact, type Concept } from './concepts.js';
import { namesNoSubject } from './subjects.js';

function spelled({ names }: Concept): string {
  return names.length === 1 ? (names[0] ?? '') : `(${shortList(names)})`;
}

const PLURALS = { class: 'classes', component: 'components', group: 'groups of exports' };

export const rule = defineRule({
  id: 'one-concept-per-file',
  description: 'Unrelated classes, components or groups of exports in one file.',
  why: 'A file with one subject is found by its name, and a change to one subject touches no other.',
  options: closed({ max: option(countSchema, 1, 'The most unrelated concepts that a file may have.') }),
  appliesTo: toShippedCode,
  facts: () => [conceptsFact],
  *checkFile({ project, options: { max } }, file) {
    const concepts = project.fact(conceptsFact, file) ?? [];
    const [main] = concepts;
    const extra = concepts.slice(max);
    if (!main || !extra[0]) return;
    const kinds = concepts.every(({ kind }) => kind === main.kind) ? PLURALS[main.kind] : 'concepts';
    const moves = extra.map(({ names, subject }) => `${shortList(names)} to ${fileFor(project, file, subject)}`);
    yield {
      start: extra[0].start,
      end: extra[0].end,
      key: 'concepts',
      size: concepts.length,
      // Names alone cannot show that "timezone" is no part of "date".
      severity: main.kind === 'group' && kinds !== 'concepts' && !namesNoSubject(file) ? 'warning' : undefined,
      message: `${nameOf(file)} holds ${concepts.length} unrelated ${kinds}: ${shortList(concepts.map(spelled), 4)}`,
      remedies: () => [{ description: `Move ${moves.slice(0, 6).join('; ')}. Keep ${spelled(main)} here.` }],
    };
  },
});
