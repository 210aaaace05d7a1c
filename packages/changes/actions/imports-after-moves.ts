import type { Change, PlannedImport, Project } from '../../engine/index.js';

/**
 * No edit is computed for Go, Python or PHP, so a move is judged as if its author mends the imports: each one that
 * the move breaks is planned again, between the new places.
 */
export function importsAfterMoves(project: Project, { files = [] }: Change): PlannedImport[] {
  const { languages } = project.catalog;
  const moves = new Map(
    files.flatMap(({ path, movedFrom }) =>
      movedFrom !== undefined && languages.of(path)?.terms ? [[movedFrom, path]] : [],
    ),
  );
  if (moves.size === 0) return [];
  const after = project.withChange({ files }, { keepConfig: true });
  const placeOf = (path: string): string => moves.get(path) ?? path;
  const isRewritten = (file: string): boolean => after.text(placeOf(file)) !== project.text(file);
  const imports = [...moves.keys()].flatMap((path) => [...project.importers(path), ...project.imports(path)]);
  const planned = new Map<string, PlannedImport>();
  for (const { file, target, start, typeOnly, lazy } of imports) {
    if (target === undefined || isRewritten(file)) continue;
    const now = after.imports(placeOf(file)).filter((each) => each.start === start);
    // A package is still there when only some of its files have left.
    const holds = now.some(
      (each) => each.target === placeOf(target) || (each.target !== undefined && languages.of(file)?.packageOf),
    );
    const key = `${file} ${languages.of(file)?.packageOf ? start : target}`;
    if (!holds) planned.set(key, { file: placeOf(file), to: { path: placeOf(target) }, typeOnly, lazy });
  }
  return [...planned.values()];
}
