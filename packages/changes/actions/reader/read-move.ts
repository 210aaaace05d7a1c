import { childPath, nameOf } from '../../../engine/index.js';
import { isWrite } from '../action.js';
import { Unreadable } from '../unreadable.js';
import { declaresName, tiesOf } from './declarations.js';
import { placesIn } from './descriptions.js';
import { firstOf, hasPath, isFilled, linked, thingsIn, type Clause } from './phrases.js';
import type { Reading } from './reading.js';
import { pathThing, type Thing } from './things.js';
import { isNoun } from './vocabulary.js';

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
  const [head] = linked(clause, 'object');
  const isBare =
    head !== undefined &&
    head.things.every(({ is }) => is === 'pronoun') &&
    head.words.every((word) => /^(?:file|entirely|completely|too)$/.test(word));
  const isRenamed = clause.verb === 'rename' && isFilled(head) && linked(clause, 'to').some(hasPath);
  const isMeant = clause.subject.some(hasPath) || isRenamed || head?.things.length === 1;
  const isAboutSubject = isBare && isMeant && linked(clause, 'from', 'in').length === 0;
  const isWhole = ({ isDescribed, isOwner }: Thing): boolean => !isOwner && !(isDescribed && reading.things.isPlan);
  if (!isAboutSubject) return thingsIn(head ? [head] : [], 'path').filter(isWhole);
  const before = reading.clauses[reading.clauses.indexOf(clause) - 1];
  // In "merge A into B and delete it", it is what went, and never where that went.
  const isAfterMove = /^(?:merge|move|extract|copy)$/.test(before?.verb ?? '') && !clause.subject.some(hasPath);
  if (clause.verb === 'delete' && before && isAfterMove && linked(before, 'to', 'into').some(hasPath)) {
    const isLeftWhole = before.verb === 'merge' || before.verb === 'copy';
    return isLeftWhole ? thingsIn(linked(before, 'object'), 'path').filter(isWhole) : [];
  }
  // In "A has a copy, so drop it", it may be the copy.
  const hasOther = before?.subject.some(hasPath) && linked(before, 'object').some(({ article }) => article);
  if (hasOther && !clause.subject.some(hasPath)) {
    if (clause.verb === 'delete') reading.doubtRemoval(reading.focus);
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
  const origins = placesIn(reading, linked(clause, 'from', 'in')).filter((place) => things.isFolder(place));
  const last = phrases.find(({ link }) => link !== 'in') ?? phrases[0] ?? linked(clause, 'object')[1];
  const word =
    last?.words.find((each) => things.isLayer(each)) ?? (last?.words.length === 1 ? last.words[0] : undefined);
  const goal =
    last?.things.find(({ is }) => is === 'path' || is === 'layer') ??
    last?.things[0] ??
    (word === undefined ? undefined : pathThing(word));
  if (!goal) throw new Unreadable('"to DESTINATION" is missing.');
  const to = clause.verb === 'rename' && !/[/\\]/.test(goal.text) ? goal : things.destination(goal);
  const origin = origins.find((place) => place !== goal && place.is === 'path');
  const type =
    clause.verb === 'rename' || (things.isPlan && to.is === 'path' && /^[^/\\]+\.\w+$/.test(to.text))
      ? 'rename'
      : 'move';
  const toKind = to.kind ?? (last?.link === 'in' || files.length > 1 ? 'folder' : undefined);
  for (const file of files) {
    const path =
      origin && !/[/\\]/.test(file.text)
        ? childPath(origin.text.replace(/[/\\]$/, ''), file.text)
        : things.completed(file).text;
    reading.actions.push({ type, path, to: to.text, toKind });
    if (!things.isFolder(to) && to.text.includes('/')) things.planned.add(things.places.pathOf(to.text));
    if (things.isFolder(to) && to.is === 'path')
      things.planned.add(childPath(things.places.pathOf(to.text), nameOf(path)));
  }
  for (const thing of [...files, goal, ...(origin ? [origin] : [])]) reading.accounted.add(thing);
  // A later import of the old path follows the move.
  reading.antecedents.push(files.map((file) => things.completed(file)));
  reading.turnTo(files.map((file) => things.completed(file)));
}

