import { errorMessage, escapeRegExp, type Fact, type Project } from '../../engine/index.js';
import { quoted, type Match } from './matches.js';

const REGULAR_EXPRESSION = /^\/(.+)\/([imsu]*)$/s;
/** The pages that `sync` writes quote each principle. */
const SYNCED_SECTION = /<!-- harness-verify:begin [^]*?<!-- harness-verify:end /g;
const NOT_AUTHORED = /\.(?:png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf|pdf|zip|gz|wasm|mp[34]|lockb?|map)$|-lock\.\w+$/i;

function compileText(written: string): RegExp {
  const [, source = escapeRegExp(written), flags = ''] = REGULAR_EXPRESSION.exec(written) ?? [];
  return new RegExp(source, `gm${flags.replace('m', '')}`);
}

export function textMistake(written: string): string | undefined {
  try {
    return compileText(written).test('') ? 'matches every file, as it matches the empty text' : undefined;
  } catch (error) {
    return `is not a valid regular expression: ${errorMessage(error).split(': ').at(-1)}`;
  }
}

/** The config spells out a ban without breaking it. */
export function isSearchedForText({ config }: Project, file: string): boolean {
  return !NOT_AUTHORED.test(file) && !config.files.includes(file);
}

/** Null for a binary file. */
export function textMatchesFact(texts: readonly string[]): Fact<Match[] | null> {
  const patterns = texts.map((key) => ({ key, pattern: compileText(key) }));
  return {
    id: `principle text ${JSON.stringify(texts)}`,
    compute({ text }) {
      if (text.includes('\0')) return null;
      const authored = text.replace(SYNCED_SECTION, (section) => ' '.repeat(section.length));
      return patterns.flatMap(({ key, pattern }) =>
        [...authored.matchAll(pattern)].map(({ index, 0: found }) => ({
          start: index,
          end: index + found.length,
          key,
          subject: `the text ${quoted(found)}`,
        })),
      );
    },
  };
}
