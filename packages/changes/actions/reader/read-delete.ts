import { childPath } from '../../../engine/index.js';
import { endsIn } from './descriptions.js';
import { firstOf, hasPath, isFilled, linked, thingsIn, type Clause } from './phrases.js';
import { wholeFiles } from './read-move.js';
import { certaintyOf, type Reading } from './reading.js';
import { pathThing } from './things.js';
import { isNoun } from './vocabulary.js';

/** "delete A" removes a file, and "remove X from A" edits one. */
export function readDelete(reading: Reading, clause: Clause): void {
  const { things } = reading;
  const [head] = clause.phrases;
  const files = wholeFiles(reading, clause);
  const places = thingsIn(linked(clause, 'from', 'in'), 'path');
  const holders = places.filter((thing) => !things.isFolder(thing));
  const isPart = head?.words.slice(head.lead).some((word) => isNoun('part', word));
  const isFromElse = linked(clause, 'from').some(
    (phrase) => phrase.things.length === 0 && !phrase.words.some((word) => isNoun('project', word)),
  );
  // "Remove A dead branches" has a noun of its own.
  const isNamedPart = /[^s]s$/.test(head?.words.slice(head.lead).at(-1) ?? '') && files.length === 1;
  if (isNamedPart && !isPart && holders.length === 0) reading.doubtRemoval(files);
  if (files.length > 0 && holders.length === 0 && !isPart && !isNamedPart && !isFromElse) {
    const [folder] = places;
    for (const file of files) {
      const path =
        folder && !/[/\\]/.test(file.text)
          ? childPath(things.places.pathOf(folder.text), file.text)
          : things.completed(file).text;
      reading.actions.push({ type: 'delete', path, kind: file.kind });
    }
    // Merging a file includes turning its importers to the new place.
    const isMerged = reading.clauses.some(({ verb }) => verb === 'merge');
    const merged = isMerged ? reading.left.filter((left) => files.some((file) => reading.isSame(file, left))) : [];
    const importers = merged.flatMap((file) => things.project.importers(things.found(file) ?? ''));
    reading.note(importers.map(({ file }) => pathThing(file)));
    reading.mention([...files, ...places]);
    reading.focus = [];
    return;
  }
  const layers = holders.length === 0 ? thingsIn(linked(clause, 'object'), 'layer') : [];
  reading.actions.push(...layers.map(({ text, kind }) => ({ type: 'delete', path: text, kind }) as const));
  const others = thingsIn(linked(clause, 'of', 'from', 'in'), 'path');
  const byName = (): typeof files =>
    firstOf(
      () => endsIn(reading, linked(clause, 'from', 'in')),
      () => reading.filesFor(thingsIn(linked(clause, 'object'), 'name')),
    );
  reading.write(
    firstOf(
      () => thingsIn(linked(clause, 'object'), 'path').filter(({ isOwner }) => isOwner),
      () => holders,
      () => others,
      () => (isNamedPart ? files : []),
      () => (reading.focus.length > 0 ? [] : byName()),
    ),
  );
  reading.mention([...files, ...others]);
}

/** "replace A with B in C", and "switch C from A to B" */
export function readReplace(reading: Reading, clause: Clause): void {
  const isSwitch = clause.verb === 'switch';
  const goals = isSwitch ? linked(clause, 'to') : linked(clause, 'with', 'by', 'for');
  const first = goals[0] ? clause.phrases.indexOf(goals[0]) : Infinity;
  const ins = linked(clause, 'in')
    .filter((phrase) => hasPath(phrase) || (reading.focus.length === 0 && endsIn(reading, [phrase]).length > 0))
    .slice(0, 1);
  // "Replace the body of A with a call to B" goes on in a clause of its own.
  const wholes = isSwitch
    ? linked(clause, 'object')
    : goals.some(isFilled) || ins.length > 0
      ? []
      : linked(clause, 'of');
  const holders = endsIn(reading, [...ins, ...wholes]);
  const old = thingsIn(clause.phrases.slice(0, first), 'path').filter((thing) => !holders.includes(thing));
  const isAboutFiles = holders.length === 0 && reading.focus.length === 0;
  reading.write(isAboutFiles ? old : holders);
  reading.mention(old);
  const later = linked(clause, 'object', 'from', 'holder', 'in', 'of').filter(
    (phrase) => clause.phrases.indexOf(phrase) > first && !ins.includes(phrase),
  );
  const targets = firstOf(
    () => thingsIn([...goals, ...later], 'path', 'package', 'layer', 'statement'),
    () => thingsIn(goals, 'name'),
    () => endsIn(reading, goals),
  );
  if (isAboutFiles && old.length > 0) reading.eitherWay(reading.focus, targets);
  else reading.import(reading.focus, targets, {}, certaintyOf(clause), true);
}
