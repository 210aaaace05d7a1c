import { linked, thingsIn, type Clause } from './phrases.js';
import type { Reading } from './reading.js';
import type { Thing } from './things.js';
import { KIND_NOUNS } from './vocabulary.js';

const MANIFESTS = ['package.json', 'go.mod', 'pyproject.toml', 'composer.json'];

export function install(reading: Reading, packages: readonly Thing[]): void {
  if (packages.length === 0) return;
  const path = MANIFESTS.find((name) => reading.things.project.view.kind(name));
  if (path !== undefined) reading.actions.push({ type: 'modify', path });
  reading.notes.push(`installs ${packages.map(({ text }) => text).join(', ')}`);
  reading.antecedents.push([...packages]);
}

/** "install A [in B]" */
export function readInstall(reading: Reading, clause: Clause): void {
  const objects = linked(clause, 'object');
  const words = objects
    .flatMap((phrase) => phrase.words)
    .filter((word) => /^[a-z][\w./-]*(?:@\S+)?$/.test(word) && !KIND_NOUNS.has(word) && word !== 'npm');
  const names = [...thingsIn(objects, 'package', 'name').map(({ text }) => text), ...words];
  const packages = names.map((name): Thing => ({ is: 'package', text: name.replace(/(?!^)@.*/, ''), kind: 'package' }));
  install(reading, packages);
  const users = thingsIn(linked(clause, 'in', 'into', 'for'), 'path', 'layer').filter((each) =>
    reading.things.isSource(each),
  );
  if (users.length > 0) reading.import(reading.write(users, undefined, { isAssumed: true }), packages);
}
