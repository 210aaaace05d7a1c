import { remember } from '../collections.js';
import { isUserError, orUserError } from '../errors.js';
import { toRecord } from '../records.js';
import { parseJsonc, type KeyPath } from '../text/jsonc.js';
import type { FileView } from '../view/file-view.js';

/** Something wrong with a settings file, which the report says aloud. */
export interface SetupNote {
  file: string;
  key?: KeyPath;
  message: string;
  fix: string;
  /** True when imports may be misjudged because of it. */
  isError?: boolean;
}

/** Reads the files that steer resolution, and keeps what is wrong with each. */
export class SettingsFiles {
  private readonly values = new Map<string, Record<string, unknown> | undefined>();
  readonly notes = new Map<string, SetupNote>();

  constructor(private readonly view: FileView) {}

  /** Undefined when the file is missing. A broken one reads as empty. */
  read(file: string): Record<string, unknown> | undefined {
    return remember(this.values, file, () => {
      const text = this.text(file);
      const value = text ? orUserError(() => parseJsonc(text, file)) : undefined;
      if (isUserError(value)) this.noteBroken(file, value.message);
      return text === undefined ? undefined : isUserError(value) ? {} : toRecord(value);
    });
  }

  /** For a file that is not JSON. */
  text(file: string): string | undefined {
    const text = orUserError(() => this.view.read(file));
    if (!isUserError(text)) return text;
    this.noteBroken(file, text.message);
    return '';
  }

  get files(): Iterable<string> {
    return this.values.keys();
  }

  hasRead(file: string): boolean {
    return this.values.has(file);
  }

  noteBroken(file: string, message: string): void {
    this.note({ file, message, fix: 'Repair the file: imports cannot be resolved without it.', isError: true });
  }

  note(note: SetupNote): void {
    this.notes.set(`${note.file} ${note.message}`, note);
  }
}

export function stringsIn(value: unknown): string[] {
  return (Array.isArray(value) ? (value as unknown[]) : [value]).filter((each) => typeof each === 'string');
}
