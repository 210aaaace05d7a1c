import { RegExpParser, type AST } from '@eslint-community/regexpp';
import { unique } from '../../../engine/index.js';

/** Says why a part of a dependency-cruiser rule has no exact counterpart. */
export class Inexact extends Error {}

// A regular expression is first spelled out as a list of plain strings, with these marks for what is not text.
const START = '\u0001';
const END = '\u0002';
/** Any text, slashes included. Within one name, "*" and "?" mean what they do in a glob. */
const ANY = '\u0003';
const MOST_SPELLINGS = 200;

function product(heads: readonly string[], tails: readonly string[]): string[] {
  if (heads.length * tails.length > MOST_SPELLINGS) throw new Inexact('has too many alternatives');
  return heads.flatMap((head) => tails.map((tail) => head + tail));
}

function spellAlternatives(alternatives: readonly AST.Alternative[]): string[] {
  return alternatives.flatMap(({ elements }) => elements.map(spell).reduce(product, ['']));
}

function spell(node: AST.Element | AST.CharacterClassElement): string[] {
  if (node.type === 'Character' && node.value >= 32 && !'*?[]{},\\!'.includes(String.fromCharCode(node.value))) {
    return [String.fromCharCode(node.value)];
  }
  if (node.type === 'Group' || node.type === 'CapturingGroup') return spellAlternatives(node.alternatives);
  if (node.type === 'Assertion' && (node.kind === 'start' || node.kind === 'end'))
    return [node.kind === 'start' ? START : END];
  if (node.raw === '.') return ['?', '/'];
  if (isAnyButSlash(node)) return ['?'];
  if (node.type === 'CharacterClass' && !node.negate) return node.elements.flatMap(spell);
  if (node.type === 'Quantifier' && node.min <= 1) {
    const least = node.min === 0 ? [''] : spell(node.element);
    if (node.max === 1) return unique([...least, ...spell(node.element)]);
    if (node.max === Infinity && node.element.raw === '.') return product(least, [ANY]);
    if (node.max === Infinity && isAnyButSlash(node.element)) return product(least, ['*']);
  }
  throw new Inexact(`has ${node.raw}, which no glob can say`);
}

function isAnyButSlash({ raw }: AST.Node): boolean {
  return raw === '[^/]' || raw === '[^\\/]';
}

/** An unanchored end may be followed, or preceded, by anything. */
function anchored(spelling: string): string {
  const text = `${spelling.startsWith(START) ? '' : ANY}${spelling}${spelling.endsWith(END) ? '' : ANY}`;
  const inner = text.slice(Number(text.startsWith(START)), text.endsWith(END) ? -1 : undefined);
  if (inner.includes(START) || inner.includes(END)) throw new Inexact('has an anchor in its middle');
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
  return names.join('/').replace(/(^|\/)\*\*\/\*$/, '$1**');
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

/** The globs that match exactly the files whose paths a regular expression finds. Throws `Inexact` when none do. */
export function regexToGlobs(source: string): string[] {
  try {
    const spellings = spellAlternatives(new RegExpParser().parsePattern(source).alternatives);
    const globs = spellings.map(anchored).flatMap(withoutAny).map(tidied);
    if (globs.some((glob) => /[*?+@]\(/.test(glob))) throw new Inexact('has a bracket that a glob would misread');
    // No file has an empty name, or one without an extension. As a glob, the latter would cover a folder.
    return merged(unique(globs.filter((glob) => !/(?:^|\/)\.{0,2}(?:\/|$)/.test(glob) && /[.*?][^/]*$/.test(glob))));
  } catch (error) {
    if (error instanceof Inexact) throw new Inexact(`/${source}/ ${error.message}`);
    if (error instanceof SyntaxError) throw new Inexact(`/${source}/ is not a valid regular expression`);
    throw error;
  }
}
