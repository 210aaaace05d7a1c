import { childPath } from '../../../engine/index.js';
import { linked, thingsIn, type Clause } from './phrases.js';
import type { Reading } from './reading.js';
import { MANIFESTS, type Thing } from './things.js';
import { KIND_NOUNS } from './vocabulary.js';

function manifestIn({ things }: Reading, folder: string): string | undefined {
  return MANIFESTS.map((name) => childPath(folder, name)).find((path) => things.project.view.kind(path));
}

export function install(reading: Reading, packages: readonly Thing[], manifest?: string): void {
  if (packages.length === 0) return;
  const path = manifest ?? manifestIn(reading, '');
  if (path !== undefined) reading.actions.push({ type: 'modify', path });
  reading.notes.push(`installs ${packages.map(({ text }) => text).join(', ')}`);
  reading.lastTargets = [...packages];
}

/** "install A [in B]" */
export function readInstall(reading: Reading, clause: Clause): void {
  const objects = linked(clause, 'object');
  // Only packages are installed. What the project exports is used.
  if (reading.filesFor(thingsIn(objects, 'name')).length > 0) return;
  const words = objects
    .flatMap((phrase) => [...phrase.words, ...phrase.tail])
    .filter((word) => /^[a-z][\w./-]*(?:@\S+)?$/.test(word) && !KIND_NOUNS.has(word) && word !== 'npm');
  // Such as fuse.js.
  const dotted = thingsIn(objects, 'path').filter((each) => !each.text.includes('/') && !reading.things.exists(each));
  const names = [
    ...dotted.map(({ text }) => text),
    ...thingsIn(objects, 'package', 'name').map(({ text }) => text),
    ...words,
  ];
  const packages = names.map((name): Thing => ({ is: 'package', text: name.replace(/(?!^)@.*/, ''), kind: 'package' }));
  const places = thingsIn(linked(clause, 'in', 'into', 'to', 'for'), 'path', 'layer');
  // A package of a monorepo only says which manifest changes.
  const manifestOf = (place: Thing): string | undefined =>
    manifestIn(reading, reading.things.found(place) ?? place.text);
  install(reading, packages, places.map(manifestOf).find(Boolean));
  reading.mention(places.filter(manifestOf));
  reading.mention(objects);
  const users = places.filter((each) => reading.things.isSource(each) && manifestOf(each) === undefined);
  if (users.length > 0) reading.import(reading.write(users, undefined, { isAssumed: true }), packages);
}
