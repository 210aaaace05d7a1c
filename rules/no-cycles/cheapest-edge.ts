import { partOfFile } from '../../packages/analysis/index.js';
import {
  Components,
  cyclesOf,
  groupBy,
  importedNames,
  shortestChain,
  type Import,
  type Project,
} from '../../packages/engine/index.js';
import { isIndex, isUsedOnlyAsType } from '../../packages/languages/index.js';

/** Past this many imports, weighing each against the whole cycle is too slow, and one cycle stands for it. */
const MOST_WEIGHED = 300;
const WHOLE_MODULE = 10;

/** The shortest cycle that begins with one of a file's imports. */
export function cycleFrom(project: Project, first: readonly Import[]): Import[] {
  const cycles = project.memo(cyclesOf);
  const inside = (file: string): Import[] => cycles.importsInside(file);
  return shortestChain(first, inside, ({ target }) => target === first[0]?.file) as Import[];
}

/** The work of doing without an import, in names to move. A re-export is what its file is for, so it costs the most. */
function costOf(project: Project, imported: Import): number {
  const names = importedNames(imported).map((name) => name.imported);
  if (imported.kind === 'export') return 2 * WHOLE_MODULE;
  if (names.length === 0 || names.includes('*')) return WHOLE_MODULE;
  return isIndex(imported.target ?? '') ? 0.5 : names.length;
}

/** What takes a parse to know: types cost nothing to cut, and names that cannot be lifted out cost more. */
function refinedCost(project: Project, imported: Import): number {
  const { target = '' } = imported;
  if (isUsedOnlyAsType(project, imported)) return 0.1;
  const cost = costOf(project, imported);
  if (isIndex(target)) return cost;
  const part = partOfFile(project, { file: target, names: importedNames(imported).map((name) => name.imported) });
  const cycles = project.memo(cyclesOf);
  const leadsBack = part?.imports.some(
    (each) => !each.typeOnly && cycles.around(each.target ?? '') === cycles.around(target),
  );
  return part && !leadsBack ? cost + Math.min(0.9, part.size / 10_000) : cost + WHOLE_MODULE / 2;
}

function importsLeftInCycles(imports: readonly Import[]): number {
  const byFile = groupBy(imports, ({ file }) => file);
  const components = new Components((file) => (byFile.get(file) ?? []).map(({ target = '' }) => target));
  return imports.filter(({ file, target = '' }) => components.of(file) === components.of(target)).length;
}

/** The import whose removal undoes the most of a cycle for the least work. */
export function cheapestEdge(project: Project, members: readonly string[]): Import {
  const cycles = project.memo(cyclesOf);
  const all = members.flatMap((file) => cycles.importsInside(file));
  const isSmall = all.length <= MOST_WEIGHED;
  const candidates = isSmall ? all : cycleFrom(project, cycles.importsInside(members[0] as string));
  const edges = [...groupBy(candidates, ({ file, target }) => `${file}\0${target}`).values()].map((imports) => ({
    imports,
    gain: isSmall ? all.length - importsLeftInCycles(all.filter((each) => !imports.includes(each))) : 1,
  }));
  const ranked = (some: typeof edges, cost: typeof costOf): typeof edges =>
    some
      .map((edge) => ({ edge, price: edge.imports.reduce((sum, each) => sum + cost(project, each), 0) / edge.gain }))
      .sort((a, b) => a.price - b.price)
      .map(({ edge }) => edge);
  return ranked(ranked(edges, costOf).slice(0, 8), refinedCost)[0]?.imports[0] as Import;
}
