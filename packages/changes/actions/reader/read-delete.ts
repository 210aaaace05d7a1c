import { isWithin, stemOf } from '../../../engine/index.js';
import { isFilled, linked, says, thingsIn, type Clause, type Phrase } from './phrases.js';
import { wholeFiles } from './read-move.js';
import type { Reading } from './reading.js';
import { pathThing, squeezed, type Thing } from './things.js';
import { isUse, isWord, keywordAt } from './vocabulary.js';

/** Beside a deletion, "I'll see to B later" does not change B. */
export function isPutOff({ clauses, things, actions }: Reading, clause: Clause): boolean {
  const next = clauses[clauses.indexOf(clause) + 1];
  const own = next?.joint === 'which' ? [clause, next] : [clause];
  const isFollowUp = !things.isPlan && actions.some(({ type }) => type === 'delete') && !isUse(clause.verb);
  return isFollowUp && clause.verb !== 'delete' && own.some((each) => says(each, 'later'));
}

/** The files that are called after some names, and have no life without them. */
function filesCalled(reading: Reading, head: Phrase | undefined): Thing[] {
  const isWhole = head && !head.isPart && head.tail.every((word) => isWord('code', word));
  return thingsIn(isWhole && !reading.things.isPlan ? [head] : [], 'name').flatMap((name) =>
    reading.filesFor(name.isOwner ? [] : [name]).filter(({ text }) => squeezed(stemOf(text)) === squeezed(name.text)),
  );
}

/** "Delete A" removes a file. "Remove x from A" is work in one, and left to be read as such. */
export function readDelete(reading: Reading, clause: Clause): void {
  const { things, clauses } = reading;
  const [head] = linked(clause, 'object');
  const places = linked(clause, 'from', 'in');
  const [folder] = thingsIn(places, 'path');
  const noun = head?.tail.at(-1) ?? '';
  if (isUse(keywordAt([noun], 0)?.role) || /^(?:entry|export|logic|code)$/.test(noun)) return;
  if (linked(clause, 'into').some(isFilled)) return;
  const named =
    reading.focus.length === 0 && clause.phrases.filter(isFilled).length === 1 ? filesCalled(reading, head) : [];
  const files = [...wholeFiles(reading, clause), ...named];
  const pathOf = (file: Thing): string => things.inFolder(folder, file);
  // A file is removed from where it lies. From anything else, only a mention of it is.
  const isHome = ({ link, things: own, words }: Phrase): boolean =>
    own.length > 0
      ? own.every((place) => things.isFolder(place))
      : link === 'in' ||
        words.some((word) => isWord('project', word) || files.some((file) => `/${pathOf(file)}`.includes(`/${word}/`)));
  if (!places.every(isHome)) return;
  // "Remove A dead branches" has a noun of its own.
  if (/[^s]s$/.test(noun) && !isWord('whole', noun) && files.length === 1) return reading.doubtRemoval(files);
  for (const file of [...files, ...thingsIn(head ? [head] : [], 'layer')])
    if (!reading.actions.some((each) => each.type === 'delete' && each.path === pathOf(file)))
      reading.actions.push({ type: 'delete', path: pathOf(file), kind: file.kind });
  if (files.length === 0) return;
  // A merge turns the importers to the new place, and "… and update its callers" says as much.
  const isMending = (each: Clause): boolean =>
    each.verb === 'merge'
      ? reading.left.some((left) => files.some((file) => reading.isSame(file, left)))
      : clauses.indexOf(each) > clauses.indexOf(clause) &&
        /^(?:edit|delete|switch|)$/.test(each.verb ?? '') &&
        says(each, 'users') &&
        !(each.isSpoken ?? says(each, 'later')) &&
        each.phrases.every(
          ({ aside, voice, things: own }) => !(aside ?? voice) && own.every(({ is }) => is === 'pronoun'),
        );
  const importers = clauses.some(isMending) ? files.flatMap((file) => things.project.importers(pathOf(file))) : [];
  const staying = importers.filter(({ file }) => !files.some((each) => isWithin(pathOf(each), file)));
  reading.note(staying.map(({ file }) => pathThing(file)));
  reading.mention([...files, ...places, ...(head?.things ?? [])]);
  reading.focus = [];
}
