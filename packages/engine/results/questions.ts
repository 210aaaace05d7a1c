import { factsOfRules } from '../ahead/plan.js';
import { IMPORTS } from '../cache/reads.js';
import { uniqueBy } from '../collections.js';
import type { Import } from '../language/imports.js';
import type { Project } from '../model.js';
import { definedQuestions, type Question } from '../project/question.js';
import { mix, mixText } from '../text/checksum.js';

/** Far quicker than a checksum of its JSON. */
function mixImport(start: number, imported: Import): number {
  const { specifier, kind, clause, typeOnly, lazy, except, resolution } = imported;
  let sum = mixText(mixText(mixText(start, specifier), kind), clause);
  sum = mix(mix(mix(mix(sum, imported.start), imported.end), imported.statementStart), imported.statementEnd);
  sum = mix(sum, Number(typeOnly) + 2 * Number(lazy));
  for (const key in resolution) sum = mixText(mixText(sum, key), String(resolution[key as 'to']));
  return except ? except.reduce(mixText, sum) : sum;
}

const importsQuestion: Question = {
  id: IMPORTS,
  answer(project, file) {
    const { imports, mayForward } = project.graph.node(file);
    return imports.reduce(mixImport, Number(mayForward));
  },
};

/** All whose answers can be compared. To have read any other fact counts as having read the file's text. */
export function questionsOf({ catalog, config }: Project): Question[] {
  const facts = uniqueBy(factsOfRules([...config.rules.values()], catalog), ({ id }) => id);
  return [
    importsQuestion,
    ...definedQuestions(),
    ...facts.map((fact): Question => ({ id: fact.id, answer: (project, file) => project.fact(fact, file) })),
  ];
}
