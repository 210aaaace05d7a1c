import { folderOf, nameOf, type Layer, type Project } from '../engine/index.js';
import { isConstant, type Piece } from './pieces.js';
import { ANY_DOMAIN, folderInLayer, packageFolderOf, pathInLayer } from './placement.js';

/** A layer, and the path that a piece would get in it. */
export interface Home {
  layer: Layer;
  to: string;
}

export interface HomeSearch {
  /** A file whose domain and package serve when the piece's own have no home for it. */
  near?: string | undefined;
  /** A path to find homes around, in place of the piece's own. */
  around?: string | undefined;
  most?: number;
}

const FOR_TYPES = /^(?:types?|interfaces?|contracts?)$/i;
const FOR_HELPERS = /^(?:utils?|utilities|libs?|helpers?|shared|common)$/i;
const FOR_SETTINGS = /^(?:configs?|constants|settings)$/i;

/** How well a layer's purpose fits a piece, as far as names tell. Negative where it plainly does not. */
function affinity(project: Project, layer: Layer, piece: Piece): number {
  const folder = nameOf(folderInLayer(project, layer, piece.file) ?? '');
  const words = `${folderOf(piece.file)}/${piece.fileName}`.toLowerCase().split(/[^a-z]+/);
  const isNamed = [layer.name.toLowerCase(), folder].some(
    (name) => words.includes(name) || words.includes(name.replace(/s$/, '')),
  );
  const isHook = /^use[A-Z-]/.test(piece.fileName);
  if (FOR_TYPES.test(layer.name)) return piece.holdsOnlyTypes ? 5 : isNamed && !piece.names ? 1 : -1;
  if (isNamed || (isHook && /^hooks?$/.test(layer.name))) return 4;
  if (FOR_SETTINGS.test(layer.name)) return piece.names?.every(isConstant) ? 3 : -1;
  if (FOR_HELPERS.test(layer.name)) return isHook || /x$|\.(?:vue|svelte|astro)$/.test(piece.fileName) ? 0 : 2;
  return 0;
}

/**
 * Where a piece could go among some layers, best first. Without a better sign, the earlier layer wins. A home in
 * another package is none, because code does not run there.
 */
export function* homesFor(
  project: Project,
  piece: Piece,
  layers: readonly Layer[],
  { near = piece.file, around = piece.file, most = Infinity }: HomeSearch = {},
): Iterable<Home> {
  const packages = [piece.file, near].map((path) => packageFolderOf(project, path));
  const isInPackage = (path: string): boolean => packages.includes(packageFolderOf(project, path));
  const ranked = layers
    .filter((layer) =>
      [around, near].some((path) => isInPackage(`${folderInLayer(project, layer, path) ?? folderOf(path)}/`)),
    )
    .map((layer, _at, all) => ({ layer, merit: all.length > 1 ? affinity(project, layer, piece) : 0 }))
    .sort((a, b) => b.merit - a.merit);
  let left = most;
  for (const { layer } of ranked) {
    const own = pathInLayer(project, layer, around, piece.fileName);
    const to = own?.includes(ANY_DOMAIN) ? pathInLayer(project, layer, near, piece.fileName) : own;
    if (to === undefined || !isInPackage(to)) continue;
    yield { layer, to };
    if (--left === 0) return;
  }
}
