import { compareText, groupBy } from '../collections.js';
import type { Project } from '../model.js';
import { isCode, languageNameOf } from '../paths/code-files.js';

/** What a check could not read, for its summary. Both parts are absent when there is nothing to say. */
export interface UnreadCode {
  /** The files in layers whose language is not read, the most common language first. */
  unread?: { language: string; files: number }[];
  /** There is code, and the imports of none of it were read. */
  nothingRead?: true;
}

export function unreadCode({ catalog, layout }: Project, files: readonly string[]): UnreadCode {
  const others = files.filter((file) => !catalog.languages.of(file) && languageNameOf(file) !== undefined);
  const unread = [
    ...groupBy(
      others.filter((file) => layout.layerOf(file)),
      (file) => languageNameOf(file) ?? '',
    ),
  ]
    .map(([language, same]) => ({ language, files: same.length }))
    .sort((a, b) => b.files - a.files || compareText(a.language, b.language));
  const hasCode = unread.length > 0 || others.some(isCode);
  const isNothingRead = hasCode && !files.some((file) => catalog.languages.of(file));
  return { ...(unread.length > 0 && { unread }), ...(isNothingRead && { nothingRead: true }) };
}
