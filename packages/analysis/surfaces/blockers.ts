import * as v from 'valibot';
import { parseStoredFile, STATE_FOLDER, type FileView, type Project } from '../../engine/index.js';
import { featureListOf } from './feature-list.js';

export const BLOCKERS_FILE = `${STATE_FOLDER}/blockers.json`;
export const MOST_TRIES = 3;

/** The failed tries of one feature since it last passed. From `MOST_TRIES` on, it is a blocker. */
export interface FailedTries {
  id: string;
  tries: number;
  /** Why the last try failed, and when. */
  reason: string;
  at: string;
}

/** Throws a `UserError` for a damaged file. */
export function readFailedTries(view: FileView): FailedTries[] {
  const text = view.read(BLOCKERS_FILE);
  if (text === undefined) return [];
  const entry = v.object({ id: v.string(), tries: v.number(), reason: v.string(), at: v.string() });
  const schema = v.object({ features: v.array(entry) });
  return parseStoredFile({ file: BLOCKERS_FILE, title: 'The record of failed tries', version: 1, schema }, text)
    .features;
}

/** The features that still do not pass after `MOST_TRIES` tries. */
export function openBlockers(project: Project): FailedTries[] {
  const list = featureListOf(project);
  return readFailedTries(project.view).filter(
    ({ id, tries }) => tries >= MOST_TRIES && list?.find(id)?.passes === false,
  );
}
