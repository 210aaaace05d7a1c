export type PlanVerb = 'create' | 'modify' | 'delete' | 'move' | 'read';

const VERBS: readonly [PlanVerb, string][] = [
  ['create', 'create[ds]?|creation|add(?:ed|s)?|new'],
  ['modify', 'modif(?:y|ied|ies|ications?)|edit(?:ed|s)?|update[ds]?|change[ds]?|extend|refactor|rewrite'],
  ['delete', 'delete[ds]?|deletions?|remove[ds]?|removals?|drop'],
  ['move', 'move[ds]?|rename[ds]?'],
  ['read', "read(?:[- ]only)?|reference|unchanged|no changes?|keep|do not|don[’']t|see|reuse"],
];
const LETTERS: Readonly<Record<string, PlanVerb>> = {
  A: 'create',
  '+': 'create',
  M: 'modify',
  '~': 'modify',
  D: 'delete',
  R: 'move',
};

const ELSEWHERE =
  /\b(?:out of scope|non-?goals?|not|never|don[’']t|unchanged|untouched|references?|read|context|background|related|relevant|alternatives?|future|examples?|risks?)\b/i;
const OBJECTIVE = /\b(?:objectives?|(?<!non-?)goals?|purpose|aim)\b/i;
const ACCEPTANCE = /\b(?:acceptance|success criteria|definition of done|done when|exit criteria)\b/i;

/** The verb that some words start with, and the words after it. */
export function leadingVerb(words: string): { verb: PlanVerb; rest: string } | undefined {
  const letter = /^([AMDR+~])(?:\s+|$)/.exec(words);
  if (letter) return { verb: LETTERS[letter[1] ?? ''] as PlanVerb, rest: words.slice(letter[0].length) };
  for (const [verb, spellings] of VERBS) {
    const match = new RegExp(String.raw`^[[(]?(?:${spellings})(?![\w/\\-]|\.\w)[\])]?:?\s*`, 'i').exec(words);
    if (match) return { verb, rest: words.slice(match[0].length) };
  }
  return undefined;
}

/** What a heading or label says about the lines below it. */
export interface Section {
  /** "files": each line names one. "elsewhere": its paths are not to be changed. "prose": only commands count. */
  holds: 'files' | 'elsewhere' | 'prose';
  verb?: PlanVerb | undefined;
}

export function sectionOf(title: string): Section | undefined {
  const words = title
    .replace(/^[^\p{L}]+/u, '')
    .replace(/\([^)]*\)/g, '')
    .replace(/[^\p{L}]+$/u, '');
  const isShort = words.split(/\s+/).length <= 6;
  if (/[`/\\]\S/.test(words.replace(/\b(?:create|modify|add|change|delete)\/(?=\p{L}+\b(?![./]))/giu, '')))
    return undefined;
  const verbs = VERBS.filter(
    ([verb, spellings]) => verb !== 'read' && new RegExp(String.raw`\b(?:${spellings})\b`, 'i').test(words),
  );
  const isAboutFiles = /\b(?:files?|paths)\b/i.test(words) && (isShort || verbs.length > 0);
  const isStep = (leadingVerb(words.replace(/^(?:step|task|phase) \S+ /i, ''))?.verb ?? 'read') !== 'read';
  if (ELSEWHERE.test(words) && (isAboutFiles || (isShort && !isStep))) return { holds: 'elsewhere' };
  if (isShort && statesAcceptance(words)) return { holds: 'elsewhere' };
  if (isShort && statesObjective(words)) return { holds: 'prose' };
  const isBareVerb = leadingVerb(words.replace(/^to\s+/i, ''))?.rest === '' && !/^changes$/i.test(words);
  if (!isAboutFiles && !isBareVerb)
    return /^(?:(?:proposed|planned|code) )?(?:changes|scope|implementation)$/i.test(words)
      ? { holds: 'prose', verb: 'modify' }
      : undefined;
  // "Files changed" and "File changes" head lists of every kind.
  const verb = verbs.length === 1 && !/\bchange[ds]\b/i.test(words) ? verbs[0]?.[0] : undefined;
  return { holds: 'files', verb };
}

export function statesObjective(title: string): boolean {
  return OBJECTIVE.test(title);
}

export function statesAcceptance(title: string): boolean {
  return ACCEPTANCE.test(title);
}
