import { readLocalState, toRecord, writeLocalState } from '../../engine/index.js';

const PASSES = 'passed-features';

function passesIn(root: string): Record<string, unknown> {
  const stored = readLocalState(root, PASSES);
  return toRecord(stored);
}

/** Lets the stop hook tell a flag that `feature pass` has set from one that a script has. */
export function recordPass(root: string, id: string): void {
  writeLocalState(root, PASSES, { ...passesIn(root), [id]: Date.now() });
}

/** The features that were passed in this working tree since some time. */
export function passedSince(root: string, time: number): string[] {
  return Object.entries(passesIn(root)).flatMap(([id, at]) => (Number(at) >= time ? [id] : []));
}
