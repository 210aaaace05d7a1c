import { childPath } from '../../../engine/index.js';
import { isFilled, linked, thingsIn, type Clause } from './phrases.js';
import { wholeFiles } from './read-move.js';
import type { Reading } from './reading.js';
import { pathThing } from './things.js';
import { isUse, isWord, keywordAt } from './vocabulary.js';

/** "Delete A" removes a file. "Remove x from A" is work in one, and left to be read as such. */
export function readDelete(reading: Reading, clause: Clause): void {
  const { things } = reading;
  const [head] = linked(clause, 'object');
  const places = thingsIn(linked(clause, 'from', 'in'), 'path');
  const noun = head?.tail.at(-1) ?? '';
  const isFromElse = linked(clause, 'from').some(
    (phrase) => phrase.things.length === 0 && !phrase.words.some((word) => isWord('project', word)),
  );
  const isPart = isUse(keywordAt([noun], 0)?.role) || /^(?:entry|export|logic|code)$/.test(noun);
  if (isPart || isFromElse || !places.every((place) => things.isFolder(place)) || linked(clause, 'into').some(isFilled))
    return;
  const files = wholeFiles(reading, clause);
  // "Remove A dead branches" has a noun of its own.
  if (/[^s]s$/.test(noun) && !isWord('whole', noun) && files.length === 1) return reading.doubtRemoval(files);
  const layers = thingsIn(head ? [head] : [], 'layer');
  const [folder] = places;
  for (const file of [...files, ...layers]) {
    const isInFolder = folder && !/[/\\]/.test(file.text);
    const path = isInFolder ? childPath(things.places.pathOf(folder.text), file.text) : things.completed(file).text;
    reading.actions.push({ type: 'delete', path, kind: file.kind });
  }
  if (files.length === 0) return;
  // Merging a file includes turning its importers to the new place.
  const isMerged = reading.clauses.some(({ verb }) => verb === 'merge');
  const merged = isMerged ? reading.left.filter((left) => files.some((file) => reading.isSame(file, left))) : [];
  const importers = merged.flatMap((file) => things.project.importers(things.found(file) ?? ''));
  reading.note(importers.map(({ file }) => pathThing(file)));
  reading.mention([...files, ...places, ...(head?.things ?? [])]);
  reading.focus = [];
}
