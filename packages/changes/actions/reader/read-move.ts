import { childPath, isCode, nameOf, stemOf, unique } from '../../../engine/index.js';
import { isWrite } from '../action.js';
import { Unreadable } from '../unreadable.js';
import { isHelper } from './cues.js';
import { declaresName, tiesOf } from './declarations.js';
import { placesIn } from './descriptions.js';
import { firstOf, hasPath, isFilled, linked, thingsIn, type Clause } from './phrases.js';
import type { Reading } from './reading.js';
import { pathThing, squeezed, type Thing } from './things.js';
import { isWord } from './vocabulary.js';

/** Code that changes files takes its imports along, and is then imported from its new place. */
function carry(reading: Reading, source: Thing, destination: Thing, names: readonly string[] | 'all'): void {
  const { project } = reading.things;
  const file = reading.things.existing(source);
  const known =
    names === 'all' ? names : names.filter((name) => file !== undefined && declaresName(project, file, name));
  if (file === undefined || known.length === 0) return reading.import([source], [destination], {}, 'maybe');
  const to = reading.things.existing(destination);
  const { needs, mayNeed, users, isStillUsed } = tiesOf(project, file, known);
  for (const [at, { target, specifier, resolution, typeOnly, lazy }] of [...needs, ...mayNeed].entries()) {
    const needed: Thing =
      target === undefined ? { is: 'package', text: specifier, kind: 'package' } : pathThing(target);
    if (target === undefined ? resolution.to === 'package' : target !== to)
      reading.import([destination], [needed], { typeOnly, lazy }, at < needs.length ? 'sure' : 'maybe');
  }
  for (const { file: user, typeOnly, lazy } of users)
    if (user !== to && !project.layout.isTest(user))
      reading.import([pathThing(user)], [destination], { typeOnly, lazy }, known === 'all' ? 'maybe' : 'sure');
  const typeOnly = project.exports(file).every((each) => each.typeOnly || !known.includes(each.name));
  if (isStillUsed) reading.import([source], [destination], { typeOnly });
}

/** The files that a clause is about as wholes: its objects, or its subject in "A is moved" and "delete it". */
export function wholeFiles(reading: Reading, clause: Clause): Thing[] {
  const [head] = linked(clause, 'object').filter(isFilled);
  const isWhole = ({ isDescribed, isOwner }: Thing): boolean => !isOwner && !(isDescribed && reading.things.isPlan);
  const subject = thingsIn(
    clause.phrases.filter(({ voice, isPart, words }) => voice && !isPart && words.length < 2),
    'path',
  );
  const isBare =
    !head ||
    (head.things.every(({ is }) => is === 'pronoun') &&
      head.words.every((word) => isWord('particle', word) || word === 'file'));
  // In "move `clip` (text.ts)", the file only says where the code is.
  const holdsIt = ({ text }: Thing): boolean =>
    head?.things[0]?.is === 'name' &&
    /^[a-z]/.test(head.things[0].text) &&
    squeezed(head.things[0].text) !== squeezed(stemOf(text));
  if (!isBare) return head.isPart ? [] : thingsIn([head], 'path').filter((path) => isWhole(path) && !holdsIt(path));
  if (subject.length > 0) return subject.filter(isWhole);
  const before = reading.clauses[reading.clauses.indexOf(clause) - 1];
  // "A (delete)" and "A: delete" are said of the file before them.
  const isLabel = before?.verb === undefined && clause.joint !== 'start' && !clause.phrases.some(({ voice }) => voice);
  if (clause.phrases.some(({ things }) => things[0]?.text === 'there')) return [];
  if (!(head ?? isLabel) || linked(clause, 'from', 'in').length > 0) return [];
  // In "merge A into B and delete it", it is what went, and never where that went.
  if (clause.verb === 'delete' && before && reading.left.length > 0)
    return /^(?:merge|copy)$/.test(before.verb ?? '') ? thingsIn(linked(before, 'object'), 'path').filter(isWhole) : [];
  // In "A has a copy, so drop it", it may be the copy.
  const hasObject = before?.verb && before.phrases.some((phrase) => !phrase.voice && isFilled(phrase));
  if (hasObject && before.phrases.some(({ voice }) => voice) && clause.verb === 'delete' && head?.words[0] !== 'file') {
    if (reading.state !== 'lacks') reading.doubtRemoval(reading.focus);
    return [];
  }
  // What was taken for a write is this instead.
  const isSubject = (path: string): boolean => reading.focus.some(({ text }) => text === path);
  const kept = reading.actions.filter((action) => !isWrite(action) || !isSubject(action.path));
  reading.actions.splice(0, Infinity, ...kept);
  return reading.focus.filter(({ is }) => is === 'path');
}

