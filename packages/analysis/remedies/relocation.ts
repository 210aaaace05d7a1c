import {
  cyclesOf,
  folderOf,
  loadsEagerly,
  packagePathOf,
  remember,
  unique,
  type Change,
  type Import,
  type Layer,
  type PlannedImport,
  type Project,
  type Remedy,
} from '../../engine/index.js';
import { isUsedOnlyAsType, namesTaken } from '../../languages/index.js';
import { isRunByConvention } from '../code/conventions.js';
import { isPackageEntry } from '../code/entry-points.js';
import { isGenerated } from '../code/generated.js';
import { mayImport } from '../code/import-edits.js';
import { stylesBeside, testsBeside, withCompanions } from './companions.js';
import { statementsOf } from './excerpts.js';
import type { Movable } from './extractions.js';
import { configReading, obstacleToAdvising } from './move-obstacles.js';
import { importersInLayers, scanLayersForImporters } from './nearby.js';
import { localsOf } from './needers.js';
import { breaksLayers } from './placement.js';
import { isUsedInItsFile, usersOf } from './users.js';

/** A movable of code with the path that it would get. */
export interface Relocation {
  movable: Movable;
  to: string;
  /** It takes names through a barrel that its new place may not import. */
  passesBarrel?: boolean;
  /** What speaks against that place. */
  cost?: number | undefined;
}

/** A file, or some of its exports, and the new file that takes it. */
export interface Move {
  from: string;
  to: string;
  names?: readonly string[] | undefined;
}

/** A mend that moves code. It has no edits, which would take a scan to compute; its command makes them. */
export interface MoveRemedy extends Remedy {
  moves: readonly Move[];
  /** The finding's import leads through a barrel, and must be pointed past it afterwards. */
  needsRerouting: boolean;
}

export function isMoveRemedy(remedy: Remedy): remedy is MoveRemedy {
  return 'moves' in remedy;
}

/** A move keeps every edge, re-export and package, and `suitsLayer` has followed its names. */
export const MOVES_CANNOT_BREAK: readonly string[] = ['no-cycles', 'layer-reexports', 'no-unresolved'];

/** Whether every rule treats two files alike when they have the same layer, domain and visibility. */
function judgesByPlace({ config }: Project): boolean {
  const entriesByPath = config.forbid.length + config.protected.length + config.exceptions.length;
  return (
    entriesByPath === 0 &&
    config.domainBlocks.length <= 1 &&
    !config.domainBlocks.some(({ publicToSiblings, sealed }) => publicToSiblings ?? sealed)
  );
}

/** No rule limits the imports of a file outside the layers and domains, or those that lead to it. */
function isFree(project: Project, path: string): boolean {
  return judgesByPlace(project) && !project.layout.layerOf(path) && !project.layout.domainOf(path);
}

function placeOf(project: Project, path: string): string {
  const { layout } = project;
  if (!judgesByPlace(project)) return path;
  return [layout.layerOf(path)?.name, layout.domainOf(path)?.name, layout.isPublic(path), layout.isTest(path)].join();
}

/**
 * The imports of a file that might become illegal if it moved. Undefined when only a scan of the project can tell
 * and `mayScan` is not set.
 */
export function importsAtRisk(
  project: Project,
  { movable, to }: Relocation,
  mayScan: boolean,
): readonly Import[] | undefined {
  const { layout, config } = project;
  const { file } = movable;
  if (project.isUnwritten(file)) return project.importers(file);
  const [before, after] = [layout.layerOf(file), layout.layerOf(to)];
  const loses = (layer: Layer, typeOnly: boolean): boolean =>
    (!before || layout.mayImport(layer, before, typeOnly)) && !!after && !layout.mayImport(layer, after, typeOnly);
  const staysVisible =
    layout.domainOf(to) === undefined ||
    (layout.domainOf(to)?.folder === layout.domainOf(file)?.folder && (layout.isPublic(to) || !layout.isPublic(file)));
  const concernsAll = !staysVisible || config.forbid.length > 0;
  const harmed = config.layers.filter((layer) => concernsAll || loses(layer, false) || loses(layer, true));
  const nearby = importersInLayers(project, file, harmed);
  if (nearby || !mayScan) return nearby;
  // Domains and `forbid` also bind the files that are in no layer.
  return concernsAll ? project.importers(file) : scanLayersForImporters(project, file, harmed);
}

