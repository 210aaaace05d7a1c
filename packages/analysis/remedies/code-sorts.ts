import { folderOf, nameOf, type Project } from '../../engine/index.js';
import { isComponentFile } from '../../languages/index.js';
import { wordsOf } from '../code/names.js';
import { STATE } from './decision.js';
import { onlyDescribes, wholeFile, type Movable } from './extractions.js';
import { holdsViews } from './folder-purposes.js';
import { scriptsIn } from './nearby.js';

/** What some code is as a whole, in the order in which its parts decide that. */
const SORTS = [
  'component',
  'hook',
  'store',
  'context',
  'object',
  'function',
  'helper',
  'schema',
  'error',
  'icons',
  'setting',
  'constant',
  'enum',
  'type',
] as const;

export type Sort = (typeof SORTS)[number];

const STATE_PACKAGE = /^(?:zustand|jotai|recoil|valtio|pinia|nanostores|svelte\/store|@reduxjs\/toolkit)\b/;
const SETTING =
  /^(?:config(?:uration)?|settings?|env|url|host|port|timeout|ttl|interval|retries|limit|max|min|enabled)$/;

export function isStore({ imports, statements }: Movable): boolean {
  return (
    !statements.some(({ kind }) => kind === 'component') &&
    imports.some(({ specifier, typeOnly }) => !typeOnly && STATE_PACKAGE.test(specifier))
  );
}

function sortOfConstants({ file, imports, statements }: Movable, names: readonly string[]): Sort {
  const shows =
    statements.some(({ hasMarkup }) => hasMarkup) ||
    imports.some(({ typeOnly, specifier }) => !typeOnly && /react|icons?\b|vue|svelte|\.svg/.test(specifier));
  const isSetting =
    /config|settings/i.test(nameOf(file)) || names.every((name) => wordsOf(name).some((word) => SETTING.test(word)));
  return shows ? 'icons' : isSetting ? 'setting' : 'constant';
}

/** Code is of the sort of what it offers. A helper that rests on state or I/O is a function. */
export function sortOf(project: Project, movable: Movable): Sort {
  const { file, statements } = movable;
  if (isComponentFile(file)) return 'component';
  if (statements.length === 0) return movable.kinds.has('constant') ? 'constant' : 'object';
  if (!movable.names && onlyDescribes(movable) && /(?:^|[.-])(?:types?|interfaces?)\.\w+$/.test(nameOf(file)))
    return 'type';
  // A type stays one though it rests on a table.
  const asked = onlyDescribes(movable) ? movable.names : undefined;
  const exported = new Set(
    project.exports(file).flatMap(({ name, local = name }) => ((asked?.includes(name) ?? true) ? [local] : [])),
  );
  const offered = statements.filter(({ names }) => names.some((name) => exported.has(name)));
  const acts = statements.some(({ kind }) => kind === 'function' || kind === 'other');
  const sorts = (offered.length > 0 ? offered : statements).map(({ kind, names, hasMarkup }): Sort => {
    if (kind === 'constant') return sortOfConstants(movable, names);
    if (kind === 'other') return isStore(movable) ? 'store' : hasMarkup ? 'icons' : 'object';
    return kind === 'utility' || (kind === 'helper' && acts) ? 'function' : kind;
  });
  return SORTS.find((sort) => sorts.includes(sort)) ?? 'object';
}

/** Whether code of a sort only says what things are. */
export function describes(sort: Sort): boolean {
  return sort === 'context' || SORTS.indexOf(sort) > SORTS.indexOf('helper');
}

export const isViewFile = (file: string): boolean => /\.[jt]sx$/.test(file) || isComponentFile(file);

/** One component that has strayed among stores or clients does not make their folder a place for more. */
export function isAmongViews(project: Project, file: string): boolean {
  const around = scriptsIn(project, folderOf(file));
  const layer = project.layout.layerOf(file)?.name ?? '';
  return (
    !!wholeFile(project, file)?.kinds.has('component') &&
    (holdsViews(layer) || (!STATE.test(file) && around.filter(isViewFile).length * 2 >= around.length))
  );
}
