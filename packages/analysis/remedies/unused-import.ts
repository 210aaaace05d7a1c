import type { Import, Project, Remedy } from '../../engine/index.js';
import { isComponentFile, isScript, isTypeScript } from '../../languages/index.js';
import { hasLoadEffects } from './excerpts.js';
import { inPlaceOf } from './inversion.js';
import { localsOf, subjectOf } from './needers.js';
import { referencesIn } from './receivers.js';

/** Whether an import binds names, and the file's code mentions none of them. */
function isUnused(project: Project, imported: Import): boolean {
  const { file, kind } = imported;
  const locals = kind === 'import' && isScript(file) && !isComponentFile(file) ? localsOf(imported) : [];
  const text = project.text(file) ?? '';
  // Markup may compile to calls of a name that a pragma gives, and JavaScript's types stand in comments.
  const isNamedInComment = (local: string): boolean =>
    (!isTypeScript(file) || /@jsx/.test(text)) && text.split(local).length > 2;
  return (
    locals.length > 0 &&
    project.syntax(file) !== undefined &&
    locals.every((local) => referencesIn(project, file, local).length === 0 && !isNamedInComment(local))
  );
}

/** Removes an import that nothing uses, unless the program needs its target to load. */
export function* removeUnused(project: Project, imported: Import): Iterable<Remedy> {
  const { target, typeOnly } = imported;
  if (target === undefined || !isUnused(project, imported)) return;
  if (!typeOnly && hasLoadEffects(project, target)) return;
  yield {
    description: `Remove the import: nothing here uses ${subjectOf(imported)}.`,
    edits: [inPlaceOf(project, imported, [])],
  };
}
