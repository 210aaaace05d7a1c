import { childPath, nameOf, shortList, unique, type Import, type Project, type Remedy } from '../../engine/index.js';
import { obstacleToUnlisting } from './barrels.js';
import { climbOf, type Climb } from './climb.js';
import { hasLoadEffects } from './excerpts.js';
import { describeMovable, type Movable } from './extractions.js';
import { namesInFolder } from './file-names.js';
import { nameForLayer } from './naming.js';
import { afterScan } from './nearby.js';
import { subjectOf } from './needers.js';
import { isFreePath } from './placement.js';
import { moveRemedy, type Relocation } from './relocation.js';

function relocationsOf(project: Project, { members, unit, layer, folder }: Climb): Relocation[] | undefined {
  if (unit !== undefined) {
    const to = childPath(folder, nameOf(unit));
    return isFreePath(project, to)
      ? members.map((movable) => ({ movable, to: to + movable.file.slice(unit.length) }))
      : undefined;
  }
  const relocations: Relocation[] = [];
  for (const movable of members) {
    const to = namesInFolder(project, movable, folder)
      .map((name) => childPath(folder, nameForLayer(layer, name)))
      .find((path) => isFreePath(project, path) && !relocations.some((each) => each.to === path));
    if (to === undefined) return undefined;
    relocations.push({ movable, to });
  }
  return relocations;
}

/** The files that pass some code on, and could not once it is in a higher layer. */
function barrelsBelow({ layout }: Project, { routes, layer }: Climb): string[] {
  const isRefused = ({ kind, file, typeOnly }: Import): boolean =>
    kind === 'export' && !layout.mayImport(layout.layerOf(file) ?? layer, layer, typeOnly);
  return unique(routes.filter(isRefused).map(({ file }) => file));
}

function describe(imported: Import, climb: Climb, [first, ...others]: readonly Relocation[]): string {
  const { unit, users, layer, folder } = climb;
  const { movable, to } = first as Relocation;
  const what = movable.names ? describeMovable(movable) : 'this file';
  const along = others.map((each) => `${describeMovable(each.movable)} to ${each.to}`);
  return [
    unit === undefined
      ? `Move ${what} to ${to} (${layer.name}), since it needs ${subjectOf(imported)}.`
      : `Move the folder ${unit} to ${childPath(folder, nameOf(unit))} (${layer.name}), since it needs ${subjectOf(imported)}.`,
    unit === undefined && along.length > 0 && `What rests on it goes along: ${along.join('; ')}.`,
    users.length === 0
      ? 'No other file imports it, tests aside.'
      : `All that use it may import it there: ${shortList(users, 2)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Moves the code that needs a higher layer into that layer, where all of its users can follow. */
export function* moveUp(project: Project, imported: Import, accepts: (climb: Climb) => boolean): Iterable<Remedy> {
  const climb = afterScan(project, () => climbOf(project, imported));
  const relocations = climb && accepts(climb) ? relocationsOf(project, climb) : undefined;
  if (!climb || !relocations) return;
  const { members, routes, unit, folder } = climb;
  const barrels = barrelsBelow(project, climb);
  const runsOnLoad = ({ file, names }: Movable): boolean => !names && hasLoadEffects(project, file);
  if (barrels.length > 0 && (members.some(runsOnLoad) || obstacleToUnlisting(project, routes, barrels))) return;
  const importers = routes
    .filter(({ kind, file }) => kind !== 'export' || !barrels.includes(file))
    .map((each) => (barrels.includes(each.target ?? '') ? { ...each, target: members[0]?.file } : each));
  const unlisted = barrels.length > 0 ? ` That takes it out of ${shortList(barrels, 2)}.` : '';
  yield* moveRemedy(project, describe(imported, climb, relocations) + unlisted, relocations, importers, {
    finding: imported.file,
    folder: unit === undefined ? undefined : { from: unit, to: childPath(folder, nameOf(unit)) },
  });
}
