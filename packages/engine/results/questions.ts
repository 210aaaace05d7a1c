import { factsOfRules } from '../ahead/plan.js';
import { IMPORTS } from '../cache/reads.js';
import { uniqueBy } from '../collections.js';
import type { Project } from '../model.js';
import { definedQuestions, type Question } from '../project/question.js';

const importsQuestion: Question = {
  id: IMPORTS,
  answer(project, file) {
    const { imports, mayForward } = project.graph.node(file);
    // Without the names of the fields and the two long paths, it is far quicker to compare.
    return [mayForward, ...imports.map((each) => Object.values({ ...each, file: 0, target: 0 }))];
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
