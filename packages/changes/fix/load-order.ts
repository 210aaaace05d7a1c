import { isNeededOnLoad } from '../../analysis/index.js';
import {
  cyclesOf,
  importedNames,
  loadsEagerly,
  movesOf,
  remember,
  type FileChange,
  type Import,
  type Project,
} from '../../engine/index.js';
import { isErased } from '../../languages/index.js';

/** The imports that are read on load before their target has run, when the program starts at any file that none imports. */
function prematureImports(project: Project, isEntry: (file: string) => boolean = () => true): Import[] {
  const known = new Map<string, Import[]>();
  const loadsOf = (file: string): Import[] =>
    remember(known, file, () => project.imports(file).filter((each) => loadsEagerly(each) && !isErased(project, each)));
  const closing = new Set<Import>();
  const loaded = new Set(project.sources().flatMap((file) => loadsOf(file).map(({ target }) => target)));
  for (const entry of project.sources().filter((file) => !loaded.has(file) && isEntry(file))) {
    const hasRun = new Map([[entry, false]]);
    const stack = [{ file: entry, rest: loadsOf(entry).values() }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const imported = top.rest.next().value;
      const file = imported?.target ?? top.file;
      if (!imported) {
        hasRun.set(file, true);
        stack.pop();
      } else if (!hasRun.has(file)) {
        hasRun.set(file, false);
        stack.push({ file, rest: loadsOf(file).values() });
      } else if (!hasRun.get(file)) closing.add(imported);
    }
  }
  return [...closing].filter((each) => isNeededOnLoad(project, each));
}

/** How a change would make a cycle's files load in an order in which one reads a value too early. */
export function brokenLoadOrder(before: Project, after: Project, changes: readonly FileChange[]): string | undefined {
  const touchesCycle = (project: Project): boolean =>
    changes
      .flatMap(({ path }) => (project.has(path) ? project.imports(path) : []))
      .some(({ target }) => target !== undefined && project.memo(cyclesOf).around(target) !== undefined);
  if (!touchesCycle(before) && !touchesCycle(after)) return undefined;
  // Names outlast a move, which paths do not.
  const namesOf = (imported: Import): string[] => importedNames(imported).map(({ local }) => local);
  // Code that has been lifted into a file which none imports starts no program.
  const moved = new Set(movesOf(changes).values());
  const now = prematureImports(after, (file) => before.has(file) || moved.has(file));
  const old = new Set(now.length > 0 ? prematureImports(before).flatMap(namesOf) : []);
  const added = now.find((each) => namesOf(each).some((name) => !old.has(name)));
  return added && `${added.file} would read ${added.target} before that has loaded, as they are in a cycle`;
}
