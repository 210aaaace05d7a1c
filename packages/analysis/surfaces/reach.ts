import {
  fileByFile,
  folderOf,
  groupBy,
  isOutside,
  isRelative,
  nameOf,
  remember,
  unique,
  type Import,
  type Project,
} from '../../engine/index.js';
import { importsFact, isIndex, isScript, withoutScriptExtension } from '../../languages/index.js';

/** A file's imports, also when the checker leaves the file out, as it does with generated code. */
export function importsOfAnyFile(project: Project, file: string): readonly Import[] {
  if (!isScript(file) || project.has(file)) return project.imports(file);
  if (isOutside(file) || /(?:^|\/)node_modules\//.test(file)) return [];
  return project.resolver.resolveSites(file, project.fact(importsFact, file)?.sites ?? []);
}

/** The files that a path may mean when it is not known where it starts: "lib/a" finds "src/lib/a.ts". */
export function filesEndingIn(project: Project, tail: string): string[] {
  const stem = withoutScriptExtension(tail);
  const endsInStem = (path: string): boolean => `/${path}`.endsWith(`/${stem}`);
  return (project.memo(filesByLastName).get(nameOf(stem)) ?? []).filter(
    (file) => endsInStem(withoutScriptExtension(file)) || (isIndex(file) && endsInStem(folderOf(file))),
  );
}

function filesByLastName(project: Project): Map<string, string[]> {
  const byName = groupBy(project.files(), (file) => nameOf(withoutScriptExtension(file)));
  for (const file of project.scripts().filter(isIndex)) remember(byName, nameOf(folderOf(file)), () => []).push(file);
  return byName;
}

/**
 * The files that an import may lead to. An alias that only a bundler's or a runner's config declares does not
 * resolve, and then every file that the rest of the specifier fits is taken, rather than none.
 */
export function possibleTargets(
  project: Project,
  { specifier, resolution }: Pick<Import, 'specifier' | 'resolution'>,
): string[] {
  if (resolution.to === 'file') return [...(resolution.files ?? [resolution.target])];
  if (resolution.to === 'generated') return [resolution.target];
  const isLost = resolution.to === 'missing' || (resolution.to === 'package' && !resolution.known);
  if (!isLost || isRelative(specifier)) return [];
  const path = specifier.replace(/\?.*$/s, '');
  return filesEndingIn(project, path.slice(path.indexOf('/') + 1).replace(/^[@#~$]/, ''));
}

/** Some files and all that they import, directly or not. Each maps to the file that imports it, nearest first. */
export function reachFrom(
  project: Project,
  files: readonly string[],
  targetsOf: (imported: Import) => readonly string[] = (imported) =>
    fileByFile([imported]).flatMap(({ target }) => target ?? []),
): Map<string, string | undefined> {
  const reached = new Map<string, string | undefined>(unique(files).map((file) => [file, undefined]));
  for (const file of reached.keys()) {
    for (const target of importsOfAnyFile(project, file).flatMap(targetsOf)) {
      if (!reached.has(target)) reached.set(target, file);
    }
  }
  return reached;
}

/** The way from where a search began to one of the files that it reached. */
export function chainTo(reached: ReadonlyMap<string, string | undefined>, file: string): string[] {
  const chain: string[] = [];
  for (let step: string | undefined = file; step !== undefined; step = reached.get(step)) chain.push(step);
  return chain.reverse();
}
