import {
  childPath,
  folderOf,
  importedNames,
  nameOf,
  originOf,
  stemOf,
  unique,
  type Import,
  type Layer,
  type Project,
  type Remedy,
} from '../../engine/index.js';
import { isIndex, isScript, namesTaken } from '../../languages/index.js';
import { isStyleSheet } from './companions.js';
import { destinationsFor, type Destination, type DestinationSearch } from './destinations.js';
import {
  assetOf,
  asUtility,
  carriedNote,
  describeMovable,
  exportsCarried,
  isPlainCode,
  onlyDescribes,
  partOfFile,
  suitsLayer,
  wholeFile,
  type Movable,
} from './extractions.js';
import { mockOf } from './mocks.js';
import { importsInReach, knowsImporters } from './nearby.js';
import { breaksLayers, foldersInLayer } from './placement.js';
import { isPortable } from './portable-code.js';
import { importsAtRisk, moveRemedy, type Relocation } from './relocation.js';
import { refusedUsers, withOthersOutOfReach } from './users.js';
import { wantedBy, type Wanted } from './wanted.js';

/** Advice that moves more than this is a redesign. Types and constants do not count. */
const MOST_MOVABLES = 4;
/** A move that drags along more than this is a last resort. */
const FEW_MOVABLES = 2;
const MOST_DESTINATIONS_TRIED = 5;
const SMALL_FILE = 1500;

/** Whether a file holds only constants, types and pure helpers, and needs no more of its own layer than a part of it does. */
function isOneUnit(project: Project, whole: Movable, part: Movable): boolean {
  const { layout } = project;
  const isOneHelper = part.kinds.has('helper') && part.size * 4 < whole.size;
  if (isOneHelper && refusedUsers(project, { file: part.file, names: part.names ?? [] }).length < 2) return false;
  const level = (file: string): number => layout.layerOf(file)?.level ?? -1;
  const isNoBurden = ({ target }: Import): boolean =>
    target === undefined || level(target) < level(whole.file) || part.imports.some((each) => each.target === target);
  return (
    [...whole.kinds].every((kind) => /^(?:constant|type|enum|helper)$/.test(kind)) && whole.imports.every(isNoBurden)
  );
}

/** The wanted part of a file, or the file if that is most of it. A part can be taken only by a plain list of names. */
function* movablesFor(project: Project, imported: Import, wanted: Wanted): Iterable<Movable> {
  const whole = wholeFile(project, wanted.file);
  if (!whole) return;
  const isList =
    ['import', 'export', 'planned'].includes(imported.kind) &&
    importedNames(imported).every((name) => name.imported !== '*');
  const part = isList ? partOfFile(project, wanted) : undefined;
  const isSmall = whole.size < SMALL_FILE;
  // In a small file, the imports would outweigh the code.
  const size = isSmall ? whole.statements.reduce((sum, { start, end }) => sum + end - start, 0) : whole.size;
  // A file that only declares things is not torn apart for one of them.
  const isContextFile =
    /context$/i.test(stemOf(wanted.file)) && !!part?.statements.some(({ kind }) => kind === 'context');
  const goesWhole =
    !part ||
    part.size * 2 > size ||
    (isSmall && whole.kinds.size === 1) ||
    isOneUnit(project, whole, part) ||
    isContextFile;
  yield* goesWhole ? [whole, ...(part ? [part] : [])] : [part];
}

/** The layers that a layer may import, itself first and then downwards. */
export function layersOpenTo({ config, layout }: Project, layer: Layer, typeOnly: boolean): Layer[] {
  const others = config.layers.filter((other) => other !== layer && layout.mayImport(layer, other, typeOnly));
  return [layer, ...others.reverse()];
}

