import { holdsName } from './declarations.js';
import { hasPath, thingsIn, type Clause } from './phrases.js';
import type { Reading } from './reading.js';

/** Verbs whose names need not exist. */
const NAMING_VERBS: readonly string[] = ['rename', 'extract', 'move', 'delete', 'install', 'export'];

/** A name that is written like code and that no file has is not dropped. "auditService" may be one of the services. */
export function readUnknownNames(reading: Reading, { verb, phrases, isNegated }: Clause): void {
  const { things, focus, lastTargets } = reading;
  if (isNegated || NAMING_VERBS.includes(verb ?? '')) return;
  for (const [at, phrase] of phrases.entries()) {
    const next = phrases[at + 1];
    const isPlaced = hasPath(phrase) || (next?.link === 'from' && next.things.length > 0);
    if (phrase.aside || isPlaced) continue;
    for (const name of thingsIn([phrase], 'name')) {
      const [head = ''] = name.text.split('.');
      const words = head.split(/_|(?<=[a-z\d])(?=[A-Z])/);
      const isDeclared = verb === 'create' ? at === 0 : reading.declared.has(name.text);
      const isThere = focus.some((file) => holdsName(things.project, things.existing(file) ?? '', head));
      if (words.length < 2 || isDeclared || isThere || things.filesOf(name.text).length > 0) continue;
      reading.noteUnknown(name);
      const layer = things.layerLike(words.at(-1) ?? '');
      if (layer !== undefined) reading.import(focus, [{ is: 'layer', text: layer, kind: 'layer' }], {}, 'maybe');
    }
  }
  reading.lastTargets = lastTargets;
}
