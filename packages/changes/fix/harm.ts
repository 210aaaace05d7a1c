import { tryGit, type FileChange, type Import, type Project } from '../../engine/index.js';
import { isScript, reachesAcross } from '../../languages/index.js';
import { addedDiagnostic } from './compiler.js';
import { brokenLoadOrder } from './load-order.js';

/** A remedy or move that was not made, and why. */
export interface Skipped {
  rule: string | null;
  file: string;
  description: string;
  reason: string;
}

/** Whether git could bring a file back exactly as it is now. */
export function isCommitted({ root }: Project, file: string): boolean {
  const committed = tryGit(root, ['rev-parse', '--verify', '--quiet', `HEAD:./${file}`]);
  return committed !== undefined && committed === tryGit(root, ['hash-object', '--', file]);
}

function pathsAcross(project: Project, changes: readonly FileChange[]): Import[] {
  return changes
    .flatMap(({ path }) => (isScript(path) && project.has(path) ? project.writtenImports(path) : []))
    .filter(({ file, target, specifier }) => target !== undefined && reachesAcross(project, file, target, specifier));
}

/** What a change that breaks no rule would still break: the way into a library, the order of loading, or the compiler's check. */
export function harmOf(before: Project, changes: readonly FileChange[]): string | undefined {
  const after = before.withChange({ files: changes }, { keepConfig: true });
  const [old, now] = [pathsAcross(before, changes), pathsAcross(after, changes)];
  const across = old.length === 0 ? now[0] : undefined;
  if (across) return `${across.file} would reach into another package by the path "${across.specifier}"`;
  const disorder = brokenLoadOrder(before, after, changes);
  if (disorder !== undefined) return disorder;
  const diagnostic = addedDiagnostic(before, after, changes);
  return diagnostic && `the compiler would report ${diagnostic}`;
}
