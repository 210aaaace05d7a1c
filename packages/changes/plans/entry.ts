import { isOutside } from '../../engine/index.js';
import { isWrite, pathsOf, type Action, type Doubt } from '../actions/action.js';
import { readWords } from '../actions/reader/read-words.js';
import type { Reading } from '../actions/reader/reading.js';
import { pathThing, type Things } from '../actions/reader/things.js';
import { Unreadable } from '../actions/unreadable.js';
import { doubtsOfNearby, type Setting } from './nearby.js';
import { hasSigns } from './signs.js';
import { leadingVerb, opensFile, type Section } from './vocabulary.js';

/** What one line of a plan says. */
export interface Entry {
  actions: Action[];
  doubts: Doubt[];
  /** The imports that follow from a use. They may be of types only, and so prove no cycle. */
  implied?: Action[];
  /** Why something that it names is not judged. */
  gaps: string[];
  /** The files that it is about. */
  files: string[];
}

/** Where a line stands. */
export interface Context extends Setting {
  section: Section;
  /** It, or a bullet above it, is ticked off. */
  isDone?: boolean | undefined;
}

const ORNAMENT =
  /^(?:\[[ xX]\]\s*|\p{Extended_Pictographic}\uFE0F?\s*|(?:step|task|phase) [\d.]+[a-z]?[.:)]?\s*|\d[\d.]*[.:)]?\s+)+/iu;
/** A note on work that is done lists much, in few words. */
const REPORT = /^(?:\w+: )?[A-Z][a-z]+[^e]ed (?!in\b|by\b)/;
/** A line that explains may tell of imports that are not planned. */
const EXPLANATION = /^(?:reason|why|impact|rationale|observation|evidence|problem|risk)s?:/i;
/** What a command imports or lists is no part of any file. */
const SCRIPT = /(?<=\b(?:python3?|node) -[ce] )"[^"`]*"|\b(?:git (?:diff|log|add|show|status)|grep|rg) [^`]*/g;
const TICKED = /^(?:\[[xX]\]|[✅✔☑])/u;
const FILE_LABEL = /^(?:tests?|files?|docs?|source|path|location):\s/i;

/** Spells out the verb that a letter or the section gives a line. */
function withVerb(words: string, { verb }: Section): string {
  if (opensFile(words)) return words.replace(/^\w+/, 'modify');
  const lead = leadingVerb(words);
  if (lead) return /^[AMDR+~]\s+\S*[/.]/.test(words) ? `${lead.verb} ${lead.rest}` : words;
  return verb === 'delete' || (verb === 'move' && /->|=>|→|\b(?:in)?to\b/.test(words)) ? `${verb} ${words}` : words;
}

function isInCode({ project, places }: Things, action: Action): boolean {
  if (action.type !== 'import') return false;
  const target = places.existing(action.target)?.name;
  return target !== undefined && project.imports(places.pathOf(action.importer)).some((each) => each.target === target);
}

/** "A was removed" tells of the past. "A is removed" and the label "Removed:" do not. */
function isTold({ clauses }: Reading, words: string): boolean {
  const isPast = (word: string): boolean =>
    /^\w+ed$/.test(word) && !new RegExp(`\\b(?:be|is|are|gets?) (?:\\w+ )?${word}|${word}:`, 'i').test(words);
  return clauses.some(({ verb = '', word }) => /^(?:delete|move|rename)$/.test(verb) && isPast(word));
}

/** "In A, change …" */
function opensWork({ clauses: [place, work] }: Reading): boolean {
  return (
    !place?.verb &&
    place?.phrases[0]?.link === 'in' &&
    !!work?.verb &&
    !work.isNegated &&
    work.phrases.every(({ voice }) => !voice)
  );
}

