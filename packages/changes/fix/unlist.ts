import {
  leadsTo,
  obstacleToUnlisting,
  refusedReexports,
  removeLines,
  routesTo,
  specifierLike,
  statementFor,
  styleOf,
} from '../../analysis/index.js';
import {
  importedNames,
  originOf,
  replace,
  unique,
  type Import,
  type Project,
  type TextEdit,
} from '../../engine/index.js';
import { dropNames, followNames, nameRemovals } from './split-imports.js';

function namesFrom(project: Project, imported: Import, file: string): string[] {
  return importedNames(imported)
    .map((name) => name.imported)
    .filter((name) => name !== '*' && leadsTo(project, imported, name, { file, names: [] }));
}

function pointAt(project: Project, imported: Import, file: string): TextEdit[] {
  const { target = '' } = imported;
  const moved = namesFrom(project, imported, file);
  const ownName = (name: string): string => originOf(project, target, name)?.name ?? name;
  if (moved.every((name) => ownName(name) === name)) return followNames(project, imported, new Set(moved), file);
  const names = importedNames(imported).filter((name) => moved.includes(name.imported));
  const renamed = names.map((name) => ({ ...name, imported: ownName(name.imported) }));
  const style = styleOf(project, imported.file);
  const keyword = imported.kind === 'export' ? 'export' : 'import';
  const statement = statementFor(keyword, renamed, specifierLike(project, imported, file), style);
  const { statementStart: start, statementEnd: end } = imported;
  return names.length === importedNames(imported).length
    ? [replace(imported.file, { start, end }, statement)]
    : [
        ...nameRemovals(project, imported, new Set(names.map(({ local }) => local))),
        replace(imported.file, { start: end, end }, style.lineEnd + statement),
      ];
}

function stopPassingOn(project: Project, reexport: Import, file: string): TextEdit[] {
  const { statementStart: start, statementEnd: end } = reexport;
  if (reexport.target === file) return [removeLines(reexport.file, project.text(reexport.file) ?? '', { start, end })];
  const moved = namesFrom(project, reexport, file);
  const locals = importedNames(reexport).flatMap(({ imported, local }) => (moved.includes(imported) ? [local] : []));
  return dropNames(project, reexport, new Set(locals));
}

/** Takes a file that has moved up out of the barrels below it, and points their importers at the file. */
export function unlistingEdits(project: Project, file: string): TextEdit[] {
  const own = project.layout.layerOf(file);
  if (!own) return [];
  const routes = routesTo(project, { file, names: [] });
  const refused = refusedReexports(project, routes, own);
  const barrels = unique(refused.map((each) => each.file));
  if (barrels.length === 0 || obstacleToUnlisting(project, routes, barrels) !== undefined) return [];
  return [
    ...refused.flatMap((each) => stopPassingOn(project, each, file)),
    ...routes
      .filter((each) => barrels.includes(each.target ?? '') && !refused.includes(each))
      .flatMap((each) => pointAt(project, each, file)),
  ];
}
