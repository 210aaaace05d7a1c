import { distance } from 'fastest-levenshtein';
import { withIgnoredFiles, type Mention } from '../../packages/analysis/index.js';
import {
  folderOf,
  Glob,
  globMistake,
  isExclusion,
  isOutside,
  nameOf,
  nearest,
  normalizePattern,
  stemOf,
  unique,
  type Project,
  type ViolationInput,
} from '../../packages/engine/index.js';
import { placeOfValue, respelling } from './place.js';

/** Generated files count: a surface may well be a schema that a build writes. */
function matchesAFile(project: Project, pattern: string): boolean {
  if (globMistake(pattern) !== undefined) return false;
  const glob = new Glob(pattern);
  if (isOutside(glob.base)) return false;
  if (project.view.kind(glob.pattern) === 'file' || project.fileSet.gitignore.coversFile(glob.base)) return true;
  const whole = withIgnoredFiles(project);
  const isLeftOut = project.view.kind(glob.base) === 'folder' && whole.fileSet.excludes(`${glob.base}/file`);
  return isLeftOut || whole.files().some((file) => glob.matches(file));
}

/** A file that has moved keeps its name, and one that is misspelt keeps its folder, so the name weighs more. */
function closest(path: string, candidates: readonly string[]): string | undefined {
  const apart = (other: string): number => distance(path, other) + 3 * distance(stemOf(path), stemOf(other));
  return candidates.map((each) => [each, apart(each)] as const).sort((a, b) => a[1] - b[1])[0]?.[0];
}

/** The real path most like a pattern, and whether it is so alike that it was probably meant. */
function nearestReal(project: Project, pattern: string, files: readonly string[]): [string, boolean] | undefined {
  const written = normalizePattern(pattern).slice(0, 300);
  const base = globMistake(written) === undefined ? new Glob(written).base : written;
  const folders = unique(files.map(folderOf)).filter(Boolean);
  const mended = base === written || base === '' ? undefined : closest(base, folders) + written.slice(base.length);
  if (mended !== undefined && matchesAFile(project, mended)) return [mended, true];
  const found = closest(written, nameOf(written).includes('.') ? files : [...files, ...folders]);
  return found === undefined ? undefined : [found, nearest(stemOf(written), [stemOf(found)]) !== undefined];
}

/** `owner` is as in `surface "ipc"`. `candidates` are the files that it could have meant. */
export function deadPath(
  project: Project,
  owner: string,
  { text, origin }: Mention,
  candidates: readonly string[],
  noun = 'file',
): ViolationInput {
  const [near, isLikely] = nearestReal(project, text, candidates) ?? [];
  return {
    ...placeOfValue(project, origin),
    key: `${owner} ${text}`,
    message: `${owner} names ${text}, which matches no ${noun}${near === undefined ? '' : `; the nearest is ${near}`}`,
    why: 'A change to the file that was meant would select nothing.',
    remedies: () =>
      near !== undefined && isLikely ? [respelling(project, origin, near, `Change it to "${near}".`)] : [],
    fallback: 'Name the file that holds this code now, or remove the path if the code is gone.',
  };
}

export function isDead(project: Project, { text }: Mention): boolean {
  return !isExclusion(text) && !matchesAFile(project, text);
}
