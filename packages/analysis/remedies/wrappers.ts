import {
  forwardedFiles,
  groupBy,
  importedNames,
  originOf,
  remember,
  replace,
  stemOf,
  unique,
  type Import,
  type Layer,
  type Project,
  type Remedy,
  type TextEdit,
} from '../../engine/index.js';
import { isScript, reachesAcross, scopesOf, type Node } from '../../languages/index.js';
import { mayImport, statementFor, styleOf } from '../code/import-edits.js';
import { hasLoadEffects } from './excerpts.js';
import { mockOf } from './mocks.js';
import { scriptsAround, scriptsBelow, scriptsIn, sharedDepth, topicOf } from './nearby.js';
import { indexesAbove, nameIn, specifierLike } from './other-entry.js';
import { calleePath, isAsyncExport, passThroughOf, topLevelFunction, type PassThrough } from './pass-through.js';
import { foldersInLayer } from './placement.js';
import { publicFiles } from './public-entry.js';
import type { Wanted } from './wanted.js';

/** An export that passes its arguments on to a wanted function, returns the result and does nothing else. */
interface Wrapper extends PassThrough {
  file: string;
  name: string;
}

const MOST_FILES_READ = 6;

/** The scripts of some layers around a file, those nearest and named alike first. */
export function scriptsOfLayers(project: Project, layers: readonly Layer[], near: string): string[] {
  const folders = layers.flatMap((layer) => foldersInLayer(project, layer, near).slice(0, 2));
  const scripts = folders.flatMap((folder) => scriptsBelow(project, folder) ?? scriptsIn(project, folder));
  const topic = topicOf(near);
  const merit = (file: string): number =>
    2 * sharedDepth(file, near) + Number(stemOf(file).toLowerCase().startsWith(topic));
  return unique([...scripts, ...scriptsAround(project, near)])
    .filter((file) => layers.includes(project.layout.layerOf(file) as Layer))
    .sort((a, b) => merit(b) - merit(a));
}

/** The wanted name that each of a file's local names stands for. A whole module stands for "*". */
export function localsFor(project: Project, file: string, wanted: Wanted): Map<string, string> {
  const locals = new Map<string, string>();
  for (const imported of project.writtenImports(file)) {
    const { target, kind } = imported;
    if (
      target === undefined ||
      kind === 'export' ||
      (target !== wanted.file && forwardedFiles(project, target).length === 0)
    )
      continue;
    for (const name of importedNames(imported)) {
      const origin = originOf(project, target, name.imported);
      if (origin?.file === wanted.file && !origin.typeOnly) locals.set(name.local, origin.name);
    }
  }
  return locals;
}

/** A callee such as "store.find", spelled from the wanted file's exports. */
function exportedPath(locals: ReadonlyMap<string, string>, callee: string): string | undefined {
  const [first = '', ...members] = callee.split('.');
  const name = locals.get(first);
  return name === undefined ? undefined : [...(name === '*' ? [] : [name]), ...members].join('.');
}

function findWrappers(project: Project, layers: readonly Layer[], wanted: Wanted): Wrapper[] {
  const users = scriptsOfLayers(project, layers, wanted.file)
    .map((file) => ({ file, locals: localsFor(project, file, wanted) }))
    .filter(({ file, locals }) => locals.size > 0 && file !== wanted.file)
    .slice(0, MOST_FILES_READ);
  return users.flatMap(({ file, locals }) =>
    project.exports(file).flatMap(({ name, local, kind }): Wrapper[] => {
      const found =
        kind === 'function' && local !== undefined && name !== 'default'
          ? passThroughOf(topLevelFunction(project, file, local))
          : undefined;
      const callee = found && exportedPath(locals, found.callee);
      // An async function turns a plain result into a promise.
      const keepsResult = callee !== undefined && (!found?.isAsync || isAsyncExport(project, wanted.file, callee));
      return found && keepsResult ? [{ ...found, callee, file, name }] : [];
    }),
  );
}

/** The file and name by which an importer should take a wrapper: its index or public entry, if it has one. */
function entryOf(project: Project, importer: string, { file, name }: Wrapper): { entry: string; name: string } {
  const { layout } = project;
  const domain = layout.domainOf(file);
  const own = layout.domainOf(importer);
  const isForeign = domain !== undefined && !(own && layout.isSameDomain(own, domain));
  const indexes = indexesAbove(project, file).filter((index) => layout.layerOf(index) === layout.layerOf(file));
  const origin = originOf(project, file, name);
  for (const entry of isForeign ? publicFiles(project, domain, own) : indexes) {
    const exported = origin && nameIn(project, entry, origin, name);
    if (exported !== undefined) return { entry, name: exported };
  }
  return { entry: file, name };
}

