import { fileByFile, type Import } from '../language/imports.js';
import type { Project } from '../model.js';

/** The shortest chain of imports that begins with one of `first` and ends in one that `isGoal` accepts. */
export function shortestChain(
  first: readonly Import[],
  onward: (file: string) => readonly Import[],
  isGoal: (imported: Import) => boolean,
): Import[] | undefined {
  const cameFrom = new Map<Import, Import | undefined>(first.map((each) => [each, undefined]));
  const entered = new Set<string>();
  for (const imported of cameFrom.keys()) {
    if (isGoal(imported)) {
      const chain: Import[] = [];
      for (let hop: Import | undefined = imported; hop; hop = cameFrom.get(hop)) chain.push(hop);
      return chain.reverse();
    }
    for (const { target } of fileByFile([imported])) {
      if (target === undefined || entered.has(target)) continue;
      entered.add(target);
      for (const next of onward(target)) if (!cameFrom.has(next)) cameFrom.set(next, imported);
    }
  }
  return undefined;
}

/**
 * The given files and all that import them, directly or not, nearest first. Each maps to the import by which it
 * was reached; a given file maps to undefined. Scans the project.
 */
export function dependents(
  project: Project,
  files: Iterable<string>,
  follows: (imported: Import) => boolean = () => true,
): Map<string, Import | undefined> {
  const reached = new Map<string, Import | undefined>([...files].map((file) => [file, undefined]));
  for (const file of reached.keys()) {
    for (const imported of project.importers(file)) {
      if (!reached.has(imported.file) && follows(imported)) reached.set(imported.file, imported);
    }
  }
  return reached;
}