/** Moving, renaming, extracting, merging and copying: of whole files, or of code in them. */
export function readMove(reading: Reading, clause: Clause): void {
  const { verb } = clause;
  const [head, next] = clause.phrases;
  const isFromFile =
    head?.things.length === 0 && head.words.every((word) => isNoun('whole', word)) && next?.link === 'from';
  const files = isFromFile && verb !== 'extract' ? thingsIn([next], 'path') : wholeFiles(reading, clause);
  // "Rename Card to Tile under src/ui" may name an entry of that folder.
  const [[name], [folder]] = [thingsIn(linked(clause, 'object'), 'name'), thingsIn(linked(clause, 'in'), 'path')];
  const entry = name && folder && pathThing(childPath(folder.text.replace(/\/$/, ''), name.text));
  const isEntry = verb === 'rename' && entry && reading.things.isFolder(entry) && reading.things.exists(entry);
  if (isEntry && reading.filesFor([name]).length === 0) files.push(entry);
  const isPart =
    head !== undefined &&
    files.length > 0 &&
    head.words.length > head.lead &&
    linked(clause, 'to', 'into').length > 0 &&
    !head.words.some((word) => isNoun('whole', word) || /^(?:over|up|down|back|out)$/.test(word));
  if ((verb === 'move' || verb === 'rename') && files.length > 0 && !isPart) return moveFiles(reading, clause, files);
  const names = [
    ...thingsIn(linked(clause, 'object'), 'name').map(({ text }) => text),
    ...(head?.words.length === 1 ? head.words : []),
  ];
  const goals = linked(clause, 'to', 'into', 'arrow', ...(verb === 'merge' ? (['with'] as const) : []));
  const owners = thingsIn(linked(clause, 'object'), 'path').filter(({ isOwner }) => isOwner);
  const named = [...files, ...owners, ...thingsIn(linked(clause, 'from', 'of'), 'path')];
  // "Into a.ts and b.ts under FOLDER"
  const last =
    goals.some(hasPath) && verb !== 'rename'
      ? linked(clause, 'in').filter((each) => each === clause.phrases.at(-1))
      : [];
  const goalFolder = thingsIn(last, 'path').find((each) => reading.things.isFolder(each));
  const ins = thingsIn(linked(clause, 'in'), 'path').filter((each) => each !== goalFolder);
  if (goalFolder) reading.mention([goalFolder]);
  const isInGoal = (thing: Thing): boolean =>
    (verb !== 'rename' &&
      goals.some(
        (goal) =>
          clause.phrases.indexOf(goal) < clause.phrases.findIndex(({ things }) => things.includes(thing)) &&
          goal.things.every(({ is }) => is !== 'path'),
      )) ||
    ((named.length > 0 || verb === 'copy') && goals.length === 0 && verb !== 'rename');
  // A folder only says where to look for a name.
  const isKnown = reading.filesFor(names.map((text) => ({ is: 'name', text }))).length > 0;
  if (isKnown) reading.mention(ins.filter((thing) => reading.things.isFolder(thing)));
  named.push(...ins.filter((thing) => !isInGoal(thing) && !(isKnown && reading.things.isFolder(thing))));
  const found = firstOf(
    () => named,
    () => reading.filesFor(thingsIn(linked(clause, 'from'), 'name')),
    () => reading.filesFor(names.map((text) => ({ is: 'name', text }))),
  );
  const origins = found.length > 0 ? found : reading.focus;
  const sources = verb === 'copy' ? origins.map((each) => reading.things.completed(each)) : reading.write(origins);
  if (verb === 'copy') reading.mention(origins);
  const places = [...placesIn(reading, verb === 'rename' ? [] : goals), ...ins.filter(isInGoal)];
  const destinations = reading.write(
    places.length > 0 || verb === 'rename' ? places : reading.filesFor(thingsIn(goals, 'name')),
    undefined,
    { beside: goalFolder ?? reading.neighbour ?? sources[0] },
  );
  // "It" is now the code that was moved, and not the file that it has left.
  reading.left = destinations.length > 0 ? sources : [];
  for (const destination of destinations) {
    for (const name of names) reading.declared.set(name, destination);
    for (const source of sources.filter(({ is, text }) => is === 'path' && text !== destination.text)) {
      if (![source, destination].every((each) => reading.things.isSource(each))) continue;
      // What is merged may be values, which stay where they are.
      if (verb === 'merge' && files.length === 0 && !clause.word.startsWith('inlin'))
        reading.import([destination], [source], {}, 'maybe');
      if (verb === 'merge' && files.length > 0) carry(reading, source, destination, 'all');
      else if (verb !== 'copy') carry(reading, source, destination, names);
    }
  }
  reading.lastTargets = [];
}
