import { expandBraces, isCode } from '../../../engine/index.js';
import { isSpelledAsCode, type Thing, type Things } from './things.js';
import { cueAt, type Cue } from './vocabulary.js';

/** A word, a mark, or something that stands for source files. */
export interface Word {
  text: string;
  /** In lower case, or "" for code, which is never a keyword. */
  key: string;
  /** One file, or several namesakes. */
  files: string[];
  isPath: boolean;
  isQuoted: boolean;
  /** Written as code that runs it: a call, a member, a tag or `typeof`. */
  isRun: boolean;
  /** Its file exports it, and it is no member of something else. */
  isExported: boolean;
}

/** A word or phrase, with its role if the vocabulary has it. */
export type Said = Partial<Cue> & { key: string };

const SEGMENT = String.raw`(?:[\w@~#$.+-]|\[[\w.]+\])+`;
const PATH = String.raw`(?:\b[A-Z]:(?=[/\\]))?[/\\]?${SEGMENT}(?:[/\\](?:\(\w+\)|${SEGMENT}))*`;
const CHUNK = new RegExp(String.raw`\w+:\/\/\S+|${PATH}|[^\P{L}\w]+|[^\s\w]`, 'gu');
const BRACED_PATH = /(?<![\w@./-])[\w@./-]{1,200}\/\{[\w./-]+(?:,[\w./-]+){1,20}\}[\w./-]*/g;
const PART = /[A-Za-z_$][\w$]*(?:-[a-z]+)*|\.+/g;

function plain(text: string): Word {
  return { text, key: text.toLowerCase(), files: [], isPath: false, isQuoted: false, isRun: false, isExported: false };
}

/** Undefined for what is no path, and empty for a path that is no source file. */
function sourcesAt(things: Things, text: string): string[] | undefined {
  if (text.includes('://')) return [];
  if (!/\w[/\\.]\w|^[@~#.]+\//.test(text) || !things.isPath(text)) return things.isPackage(text) ? [] : undefined;
  const named: Thing = { is: 'path', text };
  if (text.startsWith('..') || things.isFolder(things.completed(named))) return [];
  const thing = things.completed(named);
  const file = things.existing(thing) ?? things.places.pathOf(thing.text);
  const isKnown = things.exists(thing) || file.includes('/');
  return (thing.namesakes ?? (isKnown ? [file] : [])).filter((each) => isCode(each));
}

/** Finds every path and name of the project in some text, whatever stands around it. */
export function scan(things: Things, written: string): Word[] {
  const text = written
    .replace(/\]\([^\s()]+\)/g, ']')
    .replace(/['’]s\b/g, '')
    .replace(BRACED_PATH, (path) => expandBraces(path).join(', '));
  const words: Word[] = [];
  let isQuoted = false;
  let isOwned = false;
  for (const { 0: chunk, index } of text.matchAll(CHUNK)) {
    const path = chunk.replace(/(?<=\w)(?:#\w*|[.+-]+)$/, '');
    const files = /\w/.test(path) && !/^[a-z]+$/.test(path) ? sourcesAt(things, path) : undefined;
    if (chunk === '`') isQuoted = !isQuoted;
    else if (files)
      words.push({ ...plain(path), key: '', files, isPath: true }, ...(chunk.endsWith('.') ? [plain('.')] : []));
    else if (!/\w/.test(chunk)) words.push(...(/["'“”‘’*<>[\]{}]/.test(chunk) ? [] : [plain(chunk)]));
    else
      for (const { 0: part, index: offset } of chunk.matchAll(PART)) {
        const [before, after] = [text.slice(0, index + offset).slice(-8), text.slice(index + offset + part.length)];
        if (part.startsWith('.')) {
          if (!/^[\w$]/.test(after)) words.push(plain('.'));
          continue;
        }
        const name = isSpelledAsCode(part) ? part.replace(/-.*/, '') : part;
        const isMember = /[\w$)\]?!]\.$/.test(before);
        const isRun = /^(?:[(<]|\??\.[\w$]|\[\])/.test(after) || /(?:<|\w\(|\btypeof |\{ ?)$/.test(before);
        const isCapital = /^[A-Z][a-z]/.test(name) && (isQuoted || isRun || (!things.isPlan && /[\w,] $/.test(before)));
        const isAlone =
          /^(?:`|\()/.test(after) && /^[a-z]{3}/.test(name) && (before.endsWith('`') || after.startsWith('()'));
        const isName: boolean =
          (isSpelledAsCode(name) || ((isCapital || isAlone) && !isMember)) && !(isMember && isOwned);
        const exporting: string[] = isName ? things.filesOf(name) : [];
        const found: string[] =
          exporting.length === 0 && isName && isSpelledAsCode(name) ? things.filesKeeping(name) : exporting;
        if (!isMember) isOwned = found.length > 0;
        if (isMember && found.length === 0) continue;
        const key = found.length > 0 || isQuoted ? '' : name.toLowerCase();
        words.push({
          ...plain(name),
          key,
          files: found,
          isQuoted,
          isRun,
          isExported: exporting.length > 0 && !isMember,
        });
      }
  }
  return words[0]?.key === 'the' ? words.slice(1) : words;
}

/** The index of the last word before another that stands for files, or -1. */
export function previousThing(words: readonly Word[], at: number): number {
  return words.findLastIndex(({ files }, index) => index < at && files.length > 0);
}

export function nextThing(words: readonly Word[], at: number): number {
  return words.findIndex(({ files }, index) => index > at && files.length > 0);
}

/** The words since the last thing, as phrases of the vocabulary, without articles and adverbs. */
export function wordsBefore(words: readonly Word[], at: number): Said[] {
  const keys = words
    .slice(previousThing(words, at) + 1, at)
    .map(({ key }) => key)
    .join(' ')
    .replace(/(?<=n) t\b/g, "'t")
    .replaceAll('( )', '')
    .split(' ')
    .filter(Boolean);
  const said: Said[] = [];
  for (let index = 0; index < keys.length; index += said.at(-1)?.length ?? 1)
    said.push({ ...cueAt(keys, index), key: keys[index] as string });
  const isAdverb = ({ role, key }: Said): boolean => !role && /[^p]ly$|^(?:longer|ever|any)$/.test(key);
  return said.filter((each) => !/^(?:a|the|filler)$/.test(each.role ?? '') && !isAdverb(each));
}
