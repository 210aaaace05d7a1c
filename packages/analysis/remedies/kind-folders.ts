import { childPath, folderOf, isWithin, nameOf, unique, type Layer, type Project } from '../../engine/index.js';
import { isDeclaration, isIndex } from '../../languages/index.js';
import { wordsOf } from '../code/names.js';
import { isStore } from './delivery.js';
import { wholeFile, type Movable } from './extractions.js';
import { isFolderOfSuffix } from './feature-folders.js';
import { CONFIG_FOLDER, holdsHooks, isGeneralPurpose, isNamedForKind, PURPOSES } from './folder-purposes.js';
import { scriptsBelow, scriptsIn } from './nearby.js';
import { ANY_DOMAIN, foldersIn, foldersInLayer } from './placement.js';
import { JOB } from './portable-code.js';

const MAY_KEEP_TYPES = /^(?:const\w*|models?|entities|structures|definitions)$/;
const SETTING =
  /^(?:config(?:uration)?|settings?|env|url|host|port|timeout|ttl|interval|retries|limit|max|min|enabled)$/;

/** A table of icons or components is part of the interface, and no utility. */
function showsThings({ imports, kinds }: Movable): boolean {
  return (
    kinds.has('constant') &&
    imports.some(({ typeOnly, specifier }) => !typeOnly && /react|icons?\b|vue|svelte|\.svg/.test(specifier))
  );
}

/** A constant is configuration only where its own name or its file's says so. */
function isConfiguration(project: Project, { file, names }: Movable): boolean {
  const saysSo = (name: string): boolean => wordsOf(name).some((word) => SETTING.test(word));
  const values = project.exports(file).filter(({ name, typeOnly }) => !typeOnly && (names?.includes(name) ?? true));
  return /\b(?:config|settings)\b/.test(nameOf(file)) || values.every(({ name }) => saysSo(name));
}

/** The rank of the purpose that a name tells, if the movable is of its kind. */
export function rankIn(name: string, movable: Movable): number | undefined {
  const { kinds } = movable;
  const rank = PURPOSES.findIndex((purpose) => purpose.name.test(name));
  const { kinds: held = [], needs } = PURPOSES[rank] ?? {};
  if (isGeneralPurpose(name) && showsThings(movable)) return undefined;
  return [...kinds].every((kind) => held.includes(kind)) && (!needs || kinds.has(needs)) ? rank : undefined;
}

/** A folder of declarations for the compiler, which holds no module. */
function isAmbient(project: Project, folder: string): boolean {
  const scripts = /^(?:@types|typings)$/.test(nameOf(folder)) ? (scriptsBelow(project, folder) ?? []) : [];
  return scripts.length > 0 && scripts.every(isDeclaration);
}

/** A folder such as `models` or `constants` is one for types if the project keeps its types there. */
function keepsTypes(project: Project, folder: string, name: string, { kinds }: Movable): boolean {
  if (!MAY_KEEP_TYPES.test(name) || ![...kinds].every((kind) => kind === 'type' || kind === 'enum')) return false;
  const sample = scriptsIn(project, folder).slice(0, 8);
  return sample.filter((file) => wholeFile(project, file)?.holdsOnlyTypes).length * 3 > sample.length;
}

export function keepsState(folder: string, movable: Movable): boolean {
  return isStore(movable)
    ? /^(?:stores?|state|atoms)$/.test(nameOf(folder))
    : /^(?:contexts?|providers)$/.test(nameOf(folder)) && movable.statements.some(({ kind }) => kind === 'context');
}

/** The folders of a layer that are meant for a movable's kind, each with a rank. */
export function foldersOfKind(
  project: Project,
  layer: Layer,
  movable: Movable,
  near: string,
): { folder: string; rank: number }[] {
  const folders = foldersInLayer(project, layer, near).filter((folder) => !folder.includes(ANY_DOMAIN));
  return folders.flatMap((top) => {
    // Among a layer's features, "tools" and "contracts" are two of them.
    const below = foldersIn(project, top).filter((folder) => !/^(?:tools|contracts?)$/.test(nameOf(folder)));
    const isFlat = below.length === 0 || scriptsIn(project, top).some((file) => !isIndex(file));
    const isTold =
      isNamedForKind(nameOf(top)) || keepsTypes(project, top, nameOf(top), movable) || keepsState(top, movable);
    // Where a layer is a list of modules, the helpers of one are no place for another's code.
    const isOtherModule = folders.length > 1 && folderOf(top) === folderOf(folders.find((each) => each !== top) ?? '');
    if (isOtherModule && !isTold && nameOf(top) !== layer.name && !isWithin(top, near)) return [];
    // Shared code that is sorted into folders gets one for the kind, where it has none.
    const fresh =
      /^(?:shared|common|core)$/.test(nameOf(top)) && below.length > 1
        ? ['types', 'constants', 'errors'].map((name) => childPath(top, name))
        : [];
    // A logger or a settings service keeps the name of its folder.
    if (fresh.length > 0 && !movable.names && movable.kinds.has('utility') && JOB.test(nameOf(movable.file)))
      return [{ folder: childPath(top, nameOf(folderOf(movable.file))), rank: 0 }];
    const own =
      isFlat || isGeneralPurpose(nameOf(top)) || holdsHooks(nameOf(top))
        ? [{ folder: top, name: isTold || folders.length > 1 ? nameOf(top) : layer.name }]
        : [];
    return [...own, ...unique([...below, ...fresh]).map((folder) => ({ folder, name: nameOf(folder) }))].flatMap(
      ({ folder, name }) => {
        if (isAmbient(project, folder)) return [];
        if (!movable.names && isFolderOfSuffix(folder, movable.file)) return [{ folder, rank: 0 }];
        if (keepsState(folder, movable)) return [{ folder, rank: 0 }];
        if (keepsTypes(project, folder, name, movable)) return [{ folder, rank: 1.5 }];
        const rank = CONFIG_FOLDER.test(name) && !isConfiguration(project, movable) ? undefined : rankIn(name, movable);
        // A folder that the project has not started yet, or that holds only folders, is the last choice.
        return rank === undefined
          ? []
          : [{ folder, rank: rank + (project.view.kind(folder) && (isFlat || folder !== top) ? 0 : 1.5) }];
      },
    );
  });
}
