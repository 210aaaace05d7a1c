import { breaksLayers, excerptOf, hasLoadEffects, importsOfExcerpt } from '../../packages/analysis/index.js';
import {
  Components,
  cyclesOf,
  groupBy,
  importedNames,
  remember,
  shortestChain,
  type Import,
  type Project,
} from '../../packages/engine/index.js';
import { isIndex, isUsedOnlyAsType } from '../../packages/languages/index.js';

/** Past this many imports, weighing each against the whole cycle is too slow, and one cycle stands for it. */
const MOST_WEIGHED = 300;
const MOST_REFINED = 8;
const TYPES_ONLY = 0.1;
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

/** Types cost next to nothing to cut. */
function leastCost(project: Project, imported: Import): number {
  return isUsedOnlyAsType(project, imported) ? TYPES_ONLY : costOf(project, imported);
}

/** What takes a parse of the target to know: names that cannot be lifted out cost more. */
function refinedCost(project: Project, imported: Import): number {
  const { target = '' } = imported;
  const cost = leastCost(project, imported);
  if (cost === TYPES_ONLY || isIndex(target)) return cost;
  const names = importedNames(imported).map((name) => name.imported);
  const excerpt = names.includes('default') ? undefined : excerptOf(project, target, names);
  const cycles = project.memo(cyclesOf);
  const leadsBack = (each: Import): boolean =>
    !each.typeOnly && cycles.around(each.target ?? '') === cycles.around(target);
  const canBeLifted =
    excerpt &&
    !project.exports(target).every(({ name, local }) => excerpt.locals.has(local ?? name)) &&
    !hasLoadEffects(project, target) &&
    !importsOfExcerpt(project, target, excerpt).some(leadsBack);
  if (!canBeLifted) return cost + WHOLE_MODULE / 2;
  return cost + Math.min(0.9, excerpt.statements.reduce((sum, { start, end }) => sum + end - start, 0) / 10_000);
}

/** Those of some imports that lie on a cycle among them. */
export function importsInCycles<Edge extends Pick<Import, 'file' | 'target'>>(imports: readonly Edge[]): Edge[] {
  const byFile = groupBy(imports, ({ file }) => file);
  const components = new Components((file) => (byFile.get(file) ?? []).map(({ target = '' }) => target));
  return imports.filter(({ file, target = '' }) => components.of(file) === components.of(target));
}

const knownEdges = (): Map<readonly string[], Import> => new Map();

/** The import whose removal undoes the most of a cycle for the least work. One that must go anyway comes first. */
export function cheapestEdge(project: Project, members: readonly string[]): Import {
  return remember(project.memo(knownEdges), members, () => weighEdges(project, members));
}

function weighEdges(project: Project, members: readonly string[]): Import {
  const cycles = project.memo(cyclesOf);
  const all = members.flatMap((file) => cycles.importsInside(file));
  const isSmall = all.length <= MOST_WEIGHED;
  const forbidden = all.filter((each) => breaksLayers(project, each));
  const candidates =
    forbidden.length > 0 ? forbidden : isSmall ? all : cycleFrom(project, cycles.importsInside(members[0] as string));
  const edges = [...groupBy(candidates, ({ file, target }) => `${file}\0${target}`).values()].map((imports) => ({
    imports,
    gain: isSmall ? all.length - importsInCycles(all.filter((each) => !imports.includes(each))).length : 1,
  }));
  const priceOf = ({ imports, gain }: (typeof edges)[number], cost: typeof costOf): number =>
    imports.reduce((sum, each) => sum + cost(project, each), 0) / gain;
  let best = { edge: edges[0], price: Infinity };
  const priced = edges.map((edge) => ({ edge, rough: priceOf(edge, costOf) })).sort((a, b) => a.rough - b.rough);
  for (const { edge } of priced.slice(0, MOST_REFINED)) {
    if (priceOf(edge, leastCost) >= best.price) continue;
    const price = priceOf(edge, refinedCost);
    if (price < best.price) best = { edge, price };
  }
  return best.edge?.imports[0] as Import;
}
