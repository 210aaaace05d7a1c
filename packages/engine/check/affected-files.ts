import { dependents } from '../graph/chains.js';
import { forwardedFiles } from '../graph/origins.js';
import type { ActiveRule, ChangeContext, Project } from '../model.js';

/** The files with an import that leads to a created file. */
function newlyResolved(after: Project, created: ReadonlySet<string>): string[] {
  if (created.size === 0) return [];
  return after.sources().filter((file) => after.imports(file).some(({ target }) => created.has(target ?? '')));
}

/** Where imports rest on the text of other files, an edit can lead an unchanged file's imports elsewhere. */
function redirected({ before, after, paths }: ChangeContext): string[] {
  const { languages } = after.catalog;
  const touched = new Set(
    [...paths].filter((path) => languages.isResolvedAnew(path)).map((path) => languages.of(path)),
  );
  const targets = (project: Project, file: string): string =>
    project
      .writtenImports(file)
      .map(({ target, resolution }) => target ?? resolution.to)
      .join('\0');
  return touched.size === 0
    ? []
    : after
        .sources()
        .filter((file) => touched.has(languages.of(file)) && targets(before, file) !== targets(after, file));
}

/** The files that may now get another declaration for a name, directly or through re-exports. */
function usersOfChangedExports({ before, after, paths }: ChangeContext): string[] {
  const signature = (project: Project, file: string): string =>
    JSON.stringify([
      forwardedFiles(project, file),
      project.exports(file).map(({ name, typeOnly, from }) => [name, typeOnly, from?.name]),
    ]);
  const changed = [...paths].filter((file) => after.has(file) && signature(before, file) !== signature(after, file));
  const barrels = dependents(after, changed, ({ file, target = '' }) => forwardedFiles(after, file).includes(target));
  return [...barrels.keys()].flatMap((barrel) => after.importers(barrel).map(({ file }) => file));
}

/** The files in which a change can cause a violation. */
export function affectedFiles(change: ChangeContext, rules: readonly ActiveRule[], exhaustive: boolean): string[] {
  const { before, after, paths } = change;
  const isRewritten = (path: string): boolean => after.text(path) !== before.text(path);
  const changesEverything = [...paths].some((path) => before.steersResolution(path) && isRewritten(path));
  if (changesEverything || before.config !== after.config) return [...after.files()];
  const files = new Set(paths);
  const addImportersOf = (path: string): void => {
    for (const { file } of before.importers(path)) files.add(file);
  };
  const created = new Set(
    [...paths].filter((path) => before.view.kind(path) !== 'file' && after.view.kind(path) === 'file'),
  );
  for (const path of paths)
    if (before.view.kind(path) === 'file' && after.view.kind(path) !== 'file') addImportersOf(path);
  for (const path of created) {
    for (const shadowed of after.catalog.languages.of(path)?.shadowedBy?.(path, before, after) ?? [])
      addImportersOf(shadowed);
  }
  const widened = exhaustive ? { ...change, paths: new Set([...paths, ...newlyResolved(after, created)]) } : change;
  for (const file of exhaustive ? [...widened.paths, ...usersOfChangedExports(widened), ...redirected(change)] : [])
    files.add(file);
  for (const { rule, options } of rules) {
    for (const file of rule.reach?.({ project: after, options, change }, widened) ?? []) files.add(file);
  }
  return [...files].filter((file) => after.has(file)).sort();
}
