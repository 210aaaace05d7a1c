import { childPath, extensionOf, folderOf, nameOf, unique, type Layer, type Project } from '../../engine/index.js';
import { foldersUpFrom, isDeclaration, isIndex, withoutScriptExtension } from '../../languages/index.js';
import { describes } from './code-sorts.js';
import { isMeantFor, ROLES, segmentOf } from './folder-roles.js';
import { scriptsBelow, scriptsIn } from './nearby.js';
import { ANY_DOMAIN, foldersIn, foldersInLayer, listedFiles, suffixedPaths } from './placement.js';
import { isAbout, type Placing } from './placing.js';

/** A folder that could take some code in a new file, or a file there that it could be added to. */
export interface Place {
  layer: Layer;
  folder: string;
  host?: string;
  /** The new file, where its layer is told by its suffix. */
  named?: string;
}

const KEEPS_NO_CODE = /(?:^|\/)(?:seeds?|migrations?|generated|__\w+__)(?:\/|$)/;
const KEEPS_ASSETS = /(?:^|\/)(?:styles?|s?css|assets|public|locales?|fonts|images)(?:\/|$)/;
const MOST_DEPTH = 3;

/** A folder of declarations for the compiler, which holds no module. */
function isAmbient(project: Project, folder: string): boolean {
  const scripts = /^(?:@?types|typings)$/.test(nameOf(folder)) ? (scriptsBelow(project, folder) ?? []) : [];
  return scripts.length > 0 && scripts.every(isDeclaration);
}

/** Whether a name tells a sort of code, or something that this code is about. */
function isTelling({ words, origin }: Placing, name: string): boolean {
  const { role, subject } = segmentOf(name);
  return subject.length === 0 ? !!role : isAbout(subject, words) || isAbout(subject, origin);
}

/** The folders of a layer that are worth weighing: its own, those around the files involved, and the telling ones below these. */
function foldersOf(project: Project, placing: Placing, layer: Layer): string[] {
  const { movable, needers, dependencies } = placing;
  const isOfLayer = (folder: string): boolean =>
    project.layout.layerOf(childPath(folder, `x${extensionOf(movable.fileName)}`)) === layer;
  const involved = [movable.file, ...needers, ...dependencies];
  const tops = [movable.file, ...needers.slice(0, 1)].flatMap((near) => foldersInLayer(project, layer, near));
  const depths = new Map(
    [...tops, ...involved.map(folderOf).flatMap(foldersUpFrom)]
      .filter((folder) => !folder.includes(ANY_DOMAIN) && isOfLayer(folder))
      .map((folder) => [folder, 0]),
  );
  for (const [folder, depth] of depths) {
    const below = depth < MOST_DEPTH ? foldersIn(project, folder) : [];
    // Shared code that is sorted into folders gets one for a sort, where it has none.
    const isSorted = below.length > 1 && /^(?:shared|common|core)$/.test(nameOf(folder));
    const fresh = isSorted ? ['types', 'constants', 'errors', 'utils'].map((name) => childPath(folder, name)) : [];
    for (const each of [...below, ...fresh])
      if (!depths.has(each) && isTelling(placing, nameOf(each)) && isOfLayer(each)) depths.set(each, depth + 1);
  }
  const isForAssets = (folder: string): boolean =>
    KEEPS_ASSETS.test(folder) && !needers.some((each) => folderOf(each) === folder);
  return [...depths.keys()].filter(
    (folder) => !KEEPS_NO_CODE.test(folder) && !isForAssets(folder) && !isAmbient(project, folder),
  );
}

/** The name that tells what a file is for. */
export function titleOf(file: string): string {
  return withoutScriptExtension(nameOf(file));
}

function mayHost(project: Project, placing: Placing, host: string): boolean {
  const { movable, needers, dependencies } = placing;
  if (host === movable.file || project.layout.isTest(host)) return false;
  if (needers.includes(host) || dependencies.includes(host)) return true;
  const name = isIndex(host) ? nameOf(folderOf(host)) : titleOf(host);
  const { role, subject } = segmentOf(name);
  const collects = !!role && role !== ROLES.none && !role.isJob;
  return collects
    ? subject.length === 0 || isMeantFor(role, placing.sort)
    : subject.length > 0 && isTelling(placing, name);
}

/** The places of some layers that are worth weighing for some code. */
export function placesFor(project: Project, placing: Placing, layers: readonly Layer[]): Place[] {
  const { movable, sort } = placing;
  const mayJoin = !!movable.names && !placing.isRising && (describes(sort) || sort === 'helper');
  const around = [movable.file, ...placing.needers.slice(0, 1)];
  return layers.flatMap((layer) => {
    const folders = foldersOf(project, placing, layer);
    const files = mayJoin
      ? [
          ...unique([...folders, ...around.map(folderOf)]).flatMap((folder) => scriptsIn(project, folder)),
          ...listedFiles(layer),
          ...placing.needers,
        ]
      : [];
    const hosts = unique(files).filter(
      (host) => mayHost(project, placing, host) && project.has(host) && project.layout.layerOf(host) === layer,
    );
    return [
      ...folders.map((folder) => ({ layer, folder })),
      ...unique(
        around.flatMap((near) =>
          suffixedPaths(layer, near, movable.names ? movable.file.replace(/.*\/|x$/g, '') : movable.fileName),
        ),
      )
        .filter((named) => !folders.includes(folderOf(named)))
        .map((named) => ({ layer, folder: folderOf(named), named })),
      ...hosts.map((host) => ({ layer, folder: folderOf(host), host })),
    ];
  });
}
