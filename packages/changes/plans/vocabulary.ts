import { keywordAt } from '../actions/reader/vocabulary.js';

export type PlanVerb = 'create' | 'modify' | 'delete' | 'move' | 'read';

const VERBS: readonly [PlanVerb, string][] = [
  ['create', 'create[ds]?|creation|add(?:ed|s)?|new'],
  ['modify', 'modif(?:y|ied|ies|ications?)|edit(?:ed|s)?|update[ds]?|change[ds]?|extend|refactor|rewrite'],
  ['delete', 'delete[ds]?|deletions?|remove[ds]?|removals?|drop'],
  ['move', 'move[ds]?|rename[ds]?'],
  ['read', "read(?:[- ]only)?|reference|unchanged|no changes?|keep|do not|don[’']t|see"],
];
const LETTERS: Readonly<Record<string, PlanVerb>> = {
  A: 'create',
  '+': 'create',
  M: 'modify',
  '~': 'modify',
  D: 'delete',
  R: 'move',
};

const RULED_OUT = /\b(?:out of scope|non-?goals?|not|never|don[’']t|unchanged|untouched|alternatives?|future)\b/i;
const BACKGROUND = /\b(?:references?|read|context|background|related|relevant|examples?|risks?|current state)\b/i;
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

/** "File: src/a.ts" gives the file of the lines around it. */
export function labelsFile(words: string): boolean {
  return /^(?:files?|path|location):\s+\S/i.test(words);
}

/** "Open src/a.ts" names the file of the steps that follow. */
export function opensFile(words: string): boolean {
  return /^open (?:the )?(?:file )?`?[^\s`]*\/[^\s`]+\.\w+`?(?:[.:]?$| and )/i.test(words);
}

/** What a heading or label says about the lines below it. */
export interface Section {
  /**
   * "files": each line names one. "prose": a file counts where a verb says so. "background": no file is changed here,
   * but an import may be stated. "nothing": it says what will not be done.
   */
  holds: 'files' | 'prose' | 'background' | 'nothing';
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
  const isAside = isAboutFiles || (isShort && !isStep && !/^(?:step|task|phase)\b/i.test(words));
  if (isAside && RULED_OUT.test(words)) return { holds: 'nothing' };
  if ((isAside && BACKGROUND.test(words)) || (isShort && statesAcceptance(words))) return { holds: 'background' };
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

/** "Imports", "depends on", "used by" */
export function startsImport(words: string): boolean {
  const keys = words.toLowerCase().split(/[\s:]+/, 3);
  const role = keywordAt(keys, 0)?.role;
  return (
    (role === 'import' || role === 'use' || role === 'reexport') &&
    !/^(?:read$|references?$|usage$)/.test(keys[0] ?? '')
  );
}

/** The words of import that a label leaves open for the list below it. "Create A using React" leaves none. */
export function importVerbEnding(label: string): string | undefined {
  const words = /(?:^|\s)((?:\w+ ){0,2}\w+):?$/.exec(label)?.[1]?.split(' ') ?? [];
  const isOpen = label.endsWith(':') || keywordAt([words.at(-1)?.toLowerCase() ?? ''], 0) !== undefined;
  const endings = words.map((_, at) => words.slice(at).join(' '));
  // In "Retire the client fetch:", the last word is a noun.
  const isNoun = (ending: string): boolean =>
    !/^(?:import|\w+(?:s|ed|ing))$|\s/i.test(ending) &&
    /(?<!\b(?:to|will|should|must|and|also|now))(?<=\w) \w+:?$/i.test(label);
  return endings.find((ending) => startsImport(ending) && !isNoun(ending) && (isOpen || ending === label));
}
