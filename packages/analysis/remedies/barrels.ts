import {
  dependents,
  forwardedFiles,
  importBehind,
  importedNames,
  originOf,
  remember,
  type Export,
  type Import,
  type Layer,
  type Project,
} from '../../engine/index.js';
import { namesTaken } from '../../languages/index.js';
import { isPackageEntry } from '../code/entry-points.js';
import { mockOf } from './mocks.js';
import { knowsImporters } from './nearby.js';
import { mayFollow } from './placement.js';
import type { Wanted } from './wanted.js';

/** The names under which a file's exports may be on offer, and those of them that a re-export has made up. */
interface Offer {
  all: Set<string>;
  renamed: Set<string>;
}

const knownOffers = (): Map<string, Offer> => new Map();

function offerOf(project: Project, file: string): Offer {
  const offering = dependents(project, [file], (each) =>
    forwardedFiles(project, each.file).includes(each.target ?? ''),
  );
  const passedOn = (barrel: string): Export[] =>
    project.exports(barrel).filter((entry) => offering.has(importBehind(project, barrel, entry)?.target ?? ''));
  const entries = [...project.exports(file), ...[...offering.keys()].flatMap(passedOn)];
  const namesOf = (some: readonly Export[]): Set<string> => new Set(['*', ...some.map(({ name }) => name)]);
  return { all: namesOf(entries), renamed: namesOf(entries.filter(({ name, from }) => from && from.name !== name)) };
}

/** Following a name that cannot lead to some code would parse files for nothing. */
function mayLeadTo(project: Project, name: string, { file, names }: Wanted): boolean {
  if (!knowsImporters(project)) return true;
  const { all, renamed } = remember(project.memo(knownOffers), file, () => offerOf(project, file));
  return names.length === 0 ? all.has(name) : names.includes(name) || renamed.has(name);
}

/** What some code's own file calls a name that an import takes, by whatever route. Undefined for other code. */
export function nameAtOrigin(project: Project, { target }: Import, name: string, wanted: Wanted): string | undefined {
  const { file, names } = wanted;
  if (target === undefined || (target !== file && !mayLeadTo(project, name, wanted))) return undefined;
  const origin = originOf(project, target, name);
  return origin?.file === file && (names.length === 0 || names.includes(origin.name)) ? origin.name : undefined;
}

/** Whether a name that an import takes is some code, by whatever route. */
export function leadsTo(project: Project, imported: Import, name: string, wanted: Wanted): boolean {
  return nameAtOrigin(project, imported, name, wanted) !== undefined;
}

/** Every import and re-export that takes some code, directly or through re-exports. Reads the whole project. */
export function routesTo(project: Project, wanted: Wanted): Import[] {
  const offering = new Set([wanted.file]);
  const routes: Import[] = [];
  for (const file of offering)
    for (const each of project.importers(file)) {
      const takesIt =
        (file === wanted.file && wanted.names.length === 0) ||
        namesTaken(project, each).some(({ imported }) => leadsTo(project, each, imported, wanted));
      if (takesIt) routes.push(each);
      if (takesIt && each.kind === 'export') offering.add(each.file);
    }
  return routes;
}

/** The routes that pass some code on, and may not once it is in a layer. */
export function refusedReexports(project: Project, routes: readonly Import[], layer: Layer): Import[] {
  return routes.filter((each) => each.kind === 'export' && !mayFollow(project, each, layer));
}

/** Why some barrels could not stop passing code on, with their importers taking it from its own file. */
export function obstacleToUnlisting(
  project: Project,
  routes: readonly Import[],
  barrels: readonly string[],
): string | undefined {
  const published = [...barrels, ...routes.flatMap(({ kind, file }) => (kind === 'export' ? [file] : []))].find(
    (barrel) => isPackageEntry(project, barrel),
  );
  if (published !== undefined) return `${published} publishes it`;
  const through = routes.filter(({ target = '', kind }) => barrels.includes(target) && kind !== 'export');
  const whole = through.find(
    (each) => each.kind !== 'import' || importedNames(each).some(({ imported }) => imported === '*'),
  );
  if (whole) return `${whole.file} takes it with all of ${whole.target}`;
  const [mock] = through.flatMap(({ file, target = '' }) => mockOf(project, [target], file) ?? []);
  return mock && `${mock.file} mocks ${mock.target}`;
}

/** Whether an import takes a name in a form that cannot be split: as part of the whole module, or by a call. */
export function takesWithTheRest(project: Project, imported: Import, names: ReadonlySet<string>): boolean {
  const isStatement = imported.kind === 'import' || imported.kind === 'export';
  const isList = isStatement && importedNames(imported).every((name) => name.imported !== '*');
  const { file } = imported;
  // No other file gets the module from a test, so its own text tells what it takes.
  const isUnread = project.layout.isTest(file) && ![...names].some((name) => project.text(file)?.includes(name));
  return !isList && !isUnread && namesTaken(project, imported).some((name) => names.has(name.imported));
}
