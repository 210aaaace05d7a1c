import { leadsTo, obstacleToUnlisting, removeLines, repoint, routesTo } from '../../analysis/index.js';
import { importedNames, originOf, unique, type Import, type Project, type TextEdit } from '../../engine/index.js';
import { dropNames, followNames } from './split-imports.js';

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
  const sources = importedNames(imported).map((name) =>
    moved.includes(name.imported)
      ? { file, name: { ...name, imported: ownName(name.imported) } }
      : { file: target, name },
  );
  return repoint(project, imported, sources) ?? [];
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
  const { layout } = project;
  const own = layout.layerOf(file);
  const routes = own ? routesTo(project, { file, names: [] }) : [];
  const refused = routes.filter(
    (each) => own && each.kind === 'export' && !layout.mayImport(layout.layerOf(each.file) ?? own, own, each.typeOnly),
  );
  const barrels = unique(refused.map((each) => each.file));
  if (barrels.length === 0 || obstacleToUnlisting(project, routes, barrels) !== undefined) return [];
  return [
    ...refused.flatMap((each) => stopPassingOn(project, each, file)),
    ...routes
      .filter((each) => barrels.includes(each.target ?? '') && !refused.includes(each))
      .flatMap((each) => pointAt(project, each, file)),
  ];
}
