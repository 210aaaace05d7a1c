import {
  isCode,
  toProjectPath,
  UserError,
  writableLocation,
  writeAtomically,
  type Project,
} from '../../engine/index.js';

/** What an empty file and a report of each format hold. */
const REPLACEABLE = [
  /^\s*(?:\[\]|\{\})?\s*$/,
  /(?:^|\n)[✓✗] .* in [\d,]+ files? and [\d,]+ imports?.*\s*$/u,
  /^\{\s*"schemaVersion": \d+,[^]*"findings":/,
  /^\{[^]{0,999}"name": "harness-verify"[^]*"results":/,
  /^\[\s*\{\s*"description":[^]*"check_name":/,
  /^## harness-verify\s+\*\*[✓✗]/u,
];

/** Replaces an earlier report, and never code or a file that a person wrote. */
export function writeReport({ root, view }: Project, path: string, text: string): void {
  const location = writableLocation(root, path);
  const own = toProjectPath(root, location);
  const old = view.kind(own) === 'file' ? view.read(own) : '';
  const isReport = old !== undefined && REPLACEABLE.some((form) => form.test(old));
  if (!isReport || (isCode(own) && view.kind(own)))
    throw new UserError(`${path} holds something other than a report, and was left alone. Name another file.`);
  writeAtomically(location, text);
}
