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
const STRING = /(['"`])([^'"`\s]{1,200})\1/g;
const SCRIPT_PATH = /[^./*]\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro)$/;
const AFTER_IMPORT = /\b(?:from|import|require|[mM]ock|(?:import|require)Actual)\s*\(?\s*['"`]?$/;
const LOADS =
  /__dirname|import\.meta|\b(?:join|resolve|fork|spawn\w*|exec\w*|\w*Worker|require|import|load\w*|\w*[pP]ath|\w*[fF]ile\w*|entry)\b/;
const LISTS = /readdir|load|glob|require\.context|dir(?:ectory|s)?\b|folder|migration|seed|-path\b/i;
const PROSE = /\.(?:md|markdown|txt|rst|adoc|mdc)$/i;
const SETTINGS = /\.conf(?:ig)?\.|^\.|file\.\w+$/;
const OWN_SECTION = /<!-- harness-verify:begin[^]*?<!-- harness-verify:end/g;

/** Spells `join(base, 'a', name)` as the one string 'a/*', and a computed part of a template as "*". */
function withJoinedPaths(text: string): string {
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
    .replace(/\/(['"])\s*\+/g, '/*$1 +');
}

function lineAround(text: string, at: number): string {
  const near = text.slice(Math.max(0, at - 200), at + 200);
  const own = Math.min(at, 200);
  return near.slice(near.lastIndexOf('\n', own) + 1).split('\n', 1)[0] ?? '';
}

function wordsIn(path: string, written: string): PathWords {
  const found: PathWords = { paths: [], prose: [], globs: [], expressions: [] };
  const isProse = PROSE.test(path);
  const isProgram = isScript(path) && !SETTINGS.test(nameOf(path));
  const text = isProse ? written.replace(OWN_SECTION, '') : withJoinedPaths(written).replaceAll('<rootDir>', '.');
  const isImport = (word: string, at: number): boolean =>
    isScript(path) && !word.includes('*') && AFTER_IMPORT.test(text.slice(Math.max(0, at - 20), at));
  const strings = new Set([...text.matchAll(STRING)].map(({ index }) => index + 1));
  for (const { 0: raw, index } of text.matchAll(WORD)) {
    const isString = strings.has(index);
    if ((!isString && !/[./]/.test(raw)) || isImport(raw, index) || text[index - 1] === '!') continue;
    const word = raw.replace(/^[[<*]+(?=[\w.@][^\]]*$)(?!\.)|(?<=\w)[.>\]]+$/g, '');
    if (isProse || (isScript(path) && !isString)) {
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
  for (const [, , expression = ''] of written.matchAll(/\btestRegex["']?\s*:\s*\[?\s*(["'/])(.{1,200}?)\1\s*[,\]}\n]/g))
    found.expressions.push(expression.replaceAll('\\\\', '\\'));
  return found;
}

export const pathWordsFact: Fact<PathWords> = {
  id: 'path-words',
  compute({ path, text }) {
    const isText = text.length <= MOST_CHARACTERS && !text.includes('\0');
    const { paths, prose, globs, expressions } = wordsIn(path, isText ? text : '');
    return { paths: unique(paths), prose: unique(prose), globs: unique(globs), expressions };
  },
};
