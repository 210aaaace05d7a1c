import { unique, type Import, type Layer, type Project } from '../../engine/index.js';
import { mayImport } from '../code/import-edits.js';
import { MOST_COST, type Proposal } from './costs.js';
import { withCarried } from './extractions.js';
import { proposalsDown, type MoveOptions } from './move-target.js';
import { rises } from './placement.js';
import { neediestUser, refusedUsers, usersOf, withOthersOutOfReach } from './users.js';
import type { Wanted } from './wanted.js';

/** The moves that put some names within reach of all that need them, with or without the others that would be asked for next. */
export function movesDown(
  project: Project,
  imported: Import,
  wanted: Wanted,
  options: Omit<MoveOptions, 'mayScan'>,
): Proposal[] {
  const { layout } = project;
  const { file, typeOnly } = imported;
  const proposalsFor = (each: Wanted): Proposal[] => {
    const carried = withCarried(project, each);
    const neediest = rises(project, file, wanted.file) ? neediestUser(project, carried, file) : undefined;
    // Between layers that do not know each other, the code's old one must reach it too.
    const old =
      neediest === undefined && usersOf(project, each, file).length > 0 ? layout.layerOf(wanted.file) : undefined;
    const keepsUsers = (layer: Layer): boolean => !old || layout.mayImport(old, layer, typeOnly);
    const servingAllFrom = (lowest: string): Proposal[] => {
      const isServed = (user: string): boolean => mayImport(project, user, lowest) || user === file;
      const layers = options.layers.filter(
        (layer) => layout.mayImport(layout.layerOf(lowest) as Layer, layer, typeOnly) && keepsUsers(layer),
      );
      const needers = unique([lowest, file, ...refusedUsers(project, each).filter(isServed)]);
      return proposalsDown(project, imported, each, { ...options, layers, needers, mayScan: true });
    };
    const forAll = servingAllFrom(neediest ?? file);
    // A component has no place among the types, though one of them names it.
    return forAll.length > 0 || layout.layerOf(neediest ?? file) === layout.layerOf(file)
      ? forAll
      : servingAllFrom(file);
  };
  const widened = withOthersOutOfReach(project, wanted);
  const wide = proposalsFor(widened);
  // The names that others need come along where they take no further file, so that all get one advice.
  const isFree = wide.some(({ files, cost }) => files === 1 && cost <= MOST_COST);
  return widened === wanted
    ? wide
    : [
        ...wide,
        ...proposalsFor(wanted).map((each) => ({ ...each, cost: Math.max(each.cost, isFree ? MOST_COST : -Infinity) })),
      ];
}
