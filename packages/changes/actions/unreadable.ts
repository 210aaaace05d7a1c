import { printable, UserError } from '../../engine/index.js';

const FORMS = `Say it in plain words with paths, or in one of these forms:
  create file PATH
  modify PATH
  delete PATH
  move PATH to PATH-or-FOLDER
  rename PATH to NAME
  import TARGET from IMPORTER
  IMPORTER imports TARGET
  import { name } from "specifier" in IMPORTER
TARGET is a file, folder, layer or package. Quote a path that has spaces.`;

/** Why some words cannot be read. `reading` turns it into the error that the user sees. */
export class Unreadable extends Error {}

/** Runs a step of reading, and names the action and the accepted forms if it fails. */
export function reading<Value>(asked: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof Unreadable ? unreadableError(asked, error.message) : error;
  }
}

export function unreadableError(asked: string, reason: string): UserError {
  const shown = asked.length > 200 ? `${asked.slice(0, 200)}…` : asked;
  return new UserError(`${printable(`Cannot read the action "${shown}": ${reason}`)}\n${FORMS}`);
}
