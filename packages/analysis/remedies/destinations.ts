import { folderOf, nameOf, type Layer, type Project } from '../../engine/index.js';
import { isConstant, type Movable } from './extractions.js';
import { ANY_DOMAIN, folderInLayer, packageFolderOf, pathInLayer } from './placement.js';

/** A layer, and the path that a movable would get in it. */
export interface Destination {
  layer: Layer;
  to: string;
}

export interface DestinationSearch {
  /** A file whose domain and package serve when the movable's own have no destination for it. */
  near?: string | undefined;
  /** A path to find destinations around, in place of the movable's own. */
  around?: string | undefined;
  most?: number;
}

const FOR_TYPES = /^(?:types?|interfaces?|contracts?)$/i;
const FOR_HELPERS = /^(?:utils?|utilities|libs?|helpers?|shared|common)$/i;
const FOR_SETTINGS = /^(?:configs?|constants|settings)$/i;

/** How well a layer's purpose fits a movable, as far as names tell. Negative where it plainly does not. */
function affinity(project: Project, layer: Layer, movable: Movable): number {
  const folder = nameOf(folderInLayer(project, layer, movable.file) ?? '');
  const words = `${folderOf(movable.file)}/${movable.fileName}`.toLowerCase().split(/[^a-z]+/);
  const isNamed = [layer.name.toLowerCase(), folder].some(
    (name) => words.includes(name) || words.includes(name.replace(/s$/, '')),
  );
  const isHook = /^use[A-Z-]/.test(movable.fileName);
  if (FOR_TYPES.test(layer.name)) return movable.holdsOnlyTypes ? 5 : isNamed && !movable.names ? 1 : -1;
  if (isNamed || (isHook && /^hooks?$/.test(layer.name))) return 4;
  if (FOR_SETTINGS.test(layer.name)) return movable.names?.every(isConstant) ? 3 : -1;
  if (FOR_HELPERS.test(layer.name)) return isHook || /x$|\.(?:vue|svelte|astro)$/.test(movable.fileName) ? 0 : 2;
  return 0;
}

/**
 * Where a movable could go among some layers, best first. Without a better sign, the earlier layer wins. A destination in
 * another package is none, because code does not run there.
 */
export function* destinationsFor(
  project: Project,
  movable: Movable,
  layers: readonly Layer[],
  { near = movable.file, around = movable.file, most = Infinity }: DestinationSearch = {},
): Iterable<Destination> {
  const packages = [movable.file, near].map((path) => packageFolderOf(project, path));
  const isInPackage = (path: string): boolean => packages.includes(packageFolderOf(project, path));
  const ranked = layers
    .filter((layer) =>
      [around, near].some((path) => isInPackage(`${folderInLayer(project, layer, path) ?? folderOf(path)}/`)),
    )
    .map((layer, _at, all) => ({ layer, merit: all.length > 1 ? affinity(project, layer, movable) : 0 }))
    .sort((a, b) => b.merit - a.merit);
  let left = most;
  for (const { layer } of ranked) {
    const own = pathInLayer(project, layer, around, movable.fileName);
    const to = own?.includes(ANY_DOMAIN) ? pathInLayer(project, layer, near, movable.fileName) : own;
    if (to === undefined || !isInPackage(to)) continue;
    yield { layer, to };
    if (--left === 0) return;
  }
}
