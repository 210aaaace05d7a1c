import { nameOf, unique, type Fact } from '../../engine/index.js';
import { isScript } from '../../languages/index.js';

/** The words of a file that may stand for other files, imports and mocks aside. */
export interface PathWords {
  /** In a string, a command or a setting, which may load the file. */
  paths: string[];
  /** In a page or a comment. */
  prose: string[];
  /** Globs, also for a folder that is listed and a path that is computed. */
  globs: string[];
  /** A test runner's regular expressions. */
  expressions: string[];
}

const MOST_CHARACTERS = 1_000_000;
const WORD = /[\p{L}\p{N}_@.$/*<>[\]+-](?:[\p{L}\p{N}_@.$/*<>[\]+-]|\{[\w,.-]*\}){1,200}/gu;
/** The same for ASCII text. The classes of Unicode are slow to compile and to match. */
const ASCII_WORD = /[\w@.$/*<>[\]+-](?:[\w@.$/*<>[\]+-]|\{[\w,.-]*\}){1,200}/g;
const STRING = /(['"`])([^'"`\s]{1,200})\1/g;
const SCRIPT_PATH = /[^./*]\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro)$/;
const SCRIPT_EXTENSION = /\.(?:[cm]?[jt]s|vue|svelte|astro)/;
const AFTER_IMPORT = /\b(?:from|import|require|[mM]ock|(?:import|require)Actual)\s*\(?\s*['"`]?$/;
const LOADS =
  /__dirname|import\.meta|\b(?:join|resolve|fork|spawn\w*|exec\w*|\w*Worker|require|import|load\w*|\w*[pP]ath|\w*[fF]ile\w*|entry)\b/;
const LISTS = /readdir|load|glob|require\.context|dir(?:ectory|s)?\b|folder|migration|seed|-path\b/i;
const PROSE = /\.(?:md|markdown|txt|rst|adoc|mdc)$/i;
const SETTINGS = /\.conf(?:ig)?\.|^\.|file\.\w+$/;
const TEST_REGEX = /testRegex(?<=\btestRegex)["']?\s*:\s*\[?\s*(["'/])(.{1,200}?)\1\s*[,\]}\n]/g;
const OWN_SECTION = /<!-- harness-verify:begin[^]*?<!-- harness-verify:end/g;

/** Spells `join(base, 'a', name)` as the one string 'a/*', and a computed part of a template as "*". */
function withJoinedPaths(text: string): string {
  if (!/readdir|join\(|resolve\(|\$\{|\/['"]|<rootDir>/.test(text)) return text;
  return text
    .replace(/readdir\w*\(\s*(?:__dirname|import\.meta\.dirname)\s*[,)]/g, "readdir('./*')")
    .replace(/(?<!Promise)\.?\b(?:join|resolve)\(([^()]{1,300})\)/g, (call, list: string) => {
      const parts = list.split(',').filter((part) => part.trim() !== '');
      const names = parts.map((part) => /^\s*(['"`])(.*)\1\s*$/.exec(part)?.[2] ?? '*');
      const path = names.join('/').replace(/^(?:\*\/)+/, './');
      return parts.length > 1 && /\w/.test(path) ? ` path('${path}')` : call;
    })
    .replace(/(['"`])\$\{[^{}]*\}\//g, '$1./')
    .replace(/\$\{[^{}\n]*\}/g, '*')
    .replace(/\/(['"])\s*\+/g, '/*$1 +')
    .replaceAll('<rootDir>', '.');
}

/** A line's quote, a script's extension, or a call that builds a path and may go on over several lines. */
const CLUE = /['"`]|\.(?:[cm]?[jt]s|vue|svelte|astro)|(?:join|resolve|readdir\w*)\([^()]{0,300}/g;
const ONLY_AN_IMPORT = /^[\w\s{},*$]*\b(?:from|import) (['"])[^'"*]*\1;?\s*$/;
const MAY_COUNT =
  /['"`][^'"`\s]*\*|\.\/|\$\{|\/['"]\s*\+|\.(?:[cm]?[jt]s|vue|svelte|astro)|__dirname|import|require|fork|spawn|exec|Worker|load|[pP]ath|[fF]ile|entry|join|resolve|readdir/;

/** The few lines of a program that can hold a word that counts. */
function linesWithClues(text: string): string {
  let lines = '';
  for (let found; (found = CLUE.exec(text));) {
    const start = text.lastIndexOf('\n', found.index) + 1;
    CLUE.lastIndex = text.indexOf('\n', CLUE.lastIndex) + 1 || text.length;
    const line = text.slice(start, CLUE.lastIndex);
    if (ONLY_AN_IMPORT.test(line) || !MAY_COUNT.test(line)) continue;
    // The line before may open a call, such as that of a mock.
    lines +=
      (/\(\s*$/.test(text.slice(Math.max(0, start - 3), start)) ? text.slice(Math.max(0, start - 20), start) : '') +
      line;
  }
  return lines;
}

function lineAround(text: string, at: number): string {
  const near = text.slice(Math.max(0, at - 200), at + 200);
  const own = Math.min(at, 200);
  return near.slice(near.lastIndexOf('\n', own) + 1).split('\n', 1)[0] ?? '';
}

/** A page for people, whose words load nothing. */
export function isProsePage(path: string): boolean {
  return PROSE.test(path);
}

function stringStarts(text: string): Set<number> {
  const starts = new Set<number>();
  for (let found; (found = STRING.exec(text));) starts.add(found.index + 1);
  return starts;
}

function wordsIn(path: string, written: string): PathWords {
  const found: PathWords = { paths: [], prose: [], globs: [], expressions: [] };
  const isProse = isProsePage(path);
  const isCode = isScript(path);
  const isProgram = isCode && !SETTINGS.test(nameOf(path));
  const text = isProse
    ? written.replace(OWN_SECTION, '')
    : isProgram
      ? withJoinedPaths(linesWithClues(written))
      : withJoinedPaths(written);
  const isImport = (word: string, at: number): boolean =>
    isCode && !word.includes('*') && AFTER_IMPORT.test(text.slice(Math.max(0, at - 20), at));
  const strings = stringStarts(text);
  const words = /[\u0080-\uffff]/.test(text) ? WORD : ASCII_WORD;
  for (let match; (match = words.exec(text));) {
    const { 0: raw, index } = match;
    const isString = strings.has(index);
    if (
      (!isString && !(isCode ? SCRIPT_EXTENSION : /[./]/).test(raw)) ||
      isImport(raw, index) ||
      text[index - 1] === '!'
    )
      continue;
    const word = raw.replace(/^[[<*]+(?=[\w.@][^\]]*$)(?!\.)|(?<=\w)[.>\]]+$/g, '');
    if (isProse || (isCode && !isString)) {
      if (SCRIPT_PATH.test(word))
        found[isProse || /^\s*(?:\/\/|\/?\*)/.test(lineAround(text, index)) ? 'prose' : 'paths'].push(word);
      else if (isProse && word.includes('/')) found.prose.push(word);
    } else if (raw.includes('*')) {
      if (!isProgram || /^\.|\.[\w{]/.test(raw)) found.globs.push(raw);
    } else if (SCRIPT_PATH.test(word) || /^\.\.?\//.test(word) || !isProgram || LOADS.test(lineAround(text, index))) {
      found.paths.push(word);
      if (!/\.\w+$/.test(word) && word.includes('/') && LISTS.test(lineAround(text, index)))
        found.globs.push(`${word.replace(/\/$/, '')}/**`);
    }
  }
  for (let match; !isProse && (match = TEST_REGEX.exec(written));)
    found.expressions.push((match[2] ?? '').replaceAll('\\\\', '\\'));
  return found;
}

export const pathWordsFact: Fact<PathWords | null> = {
  id: 'path-words',
  compute({ path, text }) {
    const isText = text.length <= MOST_CHARACTERS && !text.includes('\0');
    const { paths, prose, globs, expressions } = wordsIn(path, isText ? text : '');
    if (paths.length + prose.length + globs.length + expressions.length === 0) return null;
    return { paths: unique(paths), prose: unique(prose), globs: unique(globs), expressions };
  },
};
