import { isCode, toProjectPath, UserError, writableLocation, writeAtomically, type Project } from '../engine/index.js';

/** What an empty file and a report of each format hold. */
const REPORTS = [
  /^\s*(?:\[\]|\{\})?\s*$/,
  /(?:^|\n)[✓✗?] .* in [\d,]+ files? and [\d,]+ imports?.*(?:\nLeft out .*)?\s*$/u,
  /^\{\s*"schemaVersion": \d+,[^]*"findings":/,
  /^\{[^]{0,999}"name": "harness-verify"[^]*"results":/,
  /^\[\s*\{\s*"description":[^]*"check_name":/,
  /^## harness-verify\s+\*\*[✓✗?]/u,
];

/** How an empty file and a graph of each format begin. */
const GRAPHS = [
  /^\s*$/,
  /^flowchart \w+\s+(?:n\d|subgraph |$)/,
  /^digraph imports \{/,
  /^<!doctype html>[^]{0,999}<title>harness-verify graph<\/title>/,
  /^\{\s*"schemaVersion": \d+,\s*"nodes":/,
];

/** Replaces an earlier output of one of some forms, and never code or a file that a person wrote. */
function writeOutput({ root, view }: Project, path: string, text: string, noun: string, forms: RegExp[]): void {
  const location = writableLocation(root, path);
  const own = toProjectPath(root, location);
  const old = view.kind(own) === 'file' ? view.read(own) : '';
  const isOurs = old !== undefined && forms.some((form) => form.test(old));
  if (!isOurs || (isCode(own) && view.kind(own)))
    throw new UserError(`${path} holds something other than a ${noun}, and was left alone. Name another file.`);
  writeAtomically(location, text);
}

export function writeReport(project: Project, path: string, text: string): void {
  writeOutput(project, path, text, 'report', REPORTS);
}

export function writeGraph(project: Project, path: string, text: string): void {
  writeOutput(project, path, text, 'graph', GRAPHS);
}
