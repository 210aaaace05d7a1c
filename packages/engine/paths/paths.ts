import nodePath from 'node:path';

// A project path is relative to the project root and uses "/". The root itself is "".

const [SLASH, DOT] = [47, 46];

/** Names are short, so a loop is done before `lastIndexOf` has called into the runtime. */
function lastSlash(path: string): number {
  let at = path.length - 1;
  while (at >= 0 && path.charCodeAt(at) !== SLASH) at--;
  return at;
}

export function folderOf(path: string): string {
  const slash = lastSlash(path);
  return slash < 0 ? '' : path.slice(0, slash);
}

export function nameOf(path: string): string {
  return path.slice(lastSlash(path) + 1);
}

/** The last extension with its dot, or "". */
export function extensionOf(path: string): string {
  for (let at = path.length - 1; at > 0; at--) {
    const code = path.charCodeAt(at);
    if (code === SLASH) break;
    if (code === DOT) return path.charCodeAt(at - 1) === SLASH ? '' : path.slice(at);
  }
  return '';
}

/** The file name up to its first dot: "user" for "a/user.service.ts". */
export function stemOf(path: string): string {
  const name = nameOf(path);
  const dot = name.indexOf('.', 1);
  return dot < 0 ? name : name.slice(0, dot);
}

export function childPath(folder: string, name: string): string {
  return folder === '' ? name : `${folder}/${name}`;
}

/** Whether no segment of a path after an offset is empty or starts with a dot. */
function isPlainFrom(path: string, start: number): boolean {
  return path[start] !== '/' && !path.includes('/.', start) && !path.includes('//', start) && !path.endsWith('/');
}

/** Joins and normalises. The result starts with ".." when it leaves the root. */
export function joinPath(folder: string, relative: string): string {
  let joined = folder;
  for (let start = 0, end; start < relative.length; start = end + 1) {
    // Most paths climb a little and then only descend.
    if (relative.charCodeAt(start) !== DOT && isPlainFrom(relative, start))
      return childPath(joined, relative.slice(start));
    end = relative.indexOf('/', start);
    if (end < 0) end = relative.length;
    const segment = relative.slice(start, end);
    if (segment === '' || segment === '.') continue;
    const climbs = segment === '..' && joined !== '' && !joined.endsWith('/..') && joined !== '..';
    joined = climbs ? folderOf(joined) : childPath(joined, segment);
  }
  return joined;
}

export function relativePath(fromFolder: string, to: string): string {
  return nodePath.posix.relative(`/${fromFolder}`, `/${to}`);
}

export function isOutside(path: string): boolean {
  return path === '..' || path.startsWith('../');
}

export function isWithin(folder: string, path: string): boolean {
  return folder === '' ? !isOutside(path) : path === folder || path.startsWith(`${folder}/`);
}

export function commonFolder(files: readonly string[]): string {
  let folder = folderOf(files[0] ?? '');
  while (folder !== '' && !files.every((file) => isWithin(folder, file))) folder = folderOf(folder);
  return folder;
}

/** Editors and Unix shells on Windows spell C:/a as /c:/a, /c/a, /mnt/c/a or /cygdrive/c/a, and Windows as //?/C:/a. */
export function withNativeDrive(written: string, platform: typeof nodePath = nodePath): string {
  const slashed = written.replaceAll('\\', '/');
  if (platform.sep === '/') return slashed;
  return slashed.replace(/^(?:\/\/[?.]|\/mnt|\/cygdrive)?\/([a-z])(?::|%3a)?(?:\/|$)/i, '$1:/');
}

/** Turns a path as a person or an agent wrote it (absolute, backslashes, "./") into a project path. */
export function toProjectPath(root: string, written: string, platform: typeof nodePath = nodePath): string {
  const relative = platform.relative(root, platform.resolve(root, withNativeDrive(written, platform)));
  const slashed = relative.replaceAll(platform.sep, '/');
  // Another Windows drive has no relative path.
  const elsewhere = platform.isAbsolute(relative) || /^[a-z]:\//i.test(slashed);
  return elsewhere ? `../${slashed}` : slashed;
}

export function toAbsolutePath(root: string, path: string): string {
  return nodePath.join(root, path);
}
