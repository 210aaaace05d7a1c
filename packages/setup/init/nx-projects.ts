import {
  folderOf,
  groupBy,
  isWithin,
  joinPath,
  readDataFile,
  relativePath,
  toRecord,
  unique,
  unlessUserError,
  type Project,
} from '../../engine/index.js';
import type { DomainsSetting } from './config-fragment.js';
import { excluding } from './file-selection.js';
import { anyOf, compact, patternFor } from './patterns.js';
import { textsIn } from './read/lint-configs.js';

export interface NxProject {
  folder: string;
  tags: readonly string[];
}

/** The projects below the root that hold a source file. Use it through `project.memo`. */
export function nxProjectsOf(project: Project): NxProject[] {
  const found = unique(project.sources().map(folderOf)).flatMap(
    (folder) => project.layout.tags?.projectOf(folder) ?? [],
  );
  return unique(found).filter(({ folder }) => folder !== '');
}

function aliasTargets({ view }: Project): string[] {
  const file = view.kind('tsconfig.base.json') ? 'tsconfig.base.json' : 'tsconfig.json';
  const { compilerOptions } = toRecord(unlessUserError(() => readDataFile(view, file).value));
  return textsIn(Object.values(toRecord(toRecord(compilerOptions).paths))).map((path) => joinPath('', path));
}

/** Closes each library to all but the files that the workspace's aliases lead to. */
export function sealedLibraries(project: Project): DomainsSetting[] {
  const projects = project.memo(nxProjectsOf).map(({ folder }) => folder);
  const targets = groupBy(aliasTargets(project), (path) => project.layout.tags?.projectOf(folderOf(path))?.folder);
  const entriesOf = (folder: string): string[] => {
    const usual = ['src/index.ts', 'src/public-api.ts']
      .map((path) => `${folder}/${path}`)
      .filter((path) => project.has(path));
    return (targets.get(folder) ?? (project.resolver.manifests.at(folder)?.json.exports ? [] : usual)).map((path) =>
      relativePath(folder, path),
    );
  };
  const isClosed = (folder: string): boolean =>
    entriesOf(folder).length > 0 &&
    entriesOf(folder).every((path) => project.has(`${folder}/${path}`)) &&
    !projects.some((other) => other !== folder && isWithin(folder, other));
  const closed = projects.filter(isClosed);
  if (closed.length === 0) return [];
  const tops = anyOf(closed.map((folder) => patternFor(folder.split('/')[0] ?? '')));
  const entries = unique(closed.flatMap(entriesOf));
  const holders = project
    .files()
    .flatMap((file) =>
      entries.flatMap((entry) => (file.endsWith(`/${entry}`) ? file.slice(0, -entry.length - 1) : [])),
    );
  const open = unique(holders).filter(
    (folder) => !closed.includes(folder) && closed.some((other) => other.split('/')[0] === folder.split('/')[0]),
  );
  const spared = excluding(compact(open.map(patternFor)));
  return [
    {
      folders: [`${tops}/**/<domain>`, ...spared],
      public: compact(entries),
      sealed: true,
      why: 'A library is used through its entry point.',
    },
  ];
}
