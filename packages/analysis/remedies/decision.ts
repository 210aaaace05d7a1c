import { shortList, type Import, type Project } from '../../engine/index.js';
import { isLoadedByConvention } from '../code/conventions.js';
import { excerptOf, importsOfExcerpt } from './excerpts.js';
import { knowsImporters } from './nearby.js';
import { exportsTakenBy, localsOf } from './needers.js';
import { DESCRIBING } from './statement-kinds.js';
import { usersOf } from './users.js';
import type { Wanted } from './wanted.js';

export const STATE = /(?:^|[/._-])(?:stores?|state|slices?|atoms?|reducers?)[/.]|(?:Store|State|Slice)(?:\.\w+)?$/;

/** Joins the sentences that could be said. */
export function decision(...sentences: readonly (string | false | undefined)[]): string {
  return `Design decision: ${sentences.filter(Boolean).join(' ')}`;
}

export function otherUsers(project: Project, imported: Import, wanted: Wanted): string | undefined {
  const users = usersOf(project, wanted, imported.file);
  const what = localsOf(imported).length === 1 ? exportsTakenBy(imported) : 'that code';
  if (users.length > 0) return `Other users of ${what}: ${shortList(users, 2)}.`;
  const knowsAll = knowsImporters(project) && !isLoadedByConvention(project, wanted.file);
  return knowsAll && wanted.names.length > 0 ? `No other file imports ${what}, tests aside.` : undefined;
}

/** Whether an import takes nothing, and is there to run its target. */
export function isForEffect({ kind, clause }: Import): boolean {
  return kind === 'import' && clause === '';
}

/** The imports that some names of a file rest on, if they could leave it. */
export function needsOf(project: Project, { file, names }: Wanted): readonly Import[] | undefined {
  const excerpt = names.length > 0 ? excerptOf(project, file, names) : undefined;
  return excerpt && importsOfExcerpt(project, file, excerpt);
}

export function describesOnly(project: Project, { file, names }: Wanted): boolean {
  const statements = names.length > 0 ? excerptOf(project, file, names)?.statements : undefined;
  return !!statements?.every(({ kind }) => DESCRIBING.includes(kind));
}

export interface DirectionSearch {
  /** Which files may make the import. */
  mayHave: (file: string) => boolean;
  /** Whether it is the layers that refuse it, so that moving code between them serves the rule. */
  mayMove?: boolean | undefined;
  wanted?: Wanted | undefined;
}
