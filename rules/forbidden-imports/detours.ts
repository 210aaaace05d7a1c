import {
  describeMovable,
  goThrough,
  importFromElsewhere,
  inversionDirection,
  isForEffect,
  isPlainCode,
  isStandIn,
  knowsImporters,
  layersOpenTo,
  markAsType,
  mayImport,
  moveImporter,
  moveRemedy,
  moveTarget,
  nameForLayer,
  partOfFile,
  subjectOf,
  useInjectedWrapper,
  useWrapper,
  wantedBy,
} from '../../packages/analysis/index.js';
import { childPath, folderOf, nameOf, type Import, type Project, type Remedy } from '../../packages/engine/index.js';
import type { Prohibition } from './prohibition.js';

/** Splits the wanted declarations off a file that leads to something forbidden, when they do not lead there themselves. */
function* splitOff(project: Project, prohibition: Prohibition, first: Import, target: string): Iterable<Remedy> {
  const movable = partOfFile(project, wantedBy(project, first, target));
  if (!movable || movable.imports.some((each) => prohibition.chainFrom(each))) return;
  const layer = project.layout.layerOf(movable.file);
  const to = childPath(folderOf(movable.file), layer ? nameForLayer(layer, movable.fileName) : movable.fileName);
  if (project.view.kind(to)) return;
  const description = `Move ${describeMovable(movable)} to ${to}, which then leads to nothing forbidden.`;
  yield* moveRemedy(project, description, [{ movable, to }], [{ ...first, target: movable.file }], {
    finding: first.file,
    needsRerouting: movable.file !== target,
  });
}

/** The ways around a forbidden import or chain. */
export function* detours(project: Project, prohibition: Prohibition, chain: readonly Import[]): Iterable<Remedy> {
  const first = chain[0] as Import;
  const { file, target, typeOnly } = first;
  const { allowTypes, transitive } = prohibition.entry;
  const layer = project.layout.layerOf(file);
  if (allowTypes) yield* markAsType(project, first);
  if (target !== undefined) {
    yield* importFromElsewhere(project, first, (origin) => [origin.file]);
    const wanted = wantedBy(project, first, target);
    const layers = layer ? layersOpenTo(project, layer, typeOnly) : project.config.layers;
    if (chain.length > 1) yield* splitOff(project, prohibition, first, target);
    if (!transitive) {
      const others = layers.filter((other) => other !== layer);
      yield* useWrapper(project, first, wanted, others);
      yield* useInjectedWrapper(project, first, { wanted, mayHave: (each) => mayImport(project, each, target) });
    }
    // Moving forbidden code to an allowed path would only dodge the entry. What only describes or computes is another matter.
    if (chain.length === 1)
      yield* moveTarget(project, first, wanted, {
        layers,
        mayScan: knowsImporters(project),
        accepts: isPlainCode,
      });
  }
  if (project.isUnwritten(file)) yield* moveImporter(project, file, false);
}

/** What to decide when there is no way around. */
export function forbiddenDirection(
  project: Project,
  prohibition: Prohibition,
  chain: readonly Import[],
): string | undefined {
  const [first, last] = [chain[0] as Import, chain.at(-1) as Import];
  const { file, target, kind } = first;
  if (isStandIn(file) || isStandIn(target)) return undefined;
  const wanted = target === undefined ? undefined : wantedBy(project, first, target);
  const mayHave = (other: string): boolean =>
    !prohibition.from.hasFile(other) && (target === undefined || mayImport(project, other, target));
  // A file between would only make the chain longer, and one that is forbidden itself is no way round.
  const mayGoThrough = !prohibition.entry.transitive && kind !== 'export' && !isForEffect(first);
  const levelOf = (path: string): number => project.layout.layerOf(path)?.level ?? NaN;
  const isAbove =
    /controller|resolver|route/i.test(nameOf(file)) || (target !== undefined && levelOf(file) > levelOf(target));
  const direction =
    (mayGoThrough && goThrough(project, first, { wanted, mayHave, isAbove })) ||
    inversionDirection(project, first, { mayHave });
  return first === last ? direction : `${direction} The chain ends where ${last.file} imports ${subjectOf(last)}.`;
}
