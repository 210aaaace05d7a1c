import { UserError, writableLocation, writeAtomically, type Project } from '../../engine/index.js';

/** How an empty file and a graph of each format begin. */
const REPLACEABLE = [
  /^\s*$/,
  /^flowchart \w+\s+(?:n\d|subgraph |$)/,
  /^digraph imports \{/,
  /^<!doctype html>[^]{0,999}<title>harness-verify graph<\/title>/,
  /^\{\s*"schemaVersion": \d+,\s*"nodes":/,
];

/** Replaces an earlier graph, and never a file that a person wrote. */
export function writeGraph({ root, view }: Project, path: string, text: string): void {
  const location = writableLocation(root, path);
  const old = view.read(path) ?? '';
  if (!REPLACEABLE.some((start) => start.test(old)))
    throw new UserError(`${path} holds something other than a graph, and was left alone. Name another file.`);
  writeAtomically(location, text);
}
