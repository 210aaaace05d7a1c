import {
  folderOf,
  globMistake,
  GlobSet,
  isRecord,
  joinPath,
  relativePath,
  remember,
  toRecord,
  type Project,
} from '../../engine/index.js';
import { fillStar, matchStarKey, withoutScriptExtension, type Manifest } from '../../languages/index.js';

const ENTRY_FIELDS = ['main', 'module', 'source', 'browser', 'types', 'typings', 'exports', 'imports', 'bin'];
/** These start the program itself, which is no script. */
const STARTS_PROGRAM = /^(?:start|dev|serve|watch|preview|debug|build|bundle|compile)(?:$|[:-])/;

function stringsBelow(value: unknown, depth = 0): string[] {
  if (typeof value === 'string') return [value];
  const parts: unknown[] = isRecord(value) ? Object.values(value) : Array.isArray(value) ? value : [];
  return depth > 20 ? [] : parts.flatMap((part) => stringsBelow(part, depth + 1));
}

/** The folder of the package that a file is in. */
export function packageOf({ resolver }: Project, file: string): string {
  return resolver.manifests.nearest(folderOf(file))?.folder ?? '';
}

/** The file that a path stands for. One in a package's build output stands for its source. */
export function sourceAt({ resolver }: Project, path: string): string | undefined {
  const manifest = resolver.manifests.nearest(folderOf(path));
  return (manifest && resolver.entries.sourceOf(manifest, path)) ?? resolver.lookup.find(path);
}

function filesNamed(project: Project, { folder }: Manifest, paths: readonly string[]): string[] {
  return paths.flatMap((path) => sourceAt(project, joinPath(folder, path)) ?? []);
}

function pathsInCommand(command: string): string[] {
  return command.split(/[\s"'=;&|()]+/).filter((word) => /^[\w.][^*]*(?:\/|\.[cm]?[jt]sx?$)/.test(word));
}

const commandsByPackage = (): Map<Manifest, Set<string>> => new Map();

/** Whether a package.json names the file as a `bin`, or runs it in a script that does not start the program. */
export function isCommand(project: Project, file: string): boolean {
  return project.resolver.manifests.above(folderOf(file)).some((manifest) =>
    remember(project.memo(commandsByPackage), manifest, () => {
      const { bin, scripts } = manifest.json;
      const commands = Object.entries(toRecord(scripts));
      const run = (starts: boolean): string[] => {
        const chosen = commands.filter(([name]) => STARTS_PROGRAM.test(name) === starts);
        const paths = stringsBelow(chosen.map(([, command]) => command)).flatMap(pathsInCommand);
        return filesNamed(project, manifest, paths);
      };
      const program = run(true).filter((path) => relativePath(manifest.folder, path).startsWith('src/'));
      const others = [...run(false), ...run(true)].filter((path) => !program.includes(path));
      const tasks = others.filter((path) => !/(?:^|\/)(?:server|app|index|main)\.\w+$/.test(path));
      return new Set([...filesNamed(project, manifest, stringsBelow(bin)), ...tasks]);
    }).has(file),
  );
}

/** The file that starts a package's program, if its `main`, `bin` and scripts name that one and no other. */
export function onlyProgramEntry(project: Project, manifest: Manifest): string | undefined {
  const { main, bin, scripts } = manifest.json;
  const filesAt = (paths: readonly string[]): (string | undefined)[] =>
    paths
      .filter((path) => /(?:\.[cm]?[jt]sx?|(?:^|\/)[^.]*)$/.test(path))
      .map((path) => sourceAt(project, joinPath(manifest.folder, path)));
  const commands = Object.entries(toRecord(scripts)).map(([name, command]) => ({
    starts: /^(?:start|dev|serve)(?:$|[:-])/.test(name),
    files: filesAt(stringsBelow(command).flatMap(pathsInCommand)),
  }));
  const starting = commands.filter(({ starts }) => starts).map(({ files }) => files);
  const [entry, ...others] = [...filesAt(stringsBelow([main, bin])), ...starting.flat()];
  // A script that leaves the choice to a tool may start any file.
  const areKnown = starting.every((files) => files.length > 0);
  const named = [...others, ...commands.flatMap(({ files }) => files)];
  return areKnown && named.every((file) => file === entry) ? entry : undefined;
}

interface PackageEntries {
  files: Set<string>;
  /** Targets with a "*", relative to the package. */
  patterns: string[];
}

const entriesByPackage = (): Map<Manifest, PackageEntries> => new Map();

function entriesOf(project: Project, manifest: Manifest): PackageEntries {
  const { json } = manifest;
  const declared = ENTRY_FIELDS.flatMap((field) => stringsBelow(json[field]));
  const settings = Object.entries(json).filter(([key]) => !/ependencies$|^files$/.test(key));
  const named = stringsBelow(settings.map(([, value]) => value)).flatMap((text) =>
    pathsInCommand(text.replaceAll('<rootDir>/', './')),
  );
  return {
    files: new Set(filesNamed(project, manifest, [...declared, ...named])),
    patterns: stringsBelow(json.exports).filter((target) => target.includes('*')),
  };
}

function isPublishedBy(project: Project, manifest: Manifest, pattern: string, file: string): boolean {
  const names = withoutScriptExtension(relativePath(manifest.folder, file)).split('/');
  const stars = names.flatMap((_, at) => [names.slice(at).join('/'), names.slice(at, -1).join('/')]).filter(Boolean);
  return (
    matchStarKey([joinPath(manifest.folder, pattern)], file) !== undefined ||
    stars.some((star) => sourceAt(project, joinPath(manifest.folder, fillStar(pattern, star))) === file)
  );
}

/** Whether a package.json publishes the file, runs it or names it in a tool's settings. */
export function isPackageEntry(project: Project, file: string): boolean {
  return project.resolver.manifests.above(folderOf(file)).some((manifest) => {
    const { files, patterns } = remember(project.memo(entriesByPackage), manifest, () => entriesOf(project, manifest));
    return files.has(file) || patterns.some((pattern) => isPublishedBy(project, manifest, pattern, file));
  });
}

/** Whether the `files` of a published package ship a file that others can then load: itself, or what the compiler makes of it. */
export function isShipped({ resolver }: Project, file: string): boolean {
  const manifest = resolver.manifests.nearest(folderOf(file));
  if (!manifest || manifest.json.private === true) return false;
  const { folder, json } = manifest;
  const written = stringsBelow(json.files).map((entry) => entry.replace(/^(!?)\.?\//, '$1'));
  const shipped = new GlobSet(written.filter((entry) => !globMistake(entry)));
  const built = (json.exports === undefined ? resolver.tsconfigs.inFolder(folder) : []).flatMap(
    ({ outDirs, rootDir }) =>
      outDirs.map((out) =>
        joinPath(out, `${withoutScriptExtension(relativePath(rootDir ?? joinPath(folder, 'src'), file))}.js`),
      ),
  );
  return written.length > 0 && [file, ...built].some((path) => shipped.matches(relativePath(folder, path)));
}
