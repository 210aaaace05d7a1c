import { EXTERNAL, folderOf, isOutside, type Resolution, type ResolverContext } from '../../engine/index.js';

/** A folder and those above it, up to the project's root. */
export function foldersUpFrom(folder: string): string[] {
  const folders = [folder];
  for (let above = folder; above !== '' && !isOutside(above);) folders.push((above = folderOf(above)));
  return folders;
}

/** The resolution for a file that exists. */
export function toFile({ view, isGitIgnored }: ResolverContext, path: string): Resolution {
  const target = view.realPath(path);
  if (isOutside(path)) return EXTERNAL;
  if (isOutside(target)) return { to: 'file', target: path };
  return { to: isGitIgnored(target) ? 'generated' : 'file', target };
}

/** The resolution for a file that does not exist, unless a build is to make it, under that name or as `generated`. */
export function toMissing({ isGitIgnored }: ResolverContext, expected: string, generated = expected): Resolution {
  if (isOutside(expected)) return EXTERNAL;
  const target = [generated, expected].find(isGitIgnored);
  return target === undefined ? { to: 'missing', expected } : { to: 'generated', target };
}
