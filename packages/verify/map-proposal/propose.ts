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
import { graphRoots, packageSurfaces, type EntrySurface } from './entry-surfaces.js';
import { routeSurfaces } from './route-surfaces.js';

export interface ProposedSurface {
  description?: string;
  files: string[];
  features?: string[];
  tests?: string[];
}

/** What `harness-verify surfaces --json` prints. */
export interface MapProposal {
  schemaVersion: 1;
  /** New surfaces, for the ways into the program that no surface holds. */
  surfaces: Record<string, ProposedSurface>;
  /** For each present surface, the features that it should also list. */
  missingFeatures: Record<string, string[]>;
}

const TEST_SUPPORT = /(?:^|\/)(?:__\w+__|tests?|e2e)\//;

type Named = ProposedSurface & { name?: string };

/** Proposes what the map lacks, from the program's routes and entry points and from what the tests import. */
export function proposeMap(project: Project): MapProposal {
  const entries = entrySurfaces(project);
  if (entries.length === 0 && runnableTests(project).length === 0 && surfaceMapOf(project).surfaces.length === 0)
    throw new UserError('There is no test, route or entry point to propose a map from.');
  const hasFeatureTests = featureIdsOf(project).some((id) => filesOfTests(testsOfFeature(project, id)).length > 0);
  const proposed: Named[] = hasFeatureTests ? withFeatures(project, entries) : entries;
  const taken = new Set(surfaceMapOf(project).surfaces.map(({ name }) => name));
  const missing = groupBy(unlistedFeatures(project), ({ surface }) => surface.name);
  return {
    schemaVersion: 1,
    surfaces: Object.fromEntries(
      proposed.map(({ name, description, files, features, tests = [] }) => [
        freeName(files, taken, name),
        {
          ...(description !== undefined && { description }),
          files: asPatterns(project, files),
          ...(features?.length && { features }),
          ...(tests.length > 0 && { tests: tests.map(asPattern) }),
        },
      ]),
    ),
    missingFeatures: Object.fromEntries([...missing].map(([name, all]) => [name, all.map(({ id }) => id)])),
  };
}

function entrySurfaces(project: Project): EntrySurface[] {
  const claimed = new Set<string>();
  const isFree = (file: string): boolean => surfacesOfPath(project, file).length === 0;
  const declared = [...routeSurfaces(project, isFree), ...packageSurfaces(project)];
  const isBare = surfaceMapOf(project).surfaces.length + featureIdsOf(project).length === 0;
  return (isBare && declared.every(({ files }) => files.length === 0) ? graphRoots(project) : declared).flatMap(
    (surface) => {
      const files = surface.files.filter((file) => isFree(file) && claimed.size < claimed.add(file).size);
      return files.length > 0 ? [{ ...surface, files }] : [];
    },
  );
}

/** For each source file, the features whose tests import their way to it. */
function featuresByFile(project: Project): Map<string, string[]> {
  const features = new Map<string, string[]>();
  for (const id of featureIdsOf(project)) {
    const reached = reachFrom(withIgnoredFiles(project), filesOfTests(testsOfFeature(project, id)));
    for (const file of reached.keys()) remember(features, file, () => []).push(id);
  }
  return features;
}

/** Gives each entry the features that use it. The other files of one folder that the same features rest on make one surface. */
function withFeatures(project: Project, entries: readonly EntrySurface[]): Named[] {
  const features = featuresByFile(project);
  const placed = new Set([...entries.flatMap(({ files }) => files), ...runnableTests(project)]);
  const isSource = (file: string): boolean =>
    project.has(file) && !project.layout.isTest(file) && !TEST_SUPPORT.test(file);
  const rest = [...features]
    .filter(([file]) => isSource(file) && !placed.has(file) && surfacesOfPath(project, file).length === 0)
    .sort(([a], [b]) => compareText(a, b));
  return [
    ...entries.map((entry) => ({
      ...entry,
      features: unique([...entry.files, ...entry.tests].flatMap((file) => features.get(file) ?? [])),
    })),
    ...[...groupBy(rest, ([file, ids]) => [folderOf(file), ...ids].join('\0')).values()].map((group) => ({
      files: group.map(([file]) => file),
      features: group[0]?.[1] ?? [],
    })),
  ];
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
    files.every((file) => folderOf(file) === folder) &&
    project.files(folder).filter((file) => folderOf(file) === folder).length === files.length;
  return isWhole ? [`${asPattern(folder)}/*`] : files.map(asPattern);
}

/** The wanted name, or else the last part of the path, with as many folders before it as make it unique. */
function freeName(files: readonly string[], taken: Set<string>, wanted?: string): string {
  const [first = ''] = files;
  const own =
    files.length === 1 && withoutScriptExtension(nameOf(first)) !== 'index'
      ? withoutScriptExtension(first)
      : folderOf(first);
  const parts = (own || 'root').split('/');
  const names = [...(wanted === undefined ? [] : [wanted]), ...parts.map((_, at) => parts.slice(-1 - at).join('.'))];
  let name = names.find((each) => !taken.has(each));
  for (let count = 2; name === undefined || taken.has(name); count++) name = `${names[0]}-${count}`;
  taken.add(name);
  return name;
}