/** Whether an import has a finding that is not about layers, and that its file would only take along. */
function isRefusedAnyway(project: Project, imported: Import): boolean {
  const { file, target, typeOnly } = imported;
  if (target === undefined) return false;
  const isForbidden = !breaksLayers(project, imported) && !mayImport(project, file, target, typeOnly);
  return isForbidden || project.layout.crossing(file, target) !== undefined;
}

const sharedTrials = (): Map<string, Change> => new Map();

/**
 * The state after some moves, as new files with planned imports. It holds one import for each kind of place, and
 * moves that are alike share it, so thousands of findings need only a few overlays.
 */
function trialOf(project: Project, relocations: readonly Relocation[], importers: readonly Import[]): Change {
  // Only an import of the names that leave a file follows them.
  const placeAfter = (imported: Import, isOwn: boolean): string | undefined => {
    const { movable, to } = relocations.find((each) => each.movable.file === imported.target) ?? {};
    const stays =
      isOwn && movable?.names && !namesTaken(project, imported).some((name) => movable.names?.includes(name.imported));
    return stays ? imported.target : (to ?? imported.target);
  };
  const imports = new Map<string, PlannedImport>();
  const plan = (file: string, imported: Import): void => {
    const { specifier, typeOnly } = imported;
    const path = placeAfter(imported, file !== imported.file);
    const isPackage = imported.resolution.to === 'package' || imported.resolution.to === 'builtin';
    const limitsPackages = project.layout.layerOf(file)?.packages !== undefined || !judgesByPlace(project);
    if (path === file || (path === undefined && !(isPackage && limitsPackages))) return;
    if (path !== undefined && (isFree(project, file) || isFree(project, path)) && !project.layout.isTest(path)) return;
    const key = `${placeOf(project, file)} ${path === undefined ? packagePathOf(imported) : placeOf(project, path)} ${typeOnly}`;
    if (!imports.has(key)) imports.set(key, { file, to: path === undefined ? { specifier } : { path }, typeOnly });
  };
  for (const { movable, to } of relocations)
    for (const imported of movable.imports)
      if (movable.names || !isRefusedAnyway(project, imported)) plan(to, imported);
  for (const imported of importers) if (!isMovedWhole(relocations, imported.file)) plan(imported.file, imported);
  const places = relocations.map(({ movable, to }) =>
    judgesByPlace(project) ? folderOf(to) : `${movable.file} ${to}`,
  );
  return remember(project.memo(sharedTrials), [...places, ...[...imports.keys()].sort()].join('\0'), () => ({
    files: relocations.flatMap(({ movable, to }) => [
      { path: to },
      ...(judgesByPlace(project) ? [] : [{ path: movable.file }]),
    ]),
    imports: [...imports.values()],
  }));
}

function isMovedWhole(relocations: readonly Relocation[], file: string): boolean {
  return relocations.some(({ movable }) => movable.file === file && !movable.names);
}

