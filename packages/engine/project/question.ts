import { answersTo, currentReader, noted, readingAs } from '../cache/reads.js';
import type { Project } from '../model.js';

/** Something that can be asked about each file, whose answer a later run can compare by value. */
export interface Question<Answer = unknown> {
  id: string;
  /** Plain data. It rests on the settings and on that file's text and imports alone, unless a flag says otherwise. */
  answer: (project: Project, file: string) => Answer;
  /** The answer rests on many files' imports, and changes only together with that for a file whose imports do. */
  isJoint?: boolean;
  /** The answer rests on the imports that lead to the file. */
  isAboutImporters?: boolean;
}

const defined: Question[] = [];

/** A later run knows a question by its id, and must be able to ask it before any rule has. */
export function defineQuestion<Answer>(question: Question<Answer>): Question<Answer> {
  defined.push(question);
  return question;
}

export function definedQuestions(): readonly Question[] {
  return defined;
}

/** A stored result that asks through this outlives the edits which leave the answer as it is. */
export function ask<Answer>(project: Project, question: Question<Answer>, file: string): Answer {
  if (!project.graph.isWatched) return question.answer(project, file);
  // A joint answer may take much of the project to find again.
  const hasNone = question.isJoint && currentReader()?.isUnanswered(question.id, file);
  return noted(question.id, file, () => (hasNone ? (undefined as Answer) : question.answer(project, file)));
}

/**
 * The files for code that asks each one a question or fact, and passes over `undefined`, `null` and `[]`. Those known
 * to give one of these may be left out, and a stored result outlives a new file that does.
 */
export function filesToAsk(project: Project, { id }: { id: string }): readonly string[] {
  const reader = currentReader();
  reader?.noteListing(answersTo(id));
  return reader && project.graph.isWatched ? reader.mayHaveAnswer(id) : readingAs(undefined, () => project.files());
}
