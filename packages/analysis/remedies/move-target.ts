import { childPath, folderOf, nameOf, type Import, type Layer, type Project, type Remedy } from '../../engine/index.js';
import { destinationsFor, type Destination } from './destinations.js';
import { describeMovable, isConstant, partOfFile, suitsLayer, wholeFile, type Movable } from './extractions.js';
import { importsAtRisk, trialOf, type Relocation } from './relocation.js';
import { wantedBy, type Wanted } from './wrappers.js';

/** Advice that moves more than this is a redesign. */
const MOST_MOVABLES = 4;
/** A move that drags along more than this is a last resort. */
const FEW_MOVABLES = 2;
const MOST_DESTINATIONS_TRIED = 3;

/** Whether a file belongs in some layers as a whole: it lies in a folder named like theirs, or only lists things. */
function isMisplaced(project: Project, whole: Movable, layers: readonly Layer[]): boolean {
  if (/\btypes\b/.test(whole.fileName)) return true;
  const [destination] = destinationsFor(project, whole, layers);
  const keepsItsFolder = destination?.to.split('/').every((name) => whole.file.split('/').includes(name));
  return keepsItsFolder || project.exports(whole.file).every(({ typeOnly, name }) => typeOnly || isConstant(name));
}

/** The file and the wanted part of it, the more natural one to move first. Finding the part takes a parse. */
function* movablesFor(project: Project, wanted: Wanted, layers: readonly Layer[]): Iterable<Movable> {
  const whole = wholeFile(project, wanted.file);
  if (!whole) return;
  const goesFirst = isMisplaced(project, whole, layers);
  if (goesFirst) yield whole;
  const part = partOfFile(project, wanted);
  const rest = part ? (part.size * 2 > whole.size ? [whole, part] : [part, whole]) : [whole];
  yield* rest.filter((movable) => movable !== whole || !goesFirst);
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
  ) {}

  plan(movable: Movable, { layer, to }: Destination, earlier: readonly Relocation[]): Relocation[] | undefined {
    const { project } = this;
    if (--this.steps < 0 || earlier.length === this.mostMovables || earlier.some((each) => each.to === to))
      return undefined;
    const blocked = movable.imports.filter((each) => !suitsLayer(project, layer, each));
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
    const layers = layersOpenTo(project, layer, imported.typeOnly);
    const known = planned.find(({ movable }) => movable.file === wanted.file);
    if (known) {
      const covers = known.movable.names ? wanted.names.every((name) => known.movable.names?.includes(name)) : true;
      return covers && layers.includes(project.layout.layerOf(known.to) as Layer) ? planned : undefined;
    }
    for (const movable of movablesFor(project, wanted, layers)) {
      for (const destination of destinationsFor(project, movable, layers, { near: this.importer, most: 2 })) {
        const plan = this.plan(movable, destination, planned);
        if (plan) return plan;
      }
    }
    return undefined;
  }
}

function describe(project: Project, [first, ...others]: readonly Relocation[]): string {
  const { movable, to } = first as Relocation;
  const layer = project.layout.layerOf(to)?.name;
  const needs = others.map((each) => `${describeMovable(each.movable)} to ${each.to}`);
  const along =
    needs.length > 0 ? `, with what ${movable.names ? 'that' : nameOf(movable.file)} needs: ${needs.join('; ')}` : '';
  return `Move ${describeMovable(movable)} to ${to} (${layer})${along}.`;
}

export interface MoveOptions {
  /** Where the code may go, the likeliest first. */
  layers: readonly Layer[];
  mayScan: boolean;
  /** Narrows what may move. */
  accepts?: (movable: Movable) => boolean;
  /** A path to find destinations around, in place of the code's own. */
  around?: string;
}

/** Moves what an import is after, the file or only its declarations, to where the importer may use it. */
export function* moveTarget(
  project: Project,
  imported: Import,
  wanted: Wanted,
  { layers, mayScan, accepts = () => true, around }: MoveOptions,
): Iterable<Remedy> {
  let best: { plan: Relocation[]; atRisk: Import[] } | undefined;
  for (const movable of movablesFor(project, wanted, layers)) {
    if (!accepts(movable)) continue;
    const planner = new MovePlanner(project, imported.file, mayScan ? MOST_MOVABLES : FEW_MOVABLES);
    for (const destination of destinationsFor(project, movable, layers, {
      near: imported.file,
      around,
      most: MOST_DESTINATIONS_TRIED,
    })) {
      const plan = planner.plan(movable, destination, []);
      const atRisk = plan?.map((relocation) => importsAtRisk(project, relocation, mayScan));
      if (!plan || !atRisk?.every((imports) => imports !== undefined)) continue;
      if (!best || plan.length < best.plan.length) best = { plan, atRisk: atRisk.flat() };
      break;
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
  yield { description: describe(project, best.plan), ...trialOf(project, best.plan, importers) };
}

/** Moves what two domains share to a layer's folder outside both, or else into the domain that needs it. */
export function* moveOutOfDomain(project: Project, imported: Import, wanted: Wanted): Iterable<Remedy> {
  const { layout } = project;
  const from = layout.layerOf(imported.file);
  const domain = layout.domainOf(wanted.file);
  if (!from || !domain) return;
  const own = layout.layerOf(wanted.file);
  const layers = layersOpenTo(project, from, imported.typeOnly).filter(({ level }) => level <= (own ?? from).level);
  const around = childPath(folderOf(folderOf(domain.folder)), nameOf(wanted.file));
  yield* moveTarget(project, imported, wanted, { layers, mayScan: false, around });
}
