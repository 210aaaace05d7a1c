import {
  importedNames,
  originOf,
  replace,
  shortList,
  type Import,
  type Project,
  type Remedy,
  type TextEdit,
} from '../../engine/index.js';
import { isComponentFile, isErased, isTypeScript, isUsedOnlyAsType } from '../../languages/index.js';
import { styleOf } from '../code/import-edits.js';
import { hasLoadEffects } from './excerpts.js';

function speaksTypeScript(project: Project, file: string): boolean {
  if (!isComponentFile(file)) return isTypeScript(file);
  return file.endsWith('.astro') || /<script[^>]*\slang=["']?ts/.test(project.text(file) ?? '');
}

function typeMarks(project: Project, imported: Import): TextEdit[] {
  const { file, kind, statementStart, start, statementEnd } = imported;
  const text = project.text(file) ?? '';
  const at = statementStart + kind.length;
  const clause = text.slice(at, start).replace(/(?<=[{,]\s*)type\s+(?!as\s+[\w$]+\s*[,}])(?=[\w$])/g, '');
  // `import type` takes a default name or a list, never both.
  const [, first, rest] = /^\s+([\w$]+)\s*,(.*)$/s.exec(clause) ?? [];
  if (first === undefined) return [replace(file, { start: at, end: start }, ` type${clause}`)];
  const own = ` type ${first} from ${text.slice(start, statementEnd)}${styleOf(project, file).lineEnd}`;
  return [replace(file, { start: at, end: start }, `${own}import type${rest}`)];
}

/** `import type`, when the names are used only as types. */
export function* markAsType(project: Project, imported: Import): Iterable<Remedy> {
  const { file, target, kind, clause } = imported;
  if (imported.typeOnly || target === undefined || !speaksTypeScript(project, file)) return;
  const names = importedNames(imported);
  if (kind === 'planned') {
    const trial = { imports: [{ file, to: { path: target }, clause, typeOnly: true }] };
    yield { description: 'If only its types are needed, write `import type`.', trial };
    return;
  }
  if (!isUsedOnlyAsType(project, imported)) return;
  const areTypes = names.every((name) => name.typeOnly || originOf(project, target, name.imported)?.typeOnly);
  const listed = shortList(names.map(({ local }) => local));
  // Where the compiler keeps the import, the mark also stops the target from loading.
  const safe = isErased(project, imported) || (areTypes && !hasLoadEffects(project, target));
  if (!safe && hasLoadEffects(project, target)) return;
  yield {
    description: `Write \`${kind} type\`: ${listed} ${names.length === 1 ? 'is used only as a type' : 'are used only as types'}.`,
    safe,
    edits: typeMarks(project, imported),
    cannotBreak: ['no-cycles'],
  };
}
