import { folderOf, isOutside, type Resolution, type ResolverContext } from '../../engine/index.js';

/** A folder and those above it, up to the project's root. */
export function foldersUpFrom(folder: string): string[] {
  const folders = [folder];
  for (let above = folder; above !== '' && !isOutside(above);) folders.push((above = folderOf(above)));
  return folders;
}

/** The resolution for a file that exists. */
export function toFile({ view, isGitIgnored }: ResolverContext, path: string): Resolution {
  const target = view.realPath(path);
  if (isOutside(path)) return { to: 'external' };
  if (isOutside(target)) return { to: 'file', target: path };
  return { to: isGitIgnored(target) ? 'generated' : 'file', target };
}

/** The resolution for a file that does not exist, unless a build is to make it. */
export function toMissing({ isGitIgnored }: ResolverContext, expected: string): Resolution {
  if (isOutside(expected)) return { to: 'external' };
  return isGitIgnored(expected) ? { to: 'generated', target: expected } : { to: 'missing', expected };
}
