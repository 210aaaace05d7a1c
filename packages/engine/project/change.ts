import type { PlannedImport } from '../language/imports.js';

export interface FileChange {
  path: string;
  /** The text after the change; null deletes the file. Left out, the file is changed in a way not yet known. */
  text?: string | null | undefined;
  /** On the new path of a move. The old path is a change of its own, with null for its text. */
  movedFrom?: string | undefined;
}

/** Files and imports that are planned together. */
export interface Change {
  files?: readonly FileChange[] | undefined;
  imports?: readonly PlannedImport[] | undefined;
}

export interface ChangeOptions {
  /** Keep the present config even when the change edits it. */
  keepConfig?: boolean | undefined;
  /** The change leads back to an earlier revision, so a file that it creates may have importers anywhere. */
  isPast?: boolean | undefined;
}
