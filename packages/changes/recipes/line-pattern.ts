import { diffArrays } from 'diff';
import { STRING } from './inline-lists.js';
import { FILL_IN, spellingsOf, type Name } from './name-forms.js';
import { nameSpans, placesOf } from './name-spans.js';

/** Stands in a token's text where the name was. */
export const SLOT = '\0';

export interface Token {
  text: string;
  /** For each slot, the forms of the name that fit every commit so far. None where they spell it differently. */
  forms: string[][];
  /** The commits differ here. "optional" where some have nothing. */
  hole?: 'required' | 'optional';
}

const TOKEN = new RegExp(`${STRING.source}|[\\p{L}\\p{N}_$\\0]+|\\s+|[^]`, 'gu');
const WHOLE_STRING = new RegExp(`^(?:${STRING.source})$`);

function slotsIn(text: string): number {
  return text.split(SLOT).length - 1;
}

export function tokensOf(line: string, name: Name): Token[] {
  const spellings = [...spellingsOf(name)];
  const forms: string[][] = [];
  const blanked = placesOf(name)(nameSpans(line)).reduceRight((rest, { start, end }) => {
    const written = line.slice(start, end);
    const fitting = (same: (spelled: string) => boolean): string[] =>
      spellings.flatMap(([form, spelled]) => (same(spelled) ? [form] : []));
    const exact = fitting((spelled) => spelled === written);
    // An acronym, as in `parseHTML`, may stand where other names have one capital.
    const loose = fitting((spelled) => spelled[0] === written[0] && spelled.toLowerCase() === written.toLowerCase());
    if (loose.length === 0) return rest;
    forms.unshift(/\p{Lu}{2}/u.test(written) || exact.length === 0 ? [...new Set([...exact, ...loose])] : exact);
    return rest.slice(0, start) + SLOT + rest.slice(end);
  }, line);
  return (blanked.match(TOKEN) ?? []).map((text) => ({ text, forms: forms.splice(0, slotsIn(text)) }));
}

function sharedForms(a: Token, b: Token): string[][] {
  return a.forms.map((forms, at) => forms.filter((form) => b.forms[at]?.includes(form)));
}

function isSame(a: Token, b: Token): boolean {
  return a.text === b.text && !a.hole;
}

export function hasName(tokens: readonly Token[]): boolean {
  return tokens.some(({ forms }) => forms.length > 0);
}

/** The tokens of both, if they are the same but for the name. */
export function sameTokens(a: readonly Token[], b: readonly Token[]): Token[] | undefined {
  if (a.length !== b.length || !a.every((token, at) => isSame(token, b[at] as Token))) return undefined;
  return a.map((token, at) => ({ ...token, forms: sharedForms(token, b[at] as Token) }));
}

function isBalanced(tokens: readonly Token[]): boolean {
  let depth = 0;
  return (
    tokens.every(({ text }) => (depth += /^[([{]$/.test(text) ? 1 : /^[)\]}]$/.test(text) ? -1 : 0) >= 0) && depth === 0
  );
}

/** Two strings, with a hole between the start and the end that they share. */
function sharedString(a: Token, b: Token): Token {
  const [ours = [], theirs = []] = [a, b].map(({ text }) => text.match(/[\p{L}\p{N}_]+|\\?[^]/gu) ?? []);
  const room = Math.min(ours.length, theirs.length) - 1;
  let [head, tail] = [1, 1];
  while (head < room && ours[head] === theirs[head]) head++;
  while (head + tail <= room && ours.at(-tail - 1) === theirs.at(-tail - 1)) tail++;
  const [start, end] = [ours.slice(0, head).join(''), ours.slice(-tail).join('')];
  const kept = ({ forms, ...token }: Token): Token => ({
    ...token,
    forms: [...forms.slice(0, slotsIn(start)), ...forms.slice(forms.length - slotsIn(end))],
  });
  return { text: start + FILL_IN + end, forms: sharedForms(kept(a), kept(b)), hole: 'required' };
}

function holeFor(a: readonly Token[], b: readonly Token[]): Token {
  const [ours, theirs] = [a, b].map(([only, more]) =>
    !more && WHOLE_STRING.test(only?.text ?? '') ? only : undefined,
  );
  if (ours && theirs) return sharedString(ours, theirs);
  const isOptional = a.length === 0 || b.length === 0 || a.some(({ hole }) => hole === 'optional');
  return { text: FILL_IN, forms: [], hole: isOptional ? 'optional' : 'required' };
}

/** What two lines share, with holes where they differ. Undefined when they are not evidently the same line. */
export function sharedTokens(a: Token[], b: Token[]): Token[] | undefined {
  const same = sameTokens(a, b);
  if (same) return same;
  const shared: Token[] = [];
  let [aAt, bAt, aGap, bGap] = [0, 0, 0, 0];
  const closeGap = (): boolean => {
    const sides = [a.slice(aGap, aAt), b.slice(bGap, bAt)] as const;
    if (!sides.every(isBalanced)) return false;
    if (sides.some(({ length }) => length > 0)) shared.push(holeFor(...sides));
    return true;
  };
  const changes = diffArrays(a, b, { comparator: isSame });
  for (const [at, { added, removed, count, value }] of changes.entries()) {
    // A space or a comma between two differences is part of one hole.
    const isFiller = at > 0 && at < changes.length - 1 && value.every(({ text }) => /^[\s,.]+$/.test(text));
    const isShared = !added && !removed && !isFiller && closeGap();
    if (isShared) shared.push(...(sameTokens(a.slice(aAt, aAt + count), b.slice(bAt, bAt + count)) ?? []));
    if (!added) aAt += count;
    if (!removed) bAt += count;
    if (isShared) [aGap, bGap] = [aAt, bAt];
  }
  if (!closeGap() || shared[0]?.text === FILL_IN) return undefined;
  const holes = shared.filter(({ hole }) => hole).length;
  const hasWord = shared.some(({ text, hole }) => !hole && /\w/.test(text));
  const isImport = /^(?:import|from|use)$/.test(a[0]?.text ?? '');
  const isAlike = holes === 1 && hasWord && !isImport && shared.length * 2 > Math.max(a.length, b.length);
  const isNamed = hasName(shared.filter(({ hole }) => !hole || !isImport));
  return isAlike || (isNamed && holes <= 3) ? shared : undefined;
}
