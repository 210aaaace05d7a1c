import {
  folderOf,
  importedNames,
  nameOf,
  type Import,
  type Layer,
  type Project,
  type Remedy,
} from '../../engine/index.js';
import { isScript, namesTaken } from '../../languages/index.js';
import { destinationsFor, type Destination, type DestinationSearch } from './destinations.js';
import { describeMovable, isPlainCode, partOfFile, suitsLayer, wholeFile, type Movable } from './extractions.js';
import { knowsImporters } from './nearby.js';
import { importsAtRisk, moveRemedy, type Relocation } from './relocation.js';
import { wantedBy, type Wanted } from './wanted.js';

/** Advice that moves more than this is a redesign. */
const MOST_MOVABLES = 4;
/** A move that drags along more than this is a last resort. */
const FEW_MOVABLES = 2;
const MOST_DESTINATIONS_TRIED = 3;
const SMALL_FILE = 1500;

/** The wanted part of a file, or the file if that is most of it. A part can be taken only by a plain list of names. */
function* movablesFor(project: Project, imported: Import, wanted: Wanted): Iterable<Movable> {
  const whole = wholeFile(project, wanted.file);
  if (!whole) return;
  const isList =
    ['import', 'export', 'planned'].includes(imported.kind) &&
    importedNames(imported).every((name) => name.imported !== '*');
  const part = isList ? partOfFile(project, wanted) : undefined;
  // A file that only declares things is not torn apart for one of them.
  const goesWhole = !part || part.size * 2 > whole.size || (whole.kinds.size === 1 && whole.size < SMALL_FILE);
  yield* goesWhole ? [whole, ...(part ? [part] : [])] : [part];
}

/** The layers that a layer may import, itself first and then downwards. */
export function layersOpenTo({ config, layout }: Project, layer: Layer, typeOnly: boolean): Layer[] {
  const others = config.layers.filter((other) => other !== layer && layout.mayImport(layer, other, typeOnly));
  return [layer, ...others.reverse()];
}

/** Plans a movable's move together with whatever it imports that would be out of reach from its new destination. */
class MovePlanner {
  /** Bounds the search, which branches at every movable. */
  private steps = 40;

  constructor(
    private readonly project: Project,
    private readonly importer: string,
    private readonly mostMovables: number,
    private readonly search: DestinationSearch,
  ) {}

  plan(movable: Movable, { layer, to }: Destination, earlier: readonly Relocation[]): Relocation[] | undefined {
    const { project } = this;
    if (--this.steps < 0 || earlier.length === this.mostMovables || earlier.some((each) => each.to === to))
      return undefined;
    const blocked = movable.imports.filter(
      (each) =>
        !suitsLayer(project, layer, each) || (each.target !== undefined && project.layout.crossing(to, each.target)),
    );
    if (earlier.length + blocked.length > this.mostMovables) return undefined;
    let planned: Relocation[] | undefined = [...earlier, { movable, to }];
    for (const imported of blocked) planned &&= this.bringAlong(imported, layer, planned);
    return planned;
  }

  private bringAlong(imported: Import, layer: Layer, planned: Relocation[]): Relocation[] | undefined {
    const { project } = this;
    const { target } = imported;
    if (target === undefined || target === this.importer) return undefined;
    const wanted = wantedBy(project, imported, target);
    if (wanted.file !== target) return undefined;
    const layers = layersOpenTo(project, layer, imported.typeOnly);
    const known = planned.find(({ movable }) => movable.file === wanted.file);
    if (known) {
      const covers = known.movable.names ? wanted.names.every((name) => known.movable.names?.includes(name)) : true;
      return covers && layers.includes(project.layout.layerOf(known.to) as Layer) ? planned : undefined;
    }
    for (const movable of movablesFor(project, imported, wanted)) {
      for (const destination of destinationsFor(project, movable, layers, this.search).slice(0, 2)) {
        const plan = this.plan(movable, destination, planned);
        if (plan) return plan;
      }
    }
    return undefined;
  }
}

/** Whether an import of a file would lead to the new place. One that takes none of the names that leave stays as it is. */
function follows(project: Project, imported: Import, { names }: Movable): boolean {
  return !names || namesTaken(project, imported).some((name) => names.includes(name.imported));
}

function describe(project: Project, [first, ...others]: readonly Relocation[]): string {
  const { movable, to } = first as Relocation;
  const layer = project.layout.layerOf(to)?.name;
  const needs = others.map((each) => `${describeMovable(each.movable)} to ${each.to}`);
  const along =
    needs.length > 0 ? `, with what ${movable.names ? 'that' : nameOf(movable.file)} needs: ${needs.join('; ')}` : '';
  return `Move ${describeMovable(movable)} to ${to} (${layer})${along}.`;
}

export interface MoveOptions extends DestinationSearch {
  /** Where the code may go, the likeliest first. */
  layers: readonly Layer[];
  mayScan: boolean;
  /** Narrows what may move. */
  accepts?: (movable: Movable) => boolean;
}

/** Moves what an import is after, the file or only its declarations, to where the importer may use it. */
export function* moveTarget(
  project: Project,
  imported: Import,
  wanted: Wanted,
  { layers, mayScan, accepts = () => true, ...search }: MoveOptions,
): Iterable<Remedy> {
  if (!isScript(imported.file) || imported.kind === 'glob') return;
  let best: { plan: Relocation[]; atRisk: Import[] } | undefined;
  for (const movable of movablesFor(project, imported, wanted)) {
    if (!accepts(movable)) continue;
    const planner = new MovePlanner(project, imported.file, mayScan ? MOST_MOVABLES : FEW_MOVABLES, search);
    const isTried = ({ to }: Destination, at: number): boolean =>
      at < MOST_DESTINATIONS_TRIED || folderOf(to) === folderOf(search.beside ?? '');
    for (const destination of destinationsFor(project, movable, layers, search).filter(isTried)) {
      const plan = planner.plan(movable, destination, []);
      const atRisk = plan?.map((relocation) =>
        importsAtRisk(project, relocation, mayScan)?.filter((each) => follows(project, each, relocation.movable)),
      );
      if (!plan || !atRisk?.every((imports) => imports !== undefined)) continue;
      if (!best || plan.length < best.plan.length) best = { plan, atRisk: atRisk.flat() };
      if (plan.length <= (search.isWidelyNeeded ? FEW_MOVABLES : 1)) break;
    }
    if (best && best.plan.length <= FEW_MOVABLES) break;
  }
  if (!best) return;
  // What stays behind may go on using the part that leaves.
  const leftBehind = best.plan.flatMap(({ movable }) =>
    movable.names ? [{ ...imported, file: movable.file, target: movable.file, typeOnly: movable.holdsOnlyTypes }] : [],
  );
  const { layout } = project;
  // An import that already breaks the layers gets no worse, unless the move also hides its target in a domain.
  const hides = best.plan.some(
    ({ movable, to }) =>
      !layout.isPublic(to) &&
      (layout.isPublic(movable.file) || layout.domainOf(to)?.folder !== layout.domainOf(movable.file)?.folder),
  );
  const counts = ({ file, target = '', typeOnly }: Import): boolean => {
    const [from, to] = [layout.layerOf(file), layout.layerOf(target)];
    return hides || !from || !to || layout.mayImport(from, to, typeOnly);
  };
  const importers = [{ ...imported, target: wanted.file }, ...leftBehind, ...best.atRisk.filter(counts)];
  const throughBarrel = wanted.file === imported.target ? undefined : imported.file;
  yield* moveRemedy(project, describe(project, best.plan), best.plan, importers, throughBarrel);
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