function moveFiles(reading: Reading, clause: Clause, files: readonly Thing[]): void {
  const { things } = reading;
  const phrases = linked(clause, 'to', 'into', 'arrow', 'in');
  const origins = placesIn(things, linked(clause, 'from', 'in')).filter((place) => things.isFolder(place));
  const last = phrases.find(({ link }) => link !== 'in') ?? phrases[0] ?? linked(clause, 'object')[1];
  const word =
    last?.words.find((each) => things.isLayer(each)) ?? (last?.words.length === 1 ? last.words[0] : undefined);
  const neighbour = things.folderBeside(reading.neighbour);
  const beside = neighbour === undefined ? undefined : pathThing(`${neighbour}/`);
  const goal =
    last?.things.find(({ is }) => is === 'path' || is === 'layer') ??
    last?.things[0] ??
    (word === undefined ? beside : pathThing(word));
  if (!goal && things.isPlan) return void reading.write(files, undefined, { isAssumed: true });
  if (!goal) throw new Unreadable('"to DESTINATION" is missing.');
  const to = clause.verb === 'rename' && !/[/\\]/.test(goal.text) ? goal : things.destination(goal);
  const origin = origins.find((place) => place !== goal && place.is === 'path');
  const type =
    clause.verb === 'rename' ||
    ((things.isPlan || last?.link === 'arrow') && to.is === 'path' && /^[^/\\]+\.\w+$/.test(to.text))
      ? 'rename'
      : 'move';
  const toKind = to.kind ?? (last?.link === 'in' || files.length > 1 ? 'folder' : undefined);
  for (const file of files) {
    const path = things.inFolder(origin, file);
    const isFolder = things.isFolder(to) && to.is === 'path';
    const place = things.isLayer(to.text) ? things.places.folderNamed(to.text, 'layer', path) : to.text;
    const target = things.places.pathOf(isFolder ? `${place}/${nameOf(path)}` : place);
    // A plan may be read after its move was made.
    const isMade = things.isPlan && target === things.places.pathOf(path);
    // A folder that becomes a file is reworked, and not moved.
    const isReworked = things.isPlan && isCode(to.text) && things.isFolder(file);
    if (isMade || isReworked) reading.write([pathThing(target)]);
    else reading.actions.push({ type, path, to: to.text, toKind });
    if (isFolder || to.text.includes('/')) things.planned.add(target);
  }
  reading.mention([...files, ...linked(clause, 'object', 'from', 'in', 'to', 'into', 'arrow')]);
  // A later import of the old path follows the move.
  reading.turnTo(files.map((file) => things.completed(file)));
  reading.state = 'offers';
}

