import { isOutside, once, remember, unique, type ResolverContext } from '../../engine/index.js';
import { phpImportsFact } from './imports.js';

/** Which of some files declares each name. They are read at the first question. */
export class Declarations {
  private readonly files: () => Map<string, string[]>;

  constructor({ fact }: ResolverContext, candidates: () => readonly string[]) {
    this.files = once(() => {
      const byKey = new Map<string, string[]>();
      for (const file of unique(candidates()).filter((each) => /\.(?:php|inc)$/.test(each) && !isOutside(each))) {
        for (const key of new Set(fact(phpImportsFact, file)?.declared)) remember(byKey, key, () => []).push(file);
      }
      return byKey;
    });
  }

  /** Undefined too for a name that several files declare: which of them is loaded shows only at run time. */
  fileOf(key: string): string | undefined {
    const files = this.files().get(key);
    return files?.length === 1 ? files[0] : undefined;
  }

  has(key: string): boolean {
    return this.files().has(key);
  }
}
