import {
  childPath,
  folderOf,
  isWithin,
  nameOf,
  shortList,
  unique,
  type Import,
  type Layer,
  type Project,
  type Remedy,
} from '../../engine/index.js';
import { mayImport } from '../code/import-edits.js';
import { obstacleToUnlisting, refusedReexports, takesWithTheRest } from './barrels.js';
import { climbOf, type Climb } from './climb.js';
import type { Proposal } from './costs.js';
import { destinationsFor } from './destinations.js';
import { hasLoadEffects } from './excerpts.js';
import { describeMovable, type Movable } from './extractions.js';
import { namesInFolder } from './folder-names.js';
import { costOfMoveUp } from './move-costs.js';
import { reasonToStay } from './move-obstacles.js';
import { nameForLayer } from './naming.js';
import { subjectOf } from './needers.js';
import { isFreePath, mayFollow } from './placement.js';
import { moveRemedy, obstacleToRelocating, pathAfter, type Move, type Relocation } from './relocation.js';

/** Code that goes up, with its place. */
interface PlacedClimb extends Climb {
  layer: Layer;
  folder: string;
  /** The path of the first member. */
  to: string;
}

function folderMovesOf(project: Project, { units, folder }: PlacedClimb): Move[] {
  return units.flatMap((from) => {
    const names = [nameOf(from), `${nameOf(from)}-${nameOf(folderOf(from))}`];
    const to = names.map((name) => childPath(folder, name)).find((path) => isFreePath(project, path));
    return to === undefined ? [] : [{ from, to }];
  });
}

function relocationsOf(project: Project, climb: PlacedClimb): Relocation[] | undefined {
  const { members, units, layer, folder } = climb;
  const folders = folderMovesOf(project, climb);
  if (unique(folders.map(({ to }) => to)).length < units.length) return undefined;
  if (units.length > 0)
    return folders.flatMap((each) =>
      members
        .filter(({ file }) => isWithin(each.from, file))
        .map((movable) => ({ movable, to: pathAfter(each, movable.file) })),
    );
  const relocations: Relocation[] = [];
  for (const movable of members) {
    const paths = namesInFolder(project, movable, folder).map((name) => childPath(folder, nameForLayer(layer, name)));
    const to = [...(movable === members[0] ? [climb.to] : []), ...paths].find(
      (path) => isFreePath(project, path) && !relocations.some((each) => each.to === path),
    );
    if (to === undefined) return undefined;
    relocations.push({ movable, to });
  }
  return relocations;
}

function barrelsBelow(project: Project, { routes, layer }: PlacedClimb): string[] {
  return unique(refusedReexports(project, routes, layer).map(({ file }) => file));
}

function describe(project: Project, imported: Import, climb: PlacedClimb, relocations: readonly Relocation[]): string {
  const { units, users, layer } = climb;
  const barrels = barrelsBelow(project, climb);
  const titleOf = (movable: Movable): string =>
    movable.file === imported.file && !movable.names ? 'this file' : describeMovable(movable);
  const [first, ...along] =
    units.length > 0
      ? folderMovesOf(project, climb).map(({ from, to }) => `the folder ${from} to ${to}`)
      : relocations.map(({ movable, to }) => `${titleOf(movable)} to ${to}`);
  return [
    `${first} (${layer.name}), since it needs ${subjectOf(imported)}.`,
    along.length > 0 && `What rests on it goes along: ${along.join('; ')}.`,
    users.length === 0
      ? 'No other file imports it, tests aside.'
      : `All that use it may import it there: ${shortList(users, 2)}.`,
    barrels.length > 0 && `That takes it out of ${shortList(barrels, 2)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function obstacleToLeavingBarrels(project: Project, climb: PlacedClimb): string | undefined {
  // Its old file would have to go on offering it, from above.
  for (const { file, names } of climb.members) {
    const whole =
      names &&
      project.importers(file).find((each) => takesWithTheRest(project, each, new Set(names)) && each.kind !== 'export');
    if (whole) return `${whole.file} takes it with all of ${file}`;
  }
  const barrels = barrelsBelow(project, climb);
  if (barrels.length === 0) return undefined;
  const acting = climb.members.find(({ file, names }) => !names && hasLoadEffects(project, file));
  return acting
    ? `${acting.file} runs code when it loads, which ${barrels[0]} would no longer make it do`
    : obstacleToUnlisting(project, climb.routes, barrels);
}

/** Moves the code that needs a higher layer into that layer, where all of its users can follow. */
function* moveUp(project: Project, imported: Import, climb: PlacedClimb): Iterable<Remedy> {
  const relocations = relocationsOf(project, climb);
  if (!relocations || obstacleToLeavingBarrels(project, climb) !== undefined) return;
  const barrels = barrelsBelow(project, climb);
  const importers = climb.routes
    .filter(({ kind, file }) => kind !== 'export' || !barrels.includes(file))
    .map((each) => (barrels.includes(each.target ?? '') ? { ...each, target: climb.members[0]?.file } : each));
  const context = { finding: imported.file, folders: folderMovesOf(project, climb) };
  yield* moveRemedy(
    project,
    `Move ${describe(project, imported, climb, relocations)}`,
    relocations,
    importers,
    context,
  );
}

/** The same where something keeps `fix` from doing it. */
function stepsUp(project: Project, imported: Import, climb: PlacedClimb): string | undefined {
  const relocations = relocationsOf(project, climb);
  if (!relocations || climb.members.some(({ file }) => reasonToStay(project, file))) return undefined;
  const obstacle =
    obstacleToLeavingBarrels(project, climb) ??
    obstacleToRelocating(project, relocations, { folders: folderMovesOf(project, climb) });
  return obstacle && `move ${describe(project, imported, climb, relocations)} See to this too: ${obstacle}.`;
}

/** The ways to move the code that needs an import up, to where all its users may import it. */
export function proposalsUp(project: Project, imported: Import): (Proposal & { steps: () => string | undefined })[] {
  const climb = climbOf(project, imported);
  const [movable] = climb?.members ?? [];
  if (!climb || !movable) return [];
  const { users, units } = climb;
  const layers = climb.layers.filter((layer) =>
    climb.routes.every((each) => each.kind === 'export' || mayFollow(project, each, layer)),
  );
  const cost = costOfMoveUp(project, imported, climb);
  return [...destinationsFor(project, movable, layers, { needers: users, isRising: true, isFolder: units.length > 0 })]
    .filter(({ to }) => users.every((user) => mayImport(project, user, to)))
    .map((destination) => {
      const placed = {
        ...climb,
        layer: destination.layer,
        to: destination.to,
        folder: units.length > 0 ? destination.folder : folderOf(destination.to),
      };
      return {
        cost: destination.cost + cost,
        files: climb.members.length,
        remedies: () => moveUp(project, imported, placed),
        steps: () => stepsUp(project, imported, placed),
      };
    });
}
