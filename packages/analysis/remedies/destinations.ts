import {
  childPath,
  extensionOf,
  folderOf,
  isWithin,
  listIfPossible,
  nameOf,
  stemOf,
  type Layer,
  type Project,
} from '../../engine/index.js';
import { isIndex, libraryOf, withoutScriptExtension } from '../../languages/index.js';
import { wordsOf } from '../code/names.js';
import type { Movable } from './extractions.js';
import { nameForLayer } from './naming.js';
import { scriptsIn } from './nearby.js';
import { ANY_DOMAIN, foldersInLayer, pathInLayer } from './placement.js';
import type { StatementKind } from './statement-kinds.js';

/** A layer, and the path that a movable would get in it. */
export interface Destination {
  layer: Layer;
  to: string;
}

export interface DestinationSearch {
  /** A file that needs the code. What only describes things may go beside it, which inverts the dependency. */
  beside?: string | undefined;
  /** Look only outside the domains. */
  shared?: boolean | undefined;
}

const CONFIG_FOLDER = /^(?:configs?|settings)$/i;
const SETTING =
  /^(?:config(?:uration)?|settings?|env|url|host|port|timeout|ttl|interval|retries|limit|max|min|enabled)$/;

/** What a folder or layer of some name holds, the most telling first. */
const PURPOSES: readonly { name: RegExp; kinds: readonly StatementKind[]; needs?: StatementKind }[] = [
  { name: /^(?:types?|typings|interfaces?|contracts?|ports?)$/i, kinds: ['type', 'enum'] },
  { name: /^(?:errors?|exceptions?)$/i, kinds: ['error', 'type', 'enum', 'constant'], needs: 'error' },
  { name: /^(?:hooks?|composables)$/i, kinds: ['hook', 'helper', 'type', 'constant'], needs: 'hook' },
  { name: /^(?:constants?|consts)$/i, kinds: ['constant', 'enum', 'type'], needs: 'constant' },
  { name: CONFIG_FOLDER, kinds: ['constant', 'type'], needs: 'constant' },
  { name: /^(?:utils?|utilities|helpers?)$/i, kinds: ['helper', 'constant', 'error', 'enum', 'type'] },
  { name: /^(?:libs?|shared|common)$/i, kinds: ['helper', 'constant', 'error', 'enum', 'type'] },
];
const DESCRIBING: readonly StatementKind[] = ['type', 'enum', 'constant', 'error'];
const PLAIN_PACKAGE =
  /^(?:node:)?(?:path|url|util|crypto|buffer|lodash|ramda|date-fns|dayjs|luxon|moment|clsx|classnames|tailwind-merge|uuid|nanoid)\b/;

const singular = (word: string): string => word.toLowerCase().replace(/ies$/, 'y').replace(/s$/, '');

/** Whether a folder or layer is named for helpers of any kind. */
export function isGeneralPurpose(name: string): boolean {
  return PURPOSES.some((purpose) => purpose.name.test(name) && purpose.kinds.includes('helper') && !purpose.needs);
}

/** Whether a file's own suffix or folder says that it is of a layer, as "user.service.ts" does. */
export function isNamedFor(file: string, { name }: Layer): boolean {
  const words = wordsOf(withoutScriptExtension(nameOf(file)));
  const isVague = PURPOSES.some((purpose) => purpose.name.test(name)) || /^(?:app|core|src|main)$/.test(name);
  return !isVague && words.length > 1 && singular(words.at(-1) ?? '') === singular(name);
}

/** A function that calls other code of the project, or a package that does things, is more than a helper. */
function isSelfContained(project: Project, { imports, kinds }: Movable): boolean {
  const isGeneral = (path: string): boolean =>
    [project.layout.layerOf(path)?.name ?? '', nameOf(folderOf(path))].some((name) =>
      PURPOSES.slice(3).some((each) => each.name.test(name)),
    );
  return (
    kinds.has('hook') ||
    imports.every(({ typeOnly, target, specifier }) =>
      target === undefined ? typeOnly || PLAIN_PACKAGE.test(specifier) : isGeneral(target) || !kinds.has('helper'),
    )
  );
}

/** A constant is configuration only where its own name or its file's says so. */
function isConfiguration(project: Project, { file, names }: Movable): boolean {
  const saysSo = (name: string): boolean => wordsOf(name).some((word) => SETTING.test(word));
  const values = project.exports(file).filter(({ name, typeOnly }) => !typeOnly && (names?.includes(name) ?? true));
  return /\b(?:config|settings)\b/.test(nameOf(file)) || values.every(({ name }) => saysSo(name));
}

