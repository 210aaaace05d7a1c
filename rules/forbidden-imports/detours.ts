import {
  describeMovable,
  importFromElsewhere,
  inversionDirection,
  layersOpenTo,
  markAsType,
  mayImport,
  moveImporter,
  moveRemedy,
  moveTarget,
  nameForLayer,
  partOfFile,
  subjectOf,
  useWrapper,
  wantedBy,
} from '../../packages/analysis/index.js';
import { childPath, folderOf, type Import, type Project, type Remedy } from '../../packages/engine/index.js';
import type { Prohibition } from './prohibition.js';

/** Splits the wanted declarations off a file that leads to something forbidden, when they do not lead there themselves. */
function* splitOff(project: Project, prohibition: Prohibition, first: Import, target: string): Iterable<Remedy> {
  const movable = partOfFile(project, wantedBy(project, first, target));
  if (!movable || movable.imports.some((each) => prohibition.chainFrom(each))) return;
  const layer = project.layout.layerOf(movable.file);
  const to = childPath(folderOf(movable.file), layer ? nameForLayer(layer, movable.fileName) : movable.fileName);
  if (project.view.kind(to)) return;
  const description = `Move ${describeMovable(movable)} to ${to}, which then leads to nothing forbidden.`;
  yield* moveRemedy(
    project,
    description,
    [{ movable, to }],
    [{ ...first, target: movable.file }],
    movable.file === target ? undefined : first.file,
  );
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
    if (!transitive)
      yield* useWrapper(
        project,
        first,
        wanted,
        layers.filter((other) => other !== layer),
      );
    // Moving forbidden code to an allowed path would only dodge the entry. Its types are another matter.
    if (chain.length === 1)
      yield* moveTarget(project, first, wanted, {
        layers,
        mayScan: false,
        accepts: ({ holdsOnlyTypes }) => holdsOnlyTypes,
      });
  }
  if (project.isUnwritten(file)) yield* moveImporter(project, file, false);
}

/** What to decide when there is no way around. A chain can be cut at its first import or at its last. */
export function forbiddenDirection(
  project: Project,
  chain: readonly Import[],
  isBound: (file: string) => boolean,
): string | undefined {
  const [first, last] = [chain[0] as Import, chain.at(-1) as Import];
  const further =
    first === last ? undefined : `Or cut the chain at its end, where ${last.file} imports ${subjectOf(last)}.`;
  const mayHave = (file: string): boolean =>
    !isBound(file) && (first.target === undefined || mayImport(project, file, first.target));
  return inversionDirection(project, first, mayHave, further);
}
