import type { ConfigInput } from '../../engine/index.js';

export interface DraftLayer {
  name: string;
  files: string[];
}

export interface DraftForbid {
  from: string[];
  to: string[];
  transitive?: boolean;
  allowTypes?: boolean;
  severity?: 'warn';
  why: string;
}

export interface Settings {
  extends?: string[];
  ignore?: string[];
  aliases?: Record<string, string | string[]>;
  layers?: DraftLayer[];
  domains?: { folders?: string[]; public?: string[] };
  forbid?: DraftForbid[];
  rules?: ConfigInput['rules'];
}

/** Some of a config, with its explanation. */
export interface ConfigDraft {
  settings: Settings;
  /** For the file. A comment stands above the key that it names, or above "layers.NAME" or "forbid.INDEX". */
  comments: Record<string, string>;
  /** For the terminal: what was found and why, a sentence each. */
  notes: string[];
}

export const EMPTY_DRAFT: ConfigDraft = { settings: {}, comments: {}, notes: [] };

/** Later keys win, except that `ignore` adds up. */
export function joinDrafts(...drafts: ConfigDraft[]): ConfigDraft {
  const ignore = drafts.flatMap(({ settings }) => settings.ignore ?? []);
  const joined = drafts.reduce((all, { settings, comments, notes }) => ({
    settings: { ...all.settings, ...settings },
    comments: { ...all.comments, ...comments },
    notes: [...all.notes, ...notes],
  }));
  return ignore.length > 0 ? { ...joined, settings: { ...joined.settings, ignore } } : joined;
}