/** The rank of the purpose that a name tells, if the movable is of its kind. */
function rankIn(name: string, { kinds }: Movable): number | undefined {
  const rank = PURPOSES.findIndex((purpose) => purpose.name.test(name));
  const { kinds: held = [], needs } = PURPOSES[rank] ?? {};
  return [...kinds].every((kind) => held.includes(kind)) && (!needs || kinds.has(needs)) ? rank : undefined;
}

/** The folders of a layer that are meant for a movable's kind, each with a rank. */
function foldersFor(
  project: Project,
  layer: Layer,
  movable: Movable,
  near: string,
): { folder: string; rank: number }[] {
  const folders = foldersInLayer(project, layer, near).filter((folder) => !folder.includes(ANY_DOMAIN));
  return folders.flatMap((top) => {
    const below = [...(listIfPossible(project.view, top) ?? [])].flatMap(([name, kind]) =>
      kind === 'folder' ? [childPath(top, name)] : [],
    );
    const isFlat = below.length === 0 || scriptsIn(project, top).some((file) => !isIndex(file));
    const isTold = PURPOSES.some(({ name }) => name.test(nameOf(top)));
    // Where a layer is a list of modules, the helpers of one are no place for another's code.
    const isOtherModule = folders.length > 1 && folderOf(top) === folderOf(folders.find((each) => each !== top) ?? '');
    if (isOtherModule && !isTold && nameOf(top) !== layer.name && !isWithin(top, near)) return [];
    const own = isFlat ? [{ folder: top, name: isTold || folders.length > 1 ? nameOf(top) : layer.name }] : [];
    return [...own, ...below.sort().map((folder) => ({ folder, name: nameOf(folder) }))].flatMap(({ folder, name }) => {
      const rank = CONFIG_FOLDER.test(name) && !isConfiguration(project, movable) ? undefined : rankIn(name, movable);
      // A folder that the project has not started yet is the last choice.
      return rank === undefined ? [] : [{ folder, rank: rank + (project.view.kind(folder) ? 0 : 1.5) }];
    });
  });
}

/** A name such as index.ts or types.ts says nothing once it has left its folder. */
function tellingName({ file, fileName }: Movable): string {
  const isVague = isIndex(fileName) || /^(?:types?|utils?|helpers?|constants)$/.test(stemOf(fileName));
  const owner = folderOf(file)
    .split('/')
    .findLast((name) => name !== 'src' && !PURPOSES.some((each) => each.name.test(name)));
  return isVague && owner ? owner + extensionOf(fileName) : fileName;
}

/**
 * Where a movable could go among some layers, best first: only where code of its kind lives, and only in its own
 * library, source folder and domain.
 */
export function destinationsFor(
  project: Project,
  movable: Movable,
  layers: readonly Layer[],
  { beside, shared }: DestinationSearch = {},
): Destination[] {
  const { layout, view } = project;
  const { file, kinds } = movable;
  const domain = layout.domainOf(file);
  const near = shared && domain ? childPath(folderOf(folderOf(domain.folder)), nameOf(file)) : file;
  const source = childPath(libraryOf(project, file), 'src');
  const isFit = ({ layer, to }: Destination): boolean =>
    view.kind(to) === undefined &&
    project.resolver.lookup.find(withoutScriptExtension(to)) === undefined &&
    layout.layerOf(to) === layer &&
    libraryOf(project, to) === libraryOf(project, file) &&
    (isWithin(source, to) || !isWithin(source, file)) &&
    [undefined, shared ? undefined : domain?.folder].includes(layout.domainOf(to)?.folder);
  const inFolder = (layer: Layer, folder: string): Destination => ({
    layer,
    to: childPath(folder, nameForLayer(layer, tellingName(movable))),
  });
  const named = layers
    .filter((layer) => !movable.names && isNamedFor(file, layer))
    .map((layer) => ({ layer, to: pathInLayer(project, layer, near) ?? file }));
  const byKind = (kinds.has('other') || !isSelfContained(project, movable) ? [] : layers)
    .flatMap((layer) =>
      foldersFor(project, layer, movable, near).map(({ folder, rank }) => ({ ...inFolder(layer, folder), rank })),
    )
    .sort((a, b) => a.rank - b.rank);
  const user = beside === undefined ? undefined : layout.layerOf(beside);
  const takesIt =
    user && !PURPOSES.some(({ name }) => name.test(user.name) || name.test(nameOf(folderOf(beside ?? ''))));
  const inverted =
    takesIt && layers.includes(user) && [...kinds].every((kind) => DESCRIBING.includes(kind))
      ? [inFolder(user, folderOf(beside ?? ''))]
      : [];
  return [...named, ...byKind, ...inverted].filter(isFit);
}