/** What an import is after, file by file, behind a barrel. */
function originsOf(project: Project, imported: Import, target: string): Wanted[] {
  const wanted = wantedBy(project, imported, target);
  const origins =
    wanted.file === target && isIndex(target) ? wanted.names.map((name) => originOf(project, target, name)) : [];
  if (origins.length === 0 || origins.some((origin) => !origin || origin.name === '*')) return [wanted];
  return unique(origins.map((origin) => origin?.file ?? target)).map((file) => ({
    file,
    names: origins.flatMap((origin) => (origin?.file === file ? [origin.name] : [])),
  }));
}

function sizeOf(plan: readonly Relocation[]): number {
  return plan.filter(({ movable }) => !onlyDescribes(movable)).length;
}

/** Plans a movable's move together with whatever it imports that would be out of reach from its new destination. */
class MovePlanner {
  /** Bounds the search, which branches at every movable. */
  private steps = 60;

  constructor(
    private readonly project: Project,
    private readonly mostMovables: number,
    private readonly search: DestinationSearch,
  ) {}

  plan(movable: Movable, { layer, to }: Destination, earlier: readonly Relocation[]): Relocation[] | undefined {
    const { project } = this;
    const isBlocked = (each: Import): boolean =>
      !suitsLayer(project, layer, each) || (each.target !== undefined && !!project.layout.crossing(to, each.target));
    const isTaken = earlier.some((each) => each.to === to && each.movable.file !== movable.file);
    if (--this.steps < 0 || (isTaken && !project.has(to))) return undefined;
    const blocked = movable.imports.filter(isBlocked);
    // A style sheet serves all of its file, so no part can take it along.
    const isHeld = ({ target }: Import): boolean => target === undefined || (!!movable.names && isStyleSheet(target));
    if (blocked.some(isHeld)) return undefined;
    const needs = blocked.flatMap((each) =>
      originsOf(project, each, each.target ?? '').map((wanted) => ({ each, wanted })),
    );
    const imports = [
      ...movable.imports.filter((each) => !blocked.includes(each)),
      ...needs.map(({ each, wanted }) => ({ ...each, target: wanted.file })),
    ];
    const passesBarrel = needs.some(({ each, wanted }) => each.target !== wanted.file);
    const own = { movable: passesBarrel ? { ...movable, imports } : movable, to, passesBarrel };
    const known = earlier.findIndex((each) => each.movable.file === movable.file);
    let planned: Relocation[] | undefined = known < 0 ? [...earlier, own] : earlier.with(known, own);
    if (sizeOf(planned) > this.mostMovables) return undefined;
    for (const { each, wanted } of needs)
      if (planned && isBlocked({ ...each, target: wanted.file })) planned = this.bring(each, wanted, layer, planned);
    return planned;
  }

  /** Adds to a plan the move that puts something within a layer's reach. */
  bring(imported: Import, wanted: Wanted, layer: Layer, planned: Relocation[]): Relocation[] | undefined {
    const { project } = this;
    const layers = layersOpenTo(project, layer, imported.typeOnly);
    const known = planned.find(({ movable }) => movable.file === wanted.file);
    if (known) {
      const { movable, to } = known;
      const there = project.layout.layerOf(to) as Layer;
      if (!layers.includes(there)) return undefined;
      if (wanted.names.every((name) => movable.names?.includes(name) ?? true)) return planned;
      const names = unique([...(movable.names ?? []), ...wanted.names]).sort();
      const wider = partOfFile(project, { file: wanted.file, names });
      return wider && onlyDescribes(wider) && !project.has(to)
        ? this.plan(wider, { layer: there, to }, planned)
        : undefined;
    }
    // What only serves the code that moves goes with that, and not with its users.
    const served = planned.find(({ movable }) => movable.file === imported.file)?.to ?? planned.at(-1)?.to;
    const asset = assetOf(project, wanted.file);
    const next = asset && served !== undefined ? childPath(folderOf(served), asset.fileName) : undefined;
    if (asset && next !== undefined)
      return project.view.kind(next) ? undefined : this.plan(asset, { layer, to: next }, planned);
    const isOwnLayer = served !== undefined && project.layout.layerOf(served) === layer;
    const search = this.search.beside !== undefined && isOwnLayer ? { ...this.search, users: [served] } : this.search;
    for (const each of unique([withOthersOutOfReach(project, wanted), wanted]))
      for (const movable of movablesFor(project, imported, each)) {
        // A class or state moves only for its own sake.
        const destinations = isPortable(project, movable) ? destinationsFor(project, movable, layers, search) : [];
        for (const destination of destinations.slice(0, 2)) {
          const plan = this.plan(movable, destination, planned);
          if (plan) return plan;
        }
      }
    return undefined;
  }
}

