import { importsOfAnyFile, possibleTargets, testMarksFact } from '../../analysis/index.js';
import { childPath, fileByFile, folderOf, nameOf, remember, unique, type Project } from '../../engine/index.js';
import { isScript } from '../../languages/index.js';

export interface Users {
  /** The files whose behaviour in a test depends directly on this one. */
  of(file: string): readonly string[];
  /** Scripts that could not be read, and so may use any file. */
  unread: string[];
  /** Scripts that load the structural tests, which read every source file. */
  structural: string[];
}

/** The import graph reversed, with what a runner adds to it: mocked modules, manual mocks and snapshots. */
export function findUsers(project: Project): Users {
  const users = new Map<string, string[]>();
  const unread: string[] = [];
  const structural: string[] = [];
  // Grows while it is walked, by the generated and nested files that the project's own lead into.
  const scripts = new Set(project.scripts());
  for (const file of scripts) {
    const marks = project.fact(testMarksFact, file);
    if (!marks && project.view.kind(file) === 'file') unread.push(file);
    const loads = (marks?.loads ?? []).map((specifier) => {
      return { specifier, resolution: project.resolver.resolve(file, specifier) };
    });
    const imports = importsOfAnyFile(project, file);
    if (imports.some(({ specifier }) => specifier === 'harness-verify/vitest')) structural.push(file);
    const uses = [...imports, ...loads].flatMap((each) => possibleTargets(project, each));
    for (const used of unique(uses)) {
      remember(users, used, () => []).push(file);
      if (isScript(used)) scripts.add(used);
    }
  }
  for (const file of project.sources().filter((each) => !isScript(each))) {
    const imported = fileByFile(project.imports(file)).flatMap(({ target }) => target ?? []);
    const implied = project.catalog.languages.of(file)?.loadedWith?.(project, file) ?? [];
    if (project.facts.troubleOf(file)?.kind === 'unreadable') unread.push(file);
    for (const used of unique([...imported, ...implied])) remember(users, used, () => []).push(file);
  }
  return {
    of: (file) => [...(users.get(file) ?? []), ...snapshotOwner(file), ...mockedBy(project, file)],
    unread,
    structural,
  };
}

/** Vitest's and jest's, node:test's and Playwright's places for the snapshots of a test file. */
function snapshotOwner(file: string): string[] {
  const inFolder = /^(.*\/)?__(?:snapshots|screenshots)__\/(?:(.+?\.[cm]?[jt]sx?)\/.*|(.+)\.snap)$/s.exec(file);
  if (inFolder) return [`${inFolder[1] ?? ''}${inFolder[2] ?? inFolder[3]}`];
  return /^(.+\.[cm]?[jt]sx?)(?:\.snap(?:shot)?$|-snapshots\/)/s.exec(file)?.slice(1, 2) ?? [];
}

/** The module that a file in a `__mocks__` folder stands in for. None for the mock of a package. */
export function mockedBy(project: Project, file: string): string[] {
  if (nameOf(folderOf(file)) !== '__mocks__') return [];
  const stem = nameOf(file).replace(/\.\w+$/, '');
  const original = project.resolver.lookup.find(childPath(folderOf(folderOf(file)), stem));
  return original === undefined ? [] : [original];
}
