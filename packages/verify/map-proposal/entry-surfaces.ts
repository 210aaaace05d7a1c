import { isDevelopmentCode, runnableTests, sourceAt } from '../../analysis/index.js';
import {
  folderOf,
  groupBy,
  isRecord,
  isWithin,
  joinPath,
  nameOf,
  relativePath,
  stemOf,
  unique,
  type Project,
} from '../../engine/index.js';
import { isIndex, isScript, type Manifest } from '../../languages/index.js';

/** A way into the program, with the tests that use it. `affected` follows imports to these files, so what they import is not listed. */
export interface EntrySurface {
  name: string;
  description?: string;
  files: string[];
  tests: string[];
}

const STARTS_PROCESS = /child_process|\bexeca|\btinyexec\b|\bspawn|\brunCli\b/i;

export function titleOfFile(file: string): string {
  return isIndex(file) ? nameOf(folderOf(file)) || 'root' : stemOf(file);
}

function manifestsOf(project: Project): Manifest[] {
  return unique(
    project
      .scripts()
      .flatMap((file) =>
        isDevelopmentCode(project, file) ? [] : (project.resolver.manifests.nearest(folderOf(file)) ?? []),
      ),
  );
}

function sourcesAt(project: Project, manifest: Manifest, value: unknown): string[] {
  if (typeof value === 'string')
    return [sourceAt(project, joinPath(manifest.folder, value)) ?? ''].filter(
      (file) => isScript(file) && project.has(file) && !isDevelopmentCode(project, file),
    );
  return isRecord(value) ? unique(Object.values(value).flatMap((each) => sourcesAt(project, manifest, each))) : [];
}

function testsImporting(project: Project, files: readonly string[]): string[] {
  const importers = new Set(files.flatMap((file) => project.importers(file).map((each) => each.file)));
  return runnableTests(project).filter((test) => importers.has(test));
}

/** The tests that start a command as a process, themselves or through a helper. No import shows that. */
function testsStarting(project: Project, manifest: Manifest, names: readonly string[]): string[] {
  const starts = (file: string): boolean => {
    const text = project.text(file) ?? '';
    return STARTS_PROCESS.test(text) && names.some((name) => text.includes(name));
  };
  const helpersOf = (test: string): string[] =>
    project
      .imports(test)
      .flatMap(({ target }) => (target !== undefined && isDevelopmentCode(project, target) ? target : []));
  return runnableTests(project).filter(
    (test) => isWithin(manifest.folder, test) && [test, ...helpersOf(test)].some(starts),
  );
}

function* commandsOf(project: Project, manifest: Manifest, own: string): Iterable<EntrySurface> {
  const { bin } = manifest.json;
  for (const [name, path] of Object.entries(isRecord(bin) ? bin : { [own]: bin })) {
    const files = sourcesAt(project, manifest, path);
    if (typeof path !== 'string') continue;
    const names = [
      path.replace(/^\.\//, ''),
      nameOf(path),
      ...files.map((file) => relativePath(manifest.folder, file)),
    ];
    const tests = testsStarting(
      project,
      manifest,
      names.filter((each) => !each.startsWith('index.')),
    );
    yield { name: `${name}-command`, description: `The ${name} command`, files, tests };
  }
}

/** What a package offers to others. Its subpaths are grouped by their first part. */
function* exportsOf(project: Project, manifest: Manifest, own: string): Iterable<EntrySurface> {
  const { exports, source, module, main, name } = manifest.json;
  const hasSubpaths = isRecord(exports) && Object.keys(exports).some((key) => key.startsWith('.'));
  const entries = Object.entries(hasSubpaths ? exports : { '.': exports ?? source ?? module ?? main });
  for (const [part, group] of groupBy(entries, ([subpath]) => subpath.split('/')[1] ?? '')) {
    const files = unique(group.flatMap(([, target]) => sourcesAt(project, manifest, target)));
    const specifier = [typeof name === 'string' ? name : own, part].filter(Boolean).join('/');
    // With several files, a test of one would run for a change to another.
    const tests = files.length === 1 ? testsImporting(project, files) : [];
    yield { name: part || own, description: `The entry point of ${specifier}`, files, tests };
  }
}

/** The commands and exports that the project's packages declare. */
export function packageSurfaces(project: Project): EntrySurface[] {
  return manifestsOf(project).flatMap((manifest) => {
    const own = nameOf(typeof manifest.json.name === 'string' ? manifest.json.name : manifest.folder) || 'main';
    return [...commandsOf(project, manifest, own), ...exportsOf(project, manifest, own)];
  });
}

/** Where nothing declares a way in, the graph shows it: the files that tests import and no other code does. */
export function graphRoots(project: Project): EntrySurface[] {
  const isSource = (file: string): boolean =>
    !isDevelopmentCode(project, file) && !runnableTests(project).includes(file);
  return project
    .sources()
    .filter((file) => isSource(file) && !project.importers(file).some((each) => isSource(each.file)))
    .map((file) => ({ name: titleOfFile(file), files: [file], tests: testsImporting(project, [file]) }))
    .filter(({ tests }) => tests.length > 0);
}