/** Whether an import of a file would lead to the new place. One that takes none of the names that leave stays as it is. */
function follows(project: Project, imported: Import, movable: Movable): boolean {
  const leaving = movable.names && [...movable.names, ...exportsCarried(project, movable)];
  return !leaving || namesTaken(project, imported).some((name) => leaving.includes(name.imported));
}

function describe(project: Project, plan: readonly Relocation[]): string {
  const [first, ...others] = plan;
  const note = carriedNote(
    project,
    plan.map((each) => each.movable),
  );
  const { movable, to } = first as Relocation;
  const layer = project.layout.layerOf(to)?.name;
  const needs = others.map((each) => `${describeMovable(each.movable)} to ${each.to}`);
  const along =
    needs.length > 0 ? `, with what ${movable.names ? 'that' : nameOf(movable.file)} needs: ${needs.join('; ')}` : '';
  return `Move ${describeMovable(movable)} to ${to} (${layer})${along}.${note}`;
}

export interface MoveOptions extends DestinationSearch {
  /** Where the code may go, the likeliest first. */
  layers: readonly Layer[];
  mayScan: boolean;
  /** Narrows what may move. */
  accepts?: (movable: Movable) => boolean;
  /** What is accepted is for any layer to hold, whatever its kind. */
  isForAnyLayer?: boolean;
}

/** Moves what an import is after, the file or only its declarations, to where the importer may use it. */
export function* moveTarget(
  project: Project,
  imported: Import,
  wanted: Wanted,
  { layers, mayScan, accepts = () => true, isForAnyLayer, ...options }: MoveOptions,
): Iterable<Remedy> {
  if (!isScript(imported.file) || imported.kind === 'glob') return;
  const { layout } = project;
  const { beside } = options;
  const [first = wanted, ...others] =
    wanted.file === imported.target && isIndex(wanted.file) ? originsOf(project, imported, wanted.file) : [];
  const main = others.length > 0 ? withOthersOutOfReach(project, first) : wanted;
  const isPeer = (user: string): boolean => layout.layerOf(user) === layout.layerOf(beside ?? '');
  const search = {
    ...options,
    users: beside === undefined ? [] : unique([beside, ...refusedUsers(project, main).filter(isPeer)]).sort(),
  };
  const plans: Relocation[][] = [];
  const weight = (plan: Relocation[]): number =>
    search.isWidelyNeeded ? Math.max(plan.length, FEW_MOVABLES) : plan.length;
  for (const found of movablesFor(project, imported, main)) {
    if (!accepts(found)) continue;
    const movable = isForAnyLayer ? asUtility(found) : found;
    const own: Relocation[][] = [];
    const planner = new MovePlanner(project, mayScan ? MOST_MOVABLES : FEW_MOVABLES, search);
    for (const destination of destinationsFor(project, movable, layers, search).slice(0, MOST_DESTINATIONS_TRIED)) {
      let plan = planner.plan(movable, destination, []);
      for (const other of others) plan &&= planner.bring(imported, other, destination.layer, plan);
      if (plan) own.push(plan);
      if (plan && plan.length <= (search.isWidelyNeeded ? FEW_MOVABLES : 1)) break;
    }
    plans.push(...own.sort((a, b) => weight(a) - weight(b)));
  }
  // A file is not torn apart to spare some of its types or constants the move.
  for (const plan of plans.sort((a, b) => Math.max(sizeOf(a), 1) - Math.max(sizeOf(b), 1))) {
    const [remedy] = remedyFor(project, imported, plan, mayScan);
    if (remedy) return yield remedy;
  }
}

