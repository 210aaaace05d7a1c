import type { Drift } from '../cache/disk-record.js';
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

function wouldList(listings: ReadonlySet<string>, path: string): boolean {
  if ([path, listingOf(path), listingOf(folderOf(path)), allBelow('')].some((key) => listings.has(key))) return true;
  for (let above = path; above !== ''; above = folderOf(above)) if (listings.has(allBelow(above))) return true;
  return false;
}

/** Whether a computation that took these listings would have met a new file or folder. */
export function wouldMeet(
  project: Project,
  answers: Answers,
  listings: ReadonlySet<string>,
  { added, newFolders }: Drift,
): boolean {
  if ([...added, ...newFolders].some((path) => wouldList(listings, path))) return true;
  const asked = [...listings].filter((key) => key.startsWith(answersTo('')));
  const questions = asked.map((key) => answers.questions.get(key.slice(answersTo('').length)));
  return added.some((file) => questions.some((question) => hasAnswer(project, question, file)));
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
