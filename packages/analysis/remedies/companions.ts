import { childPath, entryNames, extensionOf, folderOf, nameOf, unique, type Project } from '../../engine/index.js';
import { isScript, platformSuffixOf, withoutScriptExtension } from '../../languages/index.js';

const TEST = /^\.(?:test|spec|stories)\.\w+$/;

function withoutPlatform(path: string): string {
  const stem = withoutScriptExtension(nameOf(path));
  return stem.slice(0, stem.length - platformSuffixOf(path).length);
}

/** The files in a folder whose names are a stem and an ending, each with the path that it gets when the stem moves. */
function namesakes(
  project: Project,
  from: string,
  to: string,
  folder: string,
  fits: (ending: string) => boolean,
): [string, string][] {
  const [stem, newStem] = [withoutPlatform(from), withoutPlatform(to)];
  const [here, there] = [childPath(folderOf(from), folder), childPath(folderOf(to), folder)].map((path) =>
    path.replace(/\/$/, ''),
  ) as [string, string];
  return entryNames(project.view, here)
    .filter((name) => name.startsWith(`${stem}.`) && fits(name.slice(stem.length)) && childPath(here, name) !== from)
    .sort()
    .map((name) => [childPath(here, name), childPath(there, newStem + name.slice(stem.length))]);
}

/**
 * The moves together with those of the files that a tool finds by another's place: platform variants, declarations,
 * manual mocks and snapshots.
 */
export function withCompanions(project: Project, moves: ReadonlyMap<string, string>): Map<string, string> {
  const all = new Map(moves);
  for (const [from, to] of [...moves].filter(([path]) => isScript(path))) {
    const isVariant = (ending: string): boolean => isScript(`a${ending}`) && withoutPlatform(`a${ending}`) === 'a';
    // Two plain files that differ only in their extension have nothing to do with each other.
    const isPlain = (path: string): boolean => withoutPlatform(path) + extensionOf(path) === nameOf(path);
    const isBound = (ending: string): boolean => isVariant(ending) && !(isPlain(from) && isPlain(`a${ending}`));
    const companions = [
      ...namesakes(project, from, to, '', isBound),
      ...namesakes(project, from, to, '__mocks__', isVariant),
      ...namesakes(project, from, to, '__snapshots__', (ending) => ending === `${extensionOf(from)}.snap`),
    ];
    for (const [path, destination] of companions)
      if (!all.has(path) && path !== destination) all.set(path, destination);
  }
  return all;
}

/** A test runner may be set to keep snapshots anywhere, and finds them by the test's path. */
function keepsSnapshotsElsewhere(project: Project, test: string): boolean {
  return (
    /\b(?:toMatch|toThrowErrorMatching)(?:Image|File)?Snapshot\(|\btoHaveScreenshot\(/.test(project.text(test) ?? '') &&
    !project.view.kind(childPath(folderOf(test), `__snapshots__/${nameOf(test)}.snap`))
  );
}

/** The moves of the tests and stories that lie beside a file. */
export function testsBeside(project: Project, from: string, to: string): [string, string][] {
  return namesakes(project, from, to, '', (ending) => TEST.test(ending)).filter(
    ([test]) => !keepsSnapshotsElsewhere(project, test),
  );
}

export function isStyleSheet(path: string): boolean {
  return /\.(?:s?css|sass|less)$/.test(path);
}

/** Whether a style sheet or a vector image means the same wherever it lies. */
export function namesNoFile(project: Project, file: string): boolean {
  return !/@(?:import|use|forward)|url\((?!["']?(?:data:|#))|composes:/.test(project.text(file) ?? '@import');
}

/** The moves of the style sheets that only a file imports, that bear its name, and that name no other file. */
export function stylesBeside(project: Project, from: string, to: string): [string, string][] {
  return namesakes(project, from, to, '', isStyleSheet).filter(
    ([sheet]) =>
      unique(project.importers(sheet).map(({ file }) => file)).join() === from && namesNoFile(project, sheet),
  );
}

/** Whether other files stand in for this one on some platforms, or declare its types. */
export function hasVariants(project: Project, file: string): boolean {
  const moves = withCompanions(project, new Map([[file, `${file}/${nameOf(file)}`]]));
  return [...moves.keys()].some((each) => each !== file && folderOf(each) === folderOf(file));
}