function remedyFor(
  project: Project,
  imported: Import,
  plan: readonly Relocation[],
  mayScan: boolean,
): Iterable<Remedy> {
  const atRisk = plan.map((relocation) =>
    importsAtRisk(project, relocation, mayScan)?.filter((each) => follows(project, each, relocation.movable)),
  );
  if (!atRisk.every((imports) => imports !== undefined)) return [];
  // What stays behind may go on using the part that leaves.
  const leftBehind = plan.flatMap(({ movable }) =>
    movable.names ? [{ ...imported, file: movable.file, target: movable.file, typeOnly: movable.holdsOnlyTypes }] : [],
  );
  const { layout } = project;
  // An import that already breaks the layers gets no worse, unless the move also hides its target in a domain.
  const hides = plan.some(
    ({ movable, to }) =>
      !layout.isPublic(to) &&
      (layout.isPublic(movable.file) || layout.domainOf(to)?.folder !== layout.domainOf(movable.file)?.folder),
  );
  const counts = ({ file, target = '', typeOnly }: Import): boolean => {
    const [from, to] = [layout.layerOf(file), layout.layerOf(target)];
    return hides || !from || !to || layout.mayImport(from, to, typeOnly);
  };
  const target = plan[0]?.movable.file;
  // A refused import that would lead to a new file, and still be refused, is a new finding.
  const refused = plan.flatMap(({ movable }) =>
    (movable.names ? importsInReach(project, movable.file) : []).filter(
      (each) =>
        breaksLayers(project, each) &&
        follows(project, each, movable) &&
        !plan.some((other) => other.movable.file === each.file),
    ),
  );
  const importers = [{ ...imported, target }, ...leftBehind, ...refused, ...atRisk.flat().filter(counts)];
  const passesBarrel = target !== imported.target || plan.some((each) => each.passesBarrel);
  // A mock of the barrel would no longer stand in.
  if (target !== imported.target && !imported.typeOnly && mockOf(project, [imported.target ?? ''], imported.file))
    return [];
  const context = { finding: imported.file, needsRerouting: passesBarrel };
  return moveRemedy(project, describe(project, plan), plan, importers, context);
}

/** Moves the types, constants or helpers that two domains share to a folder for their kind outside both. */
export function* moveOutOfDomain(project: Project, imported: Import, wanted: Wanted): Iterable<Remedy> {
  const { layout } = project;
  const from = layout.layerOf(imported.file);
  if (!from || !layout.domainOf(wanted.file)) return;
  const layers = layersOpenTo(project, from, imported.typeOnly);
  // A hook or component that takes more of its domain along is that domain's own.
  const accepts = (movable: Movable): boolean =>
    isPlainCode(movable) || movable.imports.every(({ target }) => target === undefined || !layout.domainOf(target));
  yield* moveTarget(project, imported, wanted, { layers, mayScan: knowsImporters(project), shared: true, accepts });
}

/** Moves an image or data file down: to the folder for such files, or else beside the lowest file that needs it. */
export function* moveAsset(project: Project, imported: Import, layers: readonly Layer[]): Iterable<Remedy> {
  const asset = assetOf(project, imported.target ?? '');
  if (!asset || !knowsImporters(project) || isStyleSheet(asset.file)) return;
  const importers = importsInReach(project, asset.file);
  const tops = layers.flatMap((layer) => foldersInLayer(project, layer, imported.file));
  const folder = tops.find((top) => /^(?:assets|static|data)$/.test(nameOf(top))) ?? folderOf(imported.file);
  const plan = [{ movable: asset, to: childPath(folder, asset.fileName) }];
  yield* moveRemedy(project, describe(project, plan), plan, importers);
}