const knownWrappers = (): Map<string, Wrapper[]> => new Map();

/** A wrapper with the file and name by which one importer takes it. */
type Route = Wrapper & { entry: string; exported: string };

/** Each use of an import's names with the wrapper that can take its place. Undefined unless every use is a call that has one. */
function replacementsFor(
  project: Project,
  imported: Import,
  wanted: Wanted,
  routes: readonly Route[],
): { callee: Node; route: Route }[] | undefined {
  const syntax = project.syntax(imported.file);
  if (!syntax) return undefined;
  const scopes = scopesOf(syntax);
  const locals = localsFor(project, imported.file, wanted);
  const uses = importedNames(imported).flatMap(({ local }) =>
    scopes.referencesTo(scopes.lookUp(local, syntax.program) ?? local),
  );
  const found = uses.flatMap((use) => {
    const call = calleePath(use);
    const path = call && exportedPath(locals, call.path);
    const route = routes.find(({ callee, arity }) => callee === path && (call?.arity ?? Infinity) <= arity);
    const holder = route && scopes.lookUp(route.exported, use);
    const isFree =
      !holder || importedNames(imported).some(({ local }) => scopes.lookUp(local, syntax.program) === holder);
    return call && route && isFree ? [{ callee: call.callee, route }] : [];
  });
  return found.length === uses.length ? found : undefined;
}

function editsFor(project: Project, imported: Import, calls: readonly { callee: Node; route: Route }[]): TextEdit[] {
  const { file, statementStart: start, statementEnd: end } = imported;
  const style = styleOf(project, file);
  const statements = [...groupBy(unique(calls.map(({ route }) => route)), ({ entry }) => entry)].map(([entry, own]) => {
    const names = own.map(({ exported }) => ({ imported: exported, local: exported, typeOnly: false }));
    return statementFor('import', names, specifierLike(project, imported, entry), style);
  });
  return [
    replace(file, { start, end }, statements.join(style.lineEnd)),
    ...calls.map(({ callee, route }) => replace(file, callee, route.exported)),
  ];
}

/** The exports, in some layers, that do exactly what an import's functions do. */
export function* useWrapper(
  project: Project,
  imported: Import,
  wanted: Wanted,
  layers: readonly Layer[],
): Iterable<Remedy> {
  const { file, kind } = imported;
  if (!isScript(file) || !isScript(wanted.file) || imported.typeOnly) return;
  const key = [wanted.file, ...layers.map(({ name }) => name)].join('\0');
  const routes = remember(project.memo(knownWrappers), key, () => findWrappers(project, layers, wanted))
    .filter((wrapper) => wrapper.file !== file)
    .map((wrapper): Route => {
      const { entry, name } = entryOf(project, file, wrapper);
      return { ...wrapper, entry, exported: name };
    })
    .filter(
      ({ entry }) =>
        mayImport(project, file, entry) &&
        !reachesAcross(project, file, entry, specifierLike(project, imported, entry)),
    );
  const calls = kind === 'planned' || routes.length === 0 ? [] : replacementsFor(project, imported, wanted, routes);
  if (!calls) return;
  const byName =
    wanted.names.length > 0
      ? wanted.names.map((name) => routes.find(({ callee }) => callee === name))
      : routes.slice(0, 2);
  const chosen =
    calls.length > 0 ? unique(calls.map(({ route }) => route)) : byName.filter((route) => route !== undefined);
  if (chosen.length === 0 || (calls.length === 0 && chosen.length < byName.length)) return;
  const parts = chosen.map(({ entry, exported, callee, file: own }) => {
    const place = kind === 'planned' && entry !== own ? ` (in ${own})` : '';
    return `"${specifierLike(project, imported, entry)}": its ${exported}${place} already calls ${callee.replace(/^default\./, '')}`;
  });
  const description = `Import from ${parts.join('; and from ')}. Call that instead: it only passes its arguments on.`;
  const mock = mockOf(project, unique(chosen.flatMap((route) => [route.entry, route.file])), file);
  const trial = {
    imports: chosen.map(({ entry, exported }) => ({ file, to: { path: entry }, clause: `{ ${exported} }` })),
  };
  if (mock)
    yield { description: `${description} ${mock.file} mocks ${mock.target}, so that mock must cover it.`, trial };
  else if (kind !== 'import' || calls.length === 0 || chosen.some((route) => hasLoadEffects(project, route.file)))
    yield { description, trial };
  else yield { description, edits: editsFor(project, imported, calls) };
}
