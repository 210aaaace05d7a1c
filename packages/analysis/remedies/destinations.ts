import { childPath, isWithin, once, stemOf, type Layer, type Project } from '../../engine/index.js';
import { libraryOf } from '../../languages/index.js';
import { isLoadedByConvention, isRunByConvention } from '../code/conventions.js';
import { isGenerated } from '../code/generated.js';
import { statementsOf } from './excerpts.js';
import type { Movable } from './extractions.js';
import { namesInFolder } from './folder-names.js';
import { ROLES } from './folder-roles.js';
import { obstacleToJoining } from './joining.js';
import { mayHold, suitsWork } from './layer-work.js';
import { nameForLayer } from './naming.js';
import { costOfPlace, givesEachAFolder, roleOf } from './place-costs.js';
import { isFreePath } from './placement.js';
import { placesFor, type Place } from './places.js';
import { placingOf } from './placing.js';
import { isPublished } from './users.js';

const MOST_DESTINATIONS = 3;

/** A layer, the path that a movable would get in it, and what speaks against that. */
export interface Destination {
  layer: Layer;
  to: string;
  /** The folder that was weighed. A component may get one of its own there. */
  folder: string;
  cost: number;
}

export interface DestinationSearch {
  /** The files for whose sake the code moves. */
  needers?: readonly string[];
  /** Look only outside the domains, in folders for its sort. */
  shared?: boolean | undefined;
  /** It goes up, into a file of its own, and may enter a domain. */
  isRising?: boolean;
  isFolder?: boolean;
  /** The packages to look in, in place of its own. */
  libraries?: ReadonlySet<string>;
}

function canHost(project: Project, { file, names = [] }: Movable, host: string): boolean {
  return (
    !isGenerated(project, host) &&
    (!isPublished(project, host) || isPublished(project, file)) &&
    !isLoadedByConvention(project, host) &&
    statementsOf(project, host).some((each) => each.names.length > 0) &&
    // Its other users would come to depend on a view.
    !statementsOf(project, host).some(({ kind }) => kind === 'component') &&
    obstacleToJoining(project, file, names, host) === undefined
  );
}

function pathAt(project: Project, movable: Movable, { layer, folder, host, named }: Place): string | undefined {
  const isFree = (path: string): boolean =>
    isFreePath(project, path) && project.layout.layerOf(path) === layer && !isRunByConvention(project, path);
  if (named !== undefined)
    return isFree(named) && !movable.statements.some(({ hasMarkup }) => hasMarkup) ? named : undefined;
  if (host !== undefined) return canHost(project, movable, host) ? host : undefined;
  const isWrapped = movable.kinds.has('component') && givesEachAFolder(project, folder);
  return namesInFolder(project, movable, folder)
    .map((name) => nameForLayer(layer, name))
    .map((name) =>
      childPath(
        folder,
        isWrapped && !project.view.kind(childPath(folder, stemOf(name))) ? childPath(stemOf(name), name) : name,
      ),
    )
    .find(isFree);
}

/** Code stays in its own library, source folder and domain. */
function isWithinBounds(
  project: Project,
  file: string,
  path: string,
  { shared, isRising, libraries }: DestinationSearch,
): boolean {
  const { layout } = project;
  if (libraries) return libraries.has(libraryOf(project, path));
  const source = childPath(libraryOf(project, file), 'src');
  return (
    libraryOf(project, path) === libraryOf(project, file) &&
    (isWithin(source, path) || !isWithin(source, file)) &&
    ((!!isRising && !layout.domainOf(file)) ||
      [undefined, shared ? undefined : layout.domainOf(file)?.folder].includes(layout.domainOf(path)?.folder))
  );
}

/** The best place for a movable in each of a few layers, the cheapest first. */
export function* destinationsFor(
  project: Project,
  movable: Movable,
  layers: readonly Layer[],
  search: DestinationSearch = {},
): Iterable<Destination> {
  const { file } = movable;
  const placing = placingOf(project, movable, search);
  const open = layers.filter((layer) => mayHold(project, layer, movable));
  const mayJoinWork = once(() => placing.isRising || suitsWork(project, placing));
  const weighed = placesFor(project, placing, open).flatMap((place) => {
    const role = roleOf(project, placing, place);
    const isOpen =
      isWithinBounds(project, file, childPath(place.folder, movable.fileName), search) &&
      !(search.shared && role === ROLES.none) &&
      ((role !== ROLES.work && role !== ROLES.models) || mayJoinWork());
    const cost = isOpen ? costOfPlace(project, placing, place) : undefined;
    return cost === undefined ? [] : [{ place, cost }];
  });
  const found = new Set<string>();
  for (const { place, cost } of weighed.sort((a, b) => a.cost - b.cost)) {
    // What must go along is the same for all places of one layer and domain.
    const area = `${place.layer.name}/${project.layout.domainOf(childPath(place.folder, movable.fileName))?.folder}`;
    const to = found.has(area) ? undefined : pathAt(project, movable, place);
    if (to === undefined) continue;
    yield { layer: place.layer, folder: place.folder, to, cost };
    if (found.add(area).size === MOST_DESTINATIONS) return;
  }
}
