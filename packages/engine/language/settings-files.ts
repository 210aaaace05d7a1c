import { isRecord, remember } from '../collections.js';
import { isUserError } from '../errors.js';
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

/** Reads the JSON files that steer resolution, and keeps what is wrong with each. */
export class SettingsFiles {
  private readonly values = new Map<string, Record<string, unknown> | undefined>();
  readonly notes = new Map<string, SetupNote>();

  constructor(private readonly view: FileView) {}

  /** Undefined when the file is missing. A broken one reads as empty. */
  read(file: string): Record<string, unknown> | undefined {
    return remember(this.values, file, () => {
      try {
        const text = this.view.read(file);
        if (text === undefined) return undefined;
        const value = parseJsonc(text, file);
        return isRecord(value) ? value : {};
      } catch (error) {
        if (!isUserError(error)) throw error;
        this.note({
          file,
          message: error.message,
          fix: 'Repair the file: imports cannot be resolved without it.',
          isError: true,
        });
        return {};
      }
    });
  }

  get files(): Iterable<string> {
    return this.values.keys();
  }

  hasRead(file: string): boolean {
    return this.values.has(file);
  }

  note(note: SetupNote): void {
    this.notes.set(`${note.file} ${note.message}`, note);
  }
}

export function stringsIn(value: unknown): string[] {
  return (Array.isArray(value) ? (value as unknown[]) : [value]).filter((each) => typeof each === 'string');
}