function fixCommand(words: readonly string[]): string {
  const quoted = words.map((word) => (/^[\w@./,+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`));
  return `npx harness-verify fix ${quoted.join(' ')}`;
}

/** Each `--names` goes with the `--move` of its rank, so the moves of names come first. */
function commandFor(moves: readonly Move[]): string {
  const flags = ({ from, to, names }: Move): string[] => [
    '--move',
    from,
    ...(names ? ['--names', names.join(',')] : []),
    '--to',
    to,
  ];
  return fixCommand(moves.toSorted((a, b) => Number(!a.names) - Number(!b.names)).flatMap(flags));
}

/** Whether code that runs would still be part of a cycle in its new file. */
function staysInCycle(project: Project, movable: Movable, relocations: readonly Relocation[]): boolean {
  const { file, names, imports, holdsOnlyTypes } = movable;
  // Names that are lifted out too are weighed on their own.
  const isLifted = ({ target }: Import): boolean =>
    relocations.some((each) => each.movable.file === target && !!each.movable.names);
  const loads = holdsOnlyTypes
    ? []
    : imports.filter((each) => loadsEagerly(each) && !isLifted(each) && !isUsedOnlyAsType(project, each));
  const cycles = project.memo(cyclesOf);
  const members = loads.length > 0 ? cycles.around(file) : undefined;
  if (!members || !loads.some(({ target = '' }) => members.includes(target))) return false;
  const wanted = { file, names: names ?? [] };
  const users = [...usersOf(project, wanted, file), ...(isUsedInItsFile(project, wanted) ? [file] : [])];
  const rest = statementsOf(project, file).filter((each) => !movable.statements.includes(each));
  const stays = (each: Import): boolean =>
    each.file !== file ||
    !names ||
    localsOf(each).length === 0 ||
    localsOf(each).some((local) => rest.some(({ uses }) => uses.includes(local)));
  const reached = new Set(loads.flatMap(({ target = '' }) => (members.includes(target) ? [target] : [])));
  for (const member of reached)
    for (const each of cycles.importsInside(member)) if (stays(each)) reached.add(each.target ?? member);
  return users.some((user) => reached.has(user));
}

interface MoveContext {
  /** The file of the finding. */
  finding?: string;
  /** Its import leads through a barrel, and does not follow by itself. */
  needsRerouting?: boolean;
  /** The moves are those of all that these folders hold. */
  folders?: readonly Move[];
}

export function pathAfter(folder: Move, file: string): string {
  return folder.to + file.slice(folder.from.length);
}

function movesOf(project: Project, relocations: readonly Relocation[], folders: readonly Move[]): Move[] {
  if (folders.length > 0)
    return folders.flatMap((folder) =>
      project.files(folder.from).map((from) => ({ from, to: pathAfter(folder, from) })),
    );
  const moves = relocations.flatMap(({ movable: { file, names }, to }): Move[] => [
    { from: file, to, names },
    ...(names ? [] : [...testsBeside(project, file, to), ...stylesBeside(project, file, to)]).map(([from, place]) => ({
      from,
      to: place,
    })),
  ]);
  return moves.filter(({ from }, at) => moves.findIndex((each) => each.from === from) === at);
}

/** Why some moves may not be made unasked, if there is a reason. */
export function obstacleToRelocating(
  project: Project,
  relocations: readonly Relocation[],
  { needsRerouting, folders = [] }: MoveContext,
): string | undefined {
  const moves = movesOf(project, relocations, folders);
  const files = withCompanions(
    project,
    new Map(moves.flatMap(({ from, to, names }) => (names ? [] : [[from, to] as const]))),
  );
  const taken = [...files.values()].find((to) => project.view.kind(to));
  if (taken !== undefined) return `${taken} exists`;
  for (const { from, to } of moves.filter(({ names }) => names)) {
    if (isPackageEntry(project, from)) return `its package publishes or names ${from}`;
    if (isGenerated(project, from)) return `${from} is generated`;
    const reader =
      relocations.some(({ movable }) => movable.file === from && movable.kinds.has('other')) &&
      configReading(project, from);
    if (reader) return `${reader} reads the folder of ${from}`;
    if (isRunByConvention(project, to)) return `${to} would be loaded by its path`;
  }
  // A whole file keeps its place in the order of loading, as long as every import of it stays.
  const reordered = relocations.find(
    ({ movable }) => (needsRerouting === true || !!movable.names) && staysInCycle(project, movable, relocations),
  );
  return reordered
    ? `${reordered.movable.file} is in a cycle, whose files would load in another order`
    : obstacleToAdvising(project, files);
}

/** The remedy that makes some moves, unless they would change what the program does. `importers` are the imports that must stay legal. */
export function* moveRemedy(
  project: Project,
  description: string,
  relocations: readonly Relocation[],
  importers: readonly Import[],
  { finding, needsRerouting = false, folders = [] }: MoveContext = {},
): Iterable<Remedy> {
  // Code that lies outside the layers is no worse off in two files.
  const staysOutside =
    project.config.rules.get('no-unlayered')?.severity === 'warning' &&
    relocations.every(({ movable, to }) => !project.layout.layerOf(movable.file) || project.layout.layerOf(to));
  const cannotBreak = staysOutside ? [...MOVES_CANNOT_BREAK, 'no-unlayered'] : MOVES_CANNOT_BREAK;
  const trial = { trial: trialOf(project, relocations, importers), cannotBreak };
  if (relocations.some(({ movable }) => project.isUnwritten(movable.file))) return yield { description, ...trial };
  const moves = movesOf(project, relocations, folders);
  if (obstacleToRelocating(project, relocations, { needsRerouting, folders }) !== undefined) return;
  const sharesHost = unique(moves.map(({ to }) => to)).length < moves.length;
  const remedy: MoveRemedy = {
    description: needsRerouting ? `${description} Then import it from there.` : description,
    command:
      (needsRerouting || sharesHost) && finding !== undefined
        ? fixCommand([finding, '--moves'])
        : commandFor(folders.length > 0 ? folders : moves),
    moves,
    needsRerouting,
    ...trial,
  };
  yield remedy;
}
