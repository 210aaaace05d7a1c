import {
  featureIdsOf,
  filesOfTests,
  reachFrom,
  runnableTests,
  surfaceMapOf,
  surfacesOfPath,
  testsOfFeature,
  unlistedFeatures,
  withIgnoredFiles,
} from '../../analysis/index.js';
import {
  compareText,
  folderOf,
  groupBy,
  nameOf,
  remember,
  unique,
  UserError,
  type Project,
} from '../../engine/index.js';
import { withoutScriptExtension } from '../../languages/index.js';

export interface ProposedSurface {
  files: string[];
  features?: string[];
  /** In a project whose tests belong to no feature. */
  tests?: string[];
}

/** What `harness-verify surfaces --json` prints. */
export interface MapProposal {
  schemaVersion: 1;
  /** New surfaces, for the files that tests reach and that no surface holds. */
  surfaces: Record<string, ProposedSurface>;
  /** For each present surface, the features that it should also list. */
  missingFeatures: Record<string, string[]>;
}

const TEST_SUPPORT = /(?:^|\/)(?:__\w+__|tests?|e2e)\//;

/** Proposes what the map lacks, from what the tests import. */
export function proposeMap(project: Project): MapProposal {
  if (runnableTests(project).length === 0)
    throw new UserError('There is no test, so there are no imports to propose a map from.');
  const hasFeatureTests = featureIdsOf(project).some((id) => filesOfTests(testsOfFeature(project, id)).length > 0);
  const proposed = hasFeatureTests ? surfacesByFeatures(project) : surfacesByTests(project);
  const taken = new Set(surfaceMapOf(project).surfaces.map(({ name }) => name));
  const missing = groupBy(unlistedFeatures(project), ({ surface }) => surface.name);
  return {
    schemaVersion: 1,
    surfaces: Object.fromEntries(
      proposed.map(({ files, ...rest }) => [freeName(files, taken), { files: asPatterns(project, files), ...rest }]),
    ),
    missingFeatures: Object.fromEntries([...missing].map(([name, all]) => [name, all.map(({ id }) => id)])),
  };
}

/** Each source file that is in no surface, with the owners that reach it. Sorted by path. */
function ownersOfFiles(
  project: Project,
  reaches: Iterable<[owner: string, files: Iterable<string>]>,
): [string, string[]][] {
  const owners = new Map<string, string[]>();
  for (const [owner, files] of reaches) for (const file of files) remember(owners, file, () => []).push(owner);
  const tests = new Set(runnableTests(project));
  const isSource = (file: string): boolean =>
    project.has(file) && !tests.has(file) && !project.layout.isTest(file) && !TEST_SUPPORT.test(file);
  return [...owners]
    .filter(([file]) => isSource(file) && surfacesOfPath(project, file).length === 0)
    .sort(([a], [b]) => compareText(a, b));
}

/** The files of one folder that the same features rest on make one surface. */
function surfacesByFeatures(project: Project): ProposedSurface[] {
  const reachOf = (id: string): Iterable<string> =>
    reachFrom(withIgnoredFiles(project), filesOfTests(testsOfFeature(project, id))).keys();
  const owners = ownersOfFiles(
    project,
    featureIdsOf(project).map((id) => [id, reachOf(id)]),
  );
  return [...groupBy(owners, ([file, ids]) => [folderOf(file), ...ids].join('\0')).values()].map((group) => ({
    files: group.map(([file]) => file),
    features: group[0]?.[1] ?? [],
  }));
}

/** One surface for each folder, with the tests that import from it. */
function surfacesByTests(project: Project): ProposedSurface[] {
  const importedBy = (test: string): string[] =>
    withIgnoredFiles(project)
      .imports(test)
      .flatMap(({ target }) => target ?? []);
  const owners = ownersOfFiles(
    project,
    runnableTests(project).map((test) => [test, importedBy(test)]),
  );
  return [...groupBy(owners, ([file]) => folderOf(file)).values()].map((group) => ({
    files: group.map(([file]) => file),
    tests: unique(group.flatMap(([, tests]) => tests))
      .sort()
      .map(asPattern),
  }));
}

/** A character that a glob would read as a wildcard is matched by "?". */
function asPattern(path: string): string {
  return path.replace(/[*{}\\]|^!|[+@!](?=\()/g, '?');
}

/** A whole folder is written as a glob, which also holds the files that are added to it later. */
function asPatterns(project: Project, files: readonly string[]): string[] {
  const folder = folderOf(files[0] ?? '');
  const isWhole =
    folder !== '' &&
    files.length > 2 &&
    project.files(folder).filter((file) => folderOf(file) === folder).length === files.length;
  return isWhole ? [`${asPattern(folder)}/*`] : files.map(asPattern);
}

/** The last part of the path, with as many folders before it as make it unique. */
function freeName(files: readonly string[], taken: Set<string>): string {
  const [first = ''] = files;
  const own =
    files.length === 1 && withoutScriptExtension(nameOf(first)) !== 'index'
      ? withoutScriptExtension(first)
      : folderOf(first);
  const parts = (own || 'root').split('/');
  const names = parts.map((_, at) => parts.slice(-1 - at).join('.'));
  let name = names.find((each) => !taken.has(each));
  for (let count = 2; name === undefined || taken.has(name); count++) name = `${names[0]}-${count}`;
  taken.add(name);
  return name;
}
