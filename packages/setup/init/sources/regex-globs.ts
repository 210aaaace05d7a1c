import { RegExpParser, type AST } from '@eslint-community/regexpp';
import { unique } from '../../../engine/index.js';
import { Inexact } from './rule-source.js';

// A regular expression is first spelled out as a list of plain strings, with these marks for what is not text.
const START = '\u0001';
const END = '\u0002';
/** Any text, slashes included. Within one name, "*" and "?" mean what they do in a glob. */
const ANY = '\u0003';
/** Ends a spelling that a negative lookahead rules out. */
const RULED_OUT = '\u0004';
/** Stands where a spelling takes in more than the expression does. */
const WIDER = '\u0005';
const MOST_SPELLINGS = 200;

/** Globs for a regular expression. Unless they are exact, they may match other files than it does. */
export interface RegexGlobs {
  includes: string[];
  excludes: string[];
  isExact: boolean;
}

function product(heads: readonly string[], tails: readonly string[]): string[] {
  if (heads.length * tails.length > MOST_SPELLINGS) throw new Inexact('has too many alternatives');
  return heads.flatMap((head) => (head.endsWith(RULED_OUT) ? head : tails.map((tail) => head + tail)));
}

function spellAlternatives(alternatives: readonly AST.Alternative[]): string[] {
  return alternatives.flatMap(({ elements }) => elements.map(spell).reduce(product, ['']));
}

function spell(node: AST.Element | AST.CharacterClassElement): string[] {
  if (node.type === 'Character' && node.value >= 32 && !'*?[]{},\\!<>'.includes(String.fromCharCode(node.value))) {
    return [String.fromCharCode(node.value)];
  }
  if (node.type === 'Group' || node.type === 'CapturingGroup') return spellAlternatives(node.alternatives);
  if (node.type === 'Assertion') {
    if (node.kind === 'start' || node.kind === 'end') return [node.kind === 'start' ? START : END];
    if (node.kind !== 'lookahead' || !node.negate) return [WIDER];
    return ['', ...spellAlternatives(node.alternatives).map((text) => text + RULED_OUT)];
  }
  if (node.raw === '.') return ['?', '/'];
  if (isAnyButSlash(node)) return ['?'];
  if (node.type === 'CharacterClass' && !node.negate && node.elements.every(({ type }) => type === 'Character'))
    return node.elements.flatMap(spell);
  if (node.type === 'Backreference') return [WIDER + ANY];
  if (node.type !== 'Quantifier') return [`${WIDER}?`];
  const least = node.min === 0 ? [''] : spell(node.element);
  if (node.max === 1) return unique([...least, ...spell(node.element)]);
  const isOpen = node.min <= 1 && node.max === Infinity;
  if (isOpen && node.element.raw === '.') return product(least, [ANY]);
  if (isOpen && isAnyButSlash(node.element)) return product(least, ['*']);
  return [WIDER + (spell(node.element).some((text) => text.includes('/')) ? ANY : '*')];
}

function isAnyButSlash({ raw }: AST.Node): boolean {
  return raw === '[^/]' || raw === '[^\\/]';
}

/** An unanchored end may be followed, or preceded, by anything. */
function anchored(spelling: string): string {
  const text = `${spelling.startsWith(START) ? '' : ANY}${spelling}${spelling.endsWith(END) ? '' : ANY}`;
  const inner = text.slice(Number(text.startsWith(START)), text.endsWith(END) ? -1 : undefined);
  if (inner.includes(START) || inner.includes(END)) throw new Inexact('an expression has an anchor in its middle');
  return inner.replace(new RegExp(`[*${ANY}]*${ANY}[*${ANY}]*`, 'g'), ANY);
}

/** Any text either stays within one name, or ends that name and starts another. */
function withoutAny(text: string): string[] {
  const at = text.indexOf(ANY);
  if (at < 0) return [text];
  const [head, tail] = [text.slice(0, at), text.slice(at + 1)];
  const startsName = head === '' || head.endsWith('/');
  const middles = startsName ? ['**/*'] : tail.startsWith('/') ? ['*/**'] : ['*', '*/**/*'];
  return product(
    middles.map((middle) => head + middle),
    withoutAny(tail),
  );
}

function tidied(glob: string): string {
  const names = glob
    .split('/')
    .map((name) => (name === '**' ? name : name.replace(/\*+/g, '*').replace(/^\?\*$|^\*\?$/, '*')));
  return names
    .join('/')
    .replaceAll('**/*/**/', '*/**/')
    .replace(/(^|\/)\*\*\/\*$/, '$1**');
}

/** Replaces two globs by one where that says the same. */
function merged(globs: readonly string[]): string[] {
  const all = new Set(globs);
  for (const glob of globs) {
    if (glob.startsWith('**/*/') && all.delete(glob.slice('**/*/'.length))) {
      all.delete(glob);
      all.add(`**/${glob.slice('**/*/'.length)}`);
    } else if (/(?:^|\/)\*\/\*\*$/.test(glob) && all.delete(glob.slice(0, -'/**'.length))) {
      all.delete(glob);
      all.add(`${glob.slice(0, -'*/**'.length)}**`);
    }
  }
  return [...all];
}

function spellingsOf(source: string): string[] {
  try {
    return spellAlternatives(new RegExpParser().parsePattern(source).alternatives);
  } catch (error) {
    if (error instanceof Inexact) throw new Inexact(`/${source}/ ${error.message}`);
    if (error instanceof SyntaxError) throw new Inexact(`/${source}/ is not a valid regular expression`);
    throw error;
  }
}

function globsOf(spellings: readonly string[]): string[] {
  const bare = spellings.map((text) => text.replaceAll(WIDER, '').replace(RULED_OUT, ''));
  const globs = bare.map(anchored).flatMap(withoutAny).map(tidied);
  if (globs.some((glob) => /[*?+@]\(/.test(glob))) throw new Inexact('a bracket in it would be misread in a glob');
  // No file has an empty name, or one without an extension. As a glob, the latter would cover a folder.
  return merged(unique(globs.filter((glob) => !/(?:^|\/)\.{0,2}(?:\/|$)/.test(glob) && /[.*?][^/]*$/.test(glob))));
}

/** The globs for the paths in which a regular expression finds a match. */
export function regexToGlobs(source: string): RegexGlobs {
  const spellings = spellingsOf(source);
  const ruledOut = spellings.filter((text) => text.endsWith(RULED_OUT));
  return {
    includes: globsOf(spellings.filter((text) => !ruledOut.includes(text))),
    excludes: globsOf(ruledOut),
    isExact: !spellings.some((text) => text.includes(WIDER)),
  };
}

/** A regular expression for import specifiers, as patterns in the manner of .gitignore. */
export function regexToPrefixes(source: string): string[] {
  const patterns = spellingsOf(source).map((text) => {
    if (text.includes(WIDER)) throw new Inexact(`no pattern says what /${source}/ does`);
    const mark = text.endsWith(RULED_OUT) ? '!' : '';
    return (
      mark +
      anchored(text.replace(RULED_OUT, ''))
        .replace(new RegExp(`^${ANY}/?`), '**/')
        .replaceAll(ANY, '*')
        .replace(/[?*]{2,}(?!\/)/g, '*')
    );
  });
  return unique(patterns.map((pattern) => pattern.replace(/\/\/.*/, '/*')));
}
