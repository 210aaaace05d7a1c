import { allBelow, answersTo, listingOf } from '../cache/reads.js';
import type { StoredGraph } from '../cache/stored-graph.js';
import type { Project } from '../model.js';
import { folderOf } from '../paths/paths.js';
import type { Question } from '../project/question.js';
import { digestOf, isEmptyDigest, type Answers } from './answers.js';

function hasAnswer(project: Project, question: Question | undefined, file: string): boolean {
  if (!question || !project.catalog.languages.isScript(file) || !project.has(file)) return true;
  const [answer, trouble] = project.facts.probe(file, () => question.answer(project, file));
  return trouble !== undefined || !isEmptyDigest(digestOf(answer));
}

/** Whether a computation that took these listings would have met one of some new files. */
export function wouldMeet(
  project: Project,
  answers: Answers,
  listings: ReadonlySet<string>,
  added: readonly string[],
): boolean {
  const asked = [...listings].filter((key) => key.startsWith(answersTo('')));
  return added.some((file) => {
    if (listings.has(file) || listings.has(listingOf(folderOf(file))) || listings.has(allBelow(''))) return true;
    for (let path = file; path !== ''; path = folderOf(path)) if (listings.has(allBelow(path))) return true;
    return asked.some((key) => hasAnswer(project, answers.questions.get(key.slice(answersTo('').length)), file));
  });
}

/** Whether new files lead an unedited file's imports elsewhere. Those that the stored graph vouches for are not resolved. */
export function redirectsImports(
  project: Project,
  answers: Answers,
  graph: StoredGraph | undefined,
  edited: ReadonlySet<number>,
): boolean {
  return answers.files.some(
    (file, place) =>
      !edited.has(place) && project.catalog.languages.of(file) && !graph?.holds(file) && answers.hasOtherImports(place),
  );
}
