import { guardedFeatureFile } from '../../analysis/index.js';
import {
  extensionOf,
  isOutside,
  type FileChange,
  type Import,
  type PlannedImport,
  type Project,
  type Violation,
} from '../../engine/index.js';
import { isScript, withoutScriptExtension } from '../../languages/index.js';
import { isGuarded } from '../guard/guard.js';
import { offence } from '../guard/offence.js';
import { asWarning, judgePlanned } from './judge.js';

/** One file of a tool call. */
export interface Write extends FileChange {
  /** New text whose place in the file is not known. `text` is then left out. */
  fragment?: string | undefined;
}

function newImports(before: Project, after: Project, path: string, oldPath = path): Import[] {
  const known = new Set(before.imports(oldPath).map(({ specifier, typeOnly }) => `${typeOnly}${specifier}`));
  return after.imports(path).filter(({ specifier, typeOnly }) => !known.has(`${typeOnly}${specifier}`));
}

/** A fragment is no file, so only the imports that it brings can be judged. */
function importsOfFragment(project: Project, { path, fragment }: Write): PlannedImport[] {
  const language = project.catalog.languages.of(path);
  if (fragment === undefined || !language) return [];
  const alone = project.withChange(
    { files: [{ path, text: (language.fragmentPrefix ?? '') + fragment }] },
    { keepConfig: true },
  );
  return newImports(project, alone, path).map(({ specifier, target, kind, clause, typeOnly, lazy }) => {
    const to = (kind === 'glob' || kind === 'url') && target !== undefined ? { path: target } : { specifier };
    return { file: path, to, clause, typeOnly, lazy };
  });
}

/** The file that an import of something unwritten will most likely find: "x.ts", or "x/index.ts". */
function likelyFile({ layout, view }: Project, { specifier }: Import, expected: string): string {
  const folder = withoutScriptExtension(expected);
  if (!isScript(expected) || isScript(specifier) || folder.endsWith('/index')) return expected;
  const index = `${folder}/index${extensionOf(expected)}`;
  const fitsBetter =
    (!layout.layerOf(expected) && layout.layerOf(index)) || (!layout.isPublic(expected) && layout.isPublic(index));
  return view.kind(folder) === 'folder' || fitsBetter ? index : expected;
}

/** Imports that the change brings and that lead to no file yet, by the file that they wait for. */
function awaitedFiles(project: Project, files: readonly FileChange[], imports: PlannedImport[]): Map<string, Import> {
  const after = project.withChange({ files, imports }, { keepConfig: true });
  const awaited = new Map<string, Import>();
  for (const { path, movedFrom } of files) {
    if (!after.imports(path).some(({ resolution }) => resolution.to === 'missing')) continue;
    for (const imported of newImports(project, after, path, movedFrom)) {
      const { resolution } = imported;
      if (resolution.to !== 'missing' || resolution.expected === undefined || isOutside(resolution.expected)) continue;
      const file = likelyFile(after, imported, resolution.expected);
      if (!project.view.kind(file) && !after.view.kind(file)) awaited.set(file, imported);
    }
  }
  return awaited;
}

function unpredictable(project: Project, { path, fragment }: Write): Violation[] {
  if (fragment === undefined || (path.endsWith('package.json') && !project.config.files.includes(path))) return [];
  if (!isGuarded(project, path) && path !== guardedFeatureFile(project)) return [];
  const advice = {
    why: 'A change to this file is compared with what it says now, which needs the exact result.',
    fallback: 'Replace text that matches the file exactly, or write the whole file.',
  };
  return [offence(project, path, `the result of this edit to ${path} cannot be predicted`, advice)];
}

/**
 * What stands against some writes; only errors should stop them. Agents write one file at a time, so an import of a
 * file that is not there yet is a warning, unless it would break a rule once that file is.
 */
export function judgeWrites(project: Project, writes: readonly Write[]): Violation[] {
  const files = writes.map(({ path, text, movedFrom }) => ({ path, text, movedFrom }));
  const imports = writes.flatMap((write) => importsOfFragment(project, write));
  const { added } = judgePlanned(project, { files, imports }, { thorough: false });
  const found = [...added, ...writes.flatMap((write) => unpredictable(project, write))];
  if (!added.some(({ rule }) => rule === 'no-unresolved') && project.config.rules.has('no-unresolved')) return found;
  const awaited = awaitedFiles(project, files, imports);
  if (awaited.size === 0) return found;
  const stubs = [...awaited.keys()].map((path) => ({ path }));
  const later = judgePlanned(project, { files: [...files, ...stubs], imports }, { thorough: false }).added;
  const written = new Set(files.map(({ path }) => path));
  const place = ({ rule, file, start, key }: Violation): string => `${rule}\0${file}\0${start}\0${key}`;
  const lasting = new Set(later.map(place));
  const willResolve = (violation: Violation): boolean =>
    violation.rule === 'no-unresolved' && !lasting.has(place(violation));
  const foreseen = later.filter(({ file, target }) => written.has(file) && awaited.has(target ?? ''));
  return [...found.map((each) => (willResolve(each) ? asWarning(each) : each)), ...foreseen];
}