/** Code that leaves one file for another. Without such a destination, the clause is left to be read as any other. */
function moveCode(reading: Reading, clause: Clause, files: readonly Thing[]): void {
  const { things } = reading;
  const { verb } = clause;
  const heads = linked(clause, 'object', 'start', 'use').filter(
    (each) => each.link !== 'use' || each === clause.phrases[0],
  );
  const names = [
    ...thingsIn(heads, 'name').map(({ text }) => text),
    ...(heads[0]?.words.length === 1 ? heads[0].words : []),
  ];
  const goals = linked(clause, 'to', 'into', 'arrow');
  const holders = [...thingsIn(heads, 'path'), ...thingsIn(linked(clause, 'from', 'holder'), 'path')];
  const known = reading.filesFor(names.map((text) => ({ is: 'name', text })));
  // "In" gives the destination after a goal without a path, as in "into a helper in B", or where there is no goal.
  const goalAt = goals[0] ? clause.phrases.indexOf(goals[0]) : holders.length > 0 || verb === 'copy' ? -1 : Infinity;
  const ins = linked(clause, 'in');
  const late = thingsIn(
    ins.filter((phrase) => clause.phrases.indexOf(phrase) > goalAt),
    'path',
  );
  const early = thingsIn(ins, 'path').filter(
    (path) => !late.includes(path) && !(known.length > 0 && things.isFolder(path)),
  );
  const folder = goals.some(hasPath) ? late.find((path) => things.isFolder(path)) : undefined;
  const places = firstOf(
    () => (goals.some(hasPath) ? placesIn(things, goals) : late),
    () => placesIn(things, goals),
    () => reading.filesFor(thingsIn(goals, 'name').filter((name) => verb !== 'move' || !isHelper(name))),
  );
  if (places.length === 0) return;
  const origins = firstOf(
    () => unique([...files, ...holders, ...early]).filter(({ isDescribed }) => !isDescribed),
    () => reading.filesFor(thingsIn(linked(clause, 'from'), 'name')),
    () => known,
    () => reading.focus,
  );
  const sources = verb === 'copy' ? origins.map((each) => things.completed(each)) : reading.write(origins);
  const destinations = reading.write(places, undefined, { beside: folder ?? reading.neighbour ?? sources[0] });
  reading.mention([...heads, ...goals, ...ins, ...linked(clause, 'from', 'holder')]);
  // "It" is now the code that was moved, and not the file that it has left.
  [reading.left, reading.state, reading.lastTargets] = [sources, 'offers', []];
  for (const destination of destinations) {
    for (const name of names) reading.declared.set(name, destination);
    for (const source of sources.filter(({ is, text }) => is === 'path' && text !== destination.text)) {
      if (![source, destination].every((each) => things.isSource(each))) continue;
      // What is merged may be values, which stay where they are.
      if (verb === 'merge' && files.length === 0 && !clause.word.startsWith('inlin'))
        reading.import([destination], [source], {}, 'maybe');
      if (verb === 'merge' && files.length > 0) carry(reading, source, destination, 'all');
      else if (verb !== 'copy') carry(reading, source, destination, names);
    }
  }
}

/** Whatever the verb, what goes from a file that is there into one that is not is moved code. */
export function carriesCode({ things }: Reading, clause: Clause): boolean {
  const goals = thingsIn(linked(clause, 'into', 'to'), 'path');
  if (goals.length === 0 || clause.phrases.some(({ voice }) => voice)) return false;
  if (linked(clause, 'from').some(({ preposition }) => preposition === 'out')) return true;
  const isNew = goals.every((goal) => isCode(goal.text) && !things.exists(goal));
  const isTaken = clause.verb === 'yield' || (clause.word === 'pull' && !linked(clause, 'use').some(hasPath));
  return isNew && isTaken;
}

/** Moving, renaming, extracting, merging and copying: of whole files, or of code in them. */
export function readMove(reading: Reading, clause: Clause): void {
  const { verb } = clause;
  const [head, next] = clause.phrases.filter(isFilled);
  // "Move the file from A to B"
  const isOrigin = head?.things.length === 0 && head.words.every((word) => isWord('whole', word));
  const [from] = [head, isOrigin ? next : head].filter((each) => each?.link === 'from' && verb !== 'extract');
  const files = from ? thingsIn([from], 'path') : wholeFiles(reading, clause);
  // "Rename Card to Tile under src/ui" may name an entry of that folder.
  const [[name], [folder]] = [thingsIn(linked(clause, 'object'), 'name'), thingsIn(linked(clause, 'in'), 'path')];
  const entry = name && folder && pathThing(childPath(folder.text.replace(/\/$/, ''), name.text));
  const isEntry = verb === 'rename' && entry && reading.things.isFolder(entry) && reading.things.exists(entry);
  if (isEntry && reading.filesFor([name]).length === 0) files.push(entry);
  const isPart =
    head?.link === 'object' &&
    head.tail.some((word) => !isWord('whole', word) && !isWord('particle', word)) &&
    linked(clause, 'to', 'into').length > 0;
  const isSwitched =
    verb === 'move' &&
    !linked(clause, 'to').some(hasPath) &&
    reading.filesFor(thingsIn(linked(clause, 'to'), 'name')).length > 0;
  if ((verb === 'move' || verb === 'rename') && files.length > 0 && !isPart && !isSwitched)
    moveFiles(reading, clause, files);
  else if (verb !== 'rename') moveCode(reading, clause, files);
}
