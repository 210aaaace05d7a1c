import {
  importedNames,
  isIndex,
  isUsedOnlyAsType,
  originOf,
  replace,
  respecify,
  shortList,
  specifierFor,
  type Import,
  type Project,
  type Remedy,
} from '../engine/index.js';

/** `import type`, when the names are used only as types. */
export function* markAsType(project: Project, imported: Import): Iterable<Remedy> {
  if (imported.typeOnly || imported.kind !== 'import' || /\btype\s|^\w+\s*,/.test(imported.clause)) return;
  if (!isUsedOnlyAsType(project, imported)) return;
  const at = imported.statementStart + 'import'.length;
  const edits = [replace(imported.file, { start: at, end: at }, ' type')];
  yield { description: 'Write `import type`: the names are used only as types.', safe: true, edits };
}

/** Another file, among the candidates, that exports the very same declarations. */
export function* importFromElsewhere(
  project: Project,
  imported: Import,
  candidates: Iterable<string>,
): Iterable<Remedy> {
  const { file, target } = imported;
  const names = importedNames(imported).map((name) => name.imported);
  if (target === undefined || names.length === 0 || names.includes('*')) return;
  const declaredAt = (module: string, name: string): string | undefined => {
    const origin = originOf(project, module, name);
    return origin && `${origin.file}\0${origin.name}`;
  };
  for (const candidate of [...candidates].sort((a, b) => Number(isIndex(b)) - Number(isIndex(a)))) {
    const isSame = (name: string): boolean =>
      declaredAt(candidate, name) !== undefined && declaredAt(candidate, name) === declaredAt(target, name);
    if (candidate === target || candidate === file || !names.every(isSame)) continue;
    const specifier = specifierFor(
      project,
      file,
      candidate,
      imported.kind === 'planned' ? undefined : imported.specifier,
    );
    const description = `Import from "${specifier}", which already exports ${shortList(names)}.`;
    yield imported.kind === 'planned'
      ? {
          description,
          trial: { imports: [{ file, to: { path: candidate }, clause: imported.clause, typeOnly: imported.typeOnly }] },
        }
      : { description, safe: true, edits: [respecify(project, file, imported, specifier)] };
  }
}

/** The team's own advice, from the config. */
export function teamAdvice(fix: string | undefined): Remedy[] {
  return fix === undefined ? [] : [{ description: fix }];
}
