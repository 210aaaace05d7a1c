import { importedNames, originOf, unique, type Import, type Project } from '../../engine/index.js';
import { isIndex, namesTaken } from '../../languages/index.js';

/** What an import is after: names that a file declares. With no names, anything in the file. */
export interface Wanted {
  file: string;
  names: readonly string[];
}

/** What an import is after, behind any re-exports when they all lead to one file. */
export function wantedBy(project: Project, imported: Import, target: string): Wanted {
  const isWhole = importedNames(imported).some((name) => name.imported === '*' && name.local === '*');
  const names = isWhole ? [] : namesTaken(project, imported).map((name) => name.imported);
  const origins = isIndex(target) ? names.map((name) => originOf(project, target, name)) : [];
  const [first] = origins;
  return first && first.name !== '*' && origins.every((origin) => origin?.file === first.file)
    ? { file: first.file, names: unique(origins.map((origin) => origin?.name ?? '')) }
    : { file: target, names: unique(names) };
}
