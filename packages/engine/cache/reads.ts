/** The ids of the questions that the project's own accessors answer. A fact goes by its id. */
export const TEXT = '/text';
export const IMPORTS = '/imports';
export const IMPORTERS = '/importers';
/** Which commit is the last. It is about no file. */
export const COMMIT = '/commit';

/** The keys of listings. That of a single path, which was not there, is the path. */
export const listingOf = (folder: string): string => `${folder}/`;
export const allBelow = (folder: string): string => `${folder}//`;
/** Stands for the files that have an answer to a question. */
export const answersTo = (question: string): string => `//?${question}`;

/** Hears what the running code asks of the saved project. */
export interface Reader {
  noteRead(question: string, path: string): void;
  noteCommit(): void;
  /** Says that the code has seen which files there are, somewhere. */
  noteListing(key: string): void;
  /** Whether it is on record that a question's answer is undefined. */
  isUnanswered(question: string, path: string): boolean;
  /** The files that are not on record as having an empty answer to a question. The others count as read. */
  mayHaveAnswer(question: string): readonly string[];
  /** Stands in for the project's memos: one that other code has filled would hide what was read for it. */
  memos(): Map<unknown, unknown>;
  /** Says that the code rests on more than files. */
  giveUp(): void;
}

let reader: Reader | undefined;

export function currentReader(): Reader | undefined {
  return reader;
}

export function readingAs<Value>(next: Reader | undefined, work: () => Value): Value {
  const outer = reader;
  reader = next;
  try {
    return work();
  } finally {
    reader = outer;
  }
}

/** For work that reads neither a file's content nor which files there are. All computations share its memos. */
export function byPathsAlone<Value>(work: () => Value): Value {
  return readingAs(undefined, work);
}

/** Notes one read in place of all that `answer` reads. */
export function noted<Answer>(question: string, path: string, answer: () => Answer): Answer {
  reader?.noteRead(question, path);
  return readingAs(undefined, answer);
}
