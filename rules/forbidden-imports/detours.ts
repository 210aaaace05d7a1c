import { childPath, folderOf, type Import, type Project, type Remedy } from '../../packages/engine/index.js';
import {
  describePiece,
  importFromElsewhere,
  layersOpenTo,
  markAsType,
  moveImporter,
  moveTarget,
  nameForLayer,
  partOfFile,
  trialOf,
  useWrapper,
  wantedBy,
} from '../../packages/remedies/index.js';
import type { Prohibition } from './prohibition.js';

/** Splits the wanted declarations off a file that leads to something forbidden, when they do not lead there themselves. */
function* splitOff(project: Project, prohibition: Prohibition, first: Import, target: string): Iterable<Remedy> {
  const piece = partOfFile(project, wantedBy(project, first, target));
  if (!piece || piece.imports.some((each) => prohibition.chainFrom(each))) return;
  const layer = project.layout.layerOf(piece.file);
  const to = childPath(folderOf(piece.file), layer ? nameForLayer(layer, piece.fileName) : piece.fileName);
  if (project.view.kind(to)) return;
  yield {
    description: `Move ${describePiece(piece)} to ${to}, which then leads to nothing forbidden, and import it from there.`,
    ...trialOf(project, [{ piece, to }], [{ ...first, target: piece.file }]),
  };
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