function entryOf(things: Things, words: string, context: Context): Entry {
  const { section, owners, nearby } = context;
  const reading = readWords(things, withVerb(words, section), owners.map(pathThing), nearby.map(pathThing));
  const isSkipped = section.holds === 'nothing';
  const isOutcome = /^expected\b/i.test(words);
  const isQuoted =
    section.holds === 'background' ||
    (leadingVerb(words)?.verb === 'read' && owners.length === 0) ||
    /^(?:if|unless|expected)\b/i.test(words);
  const [first] = reading.actions;
  const [firstWord = ''] = words
    .replace(FILE_LABEL, '')
    .replace(/^`/, '')
    .split(/[`\s:]/);
  const leads =
    first !== undefined && first.type !== 'import' && firstWord.includes(first.path.split('/').at(-1) ?? '');
  // The file that a line starts with is to the rest of it what a heading would be.
  const [opening] = reading.phrases[0]?.things ?? [];
  const isOpened =
    first &&
    isWrite(first) &&
    opening &&
    reading.isSame(opening, pathThing(first.path)) &&
    reading.phrases[0]?.link !== 'use' &&
    !reading.phrases[0]?.voice;
  const about =
    isOpened && owners.length === 0 && (leads || !reading.assumed.has(first) || opensWork(reading))
      ? [first.path]
      : owners;
  // While something that it uses has no importer, the line is not about the files that it names.
  const own = reading.waiting.length > 0 ? [] : reading.focus;
  // "Read `src/a.ts` first" is said to the reader.
  const isForReader = /^read (?:\w+ )?`[^`]*\/[^`]*`/i.test(words);
  if (!isQuoted || owners.length > 0 || (reading.waiting.length > 0 && !isForReader))
    reading.doubts.push(...doubtsOfNearby(reading, words, { ...context, owners: about }));
  const isLikely = (action: Action): boolean => hasSigns(reading, words, action, about);
  if (REPORT.test(words) || EXPLANATION.test(words)) reading.doubtImports();
  const isListed = section.holds === 'files' || FILE_LABEL.test(words);
  const isVague = (action: Action): boolean => {
    const [own = ''] = pathsOf(action);
    // Nothing imports a test.
    if (action.type === 'import' && things.isTest(pathThing(action.target)) && !things.isTest(pathThing(own)))
      return true;
    if (isOutside(things.places.pathOf(own)) && (action.type === 'import' || reading.assumed.has(action))) return true;
    return pathsOf(action).some(
      (path) => things.ambiguous.has(path) || (/[*<]|(?<!\[)\.\.\./.test(path) && action.type !== 'delete'),
    );
  };
  const isPlanned = (action: Action): boolean => {
    if (isSkipped || isVague(action)) return false;
    // What describes the code as it is changes no file. But an import that the code does not have is planned.
    if (isQuoted)
      return action.type === 'import' && !isOutcome && !isInCode(things, action) && reading.paths.length > 0;
    // What is removed may be a selector or a key that only looks like a file's name.
    if (action.type === 'delete') return /[/\\]/.test(action.path) || things.exists(pathThing(action.path));
    if (!isWrite(action)) return !reading.assumed.has(action) || isLikely(action);
    const isThere = things.places.existing(action.path) !== undefined;
    const isLoose = !isThere && !/[/\\]/.test(action.path) && action.in === undefined && !isListed;
    if (isLoose && (action.type !== 'create' || reading.assumed.has(action))) return false;
    const isFolder = things.isFolder(pathThing(action.path));
    if (isFolder && isThere && !(isListed && leads)) return false;
    return (
      !reading.assumed.has(action) ||
      (isListed && (leads || action === first)) ||
      (action === first && opensWork(reading)) ||
      (leads && section.verb !== undefined) ||
      (!isThere &&
        !isFolder &&
        owners.length === 0 &&
        things.project.layout.matchOf(things.places.pathOf(action.path)) !== undefined)
    );
  };
  const isPast = !isListed && isTold(reading, words);
  const actions = reading.actions.filter(isPlanned).flatMap((action): Action | [] => {
    if (action.type !== 'import' && !isWrite(action) && (isPast || context.isDone)) {
      // What is ticked off still names its files, since `--changed` looks at the state before the work.
      if (isPast || !things.places.existing(action.path)) return [];
      if (action.type === 'delete' || things.places.existing(action.to)?.kind === 'file')
        return { type: 'modify', path: action.path };
    }
    const isCalledOld = isListed && section.verb === 'modify' && !/\b(?:new|creat|add)/i.test(words);
    return isWrite(action) && reading.assumed.has(action) && isCalledOld ? { ...action, type: 'modify' } : action;
  });
  const described =
    isQuoted || isSkipped ? reading.actions.filter((each) => each.type === 'import' && !isPlanned(each)) : [];
  const doubts = [
    ...((isSkipped && owners.length === 0) || isOutcome
      ? []
      : reading.doubts.map((each) => (isSkipped ? { ...each, orNothing: true } : each))),
    ...described.map((action): Doubt => ({ options: [action], orNothing: true })),
  ].filter(
    ({ options }) => !options.some((action) => isInCode(things, action) || isVague(action)) && options.some(isLikely),
  );
  const judged = [...actions, ...doubts.flatMap(({ options }) => options)];
  const left = reading.pathsLeftBy(judged).filter((path) => !owners.some((owner) => owner.endsWith(path)));
  const gaps = left.map((path) => things.ambiguous.get(path) ?? path);
  // However it is worded, a line that leads to a block with one path names the block's file.
  const isLead =
    reading.paths.length === 1 &&
    (words.endsWith(':') || isListed) &&
    ((reading.focus.length === 0 && (nearby.length === 0 || isQuoted || isListed)) ||
      (/\b(?:in|of) `[^`]+`:$/.test(words) && !actions.some(({ type }) => type === 'import')));
  const files = (isLead ? reading.paths.map((path) => things.completed(path)) : own)
    .filter(({ is, text }) => is === 'path' && !things.ambiguous.has(text))
    .map(({ text }) => text);
  const implied = actions.filter((action) => action.type === 'import' && reading.assumed.has(action));
  return { actions, doubts, implied, gaps, files };
}

/** Reads one line of a plan, in which code spans keep their backticks. */
export function readEntry(things: Things, line: string, context: Context): Entry {
  try {
    return entryOf(things, line.replace(ORNAMENT, '').replace(SCRIPT, '').trim(), {
      ...context,
      isDone: context.isDone === true || TICKED.test(line),
    });
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return { actions: [], doubts: [], gaps: [error.message], files: [] };
  }
}
