import { folderOf, nameOf, type Import, type Layer, type Project, type Remedy } from '../../engine/index.js';
import { isIndex, isScript, namesTaken } from '../../languages/index.js';
import { sortOf } from './code-sorts.js';
import { cheapest, type Proposal } from './costs.js';
import { destinationsFor, type DestinationSearch } from './destinations.js';
import { carriedNote, describeMovable, exportsCarried, isPlainCode, type Movable } from './extractions.js';
import { keepsItsLayer } from './layer-work.js';
import { mockOf } from './mocks.js';
import { costOfMoveDown } from './move-costs.js';
import { layersOpenTo, movablesFor, MovePlanner, originsOf, sizeOf } from './move-planner.js';
import { importsInReach, knowsImporters, scriptsIn } from './nearby.js';
import { breaksLayers } from './placement.js';
import { isPortable } from './portable-code.js';
import { importsAtRisk, moveRemedy, type Relocation } from './relocation.js';
import { withOthersOutOfReach } from './users.js';
import type { Wanted } from './wanted.js';

/** Advice that moves more than this is a redesign. Types and constants do not count. */
const MOST_MOVABLES = 4;
/** A move that drags along more than this is a last resort. */
const FEW_MOVABLES = 2;

/** Whether an import of a file would lead to the new place. One that takes none of the names that leave stays as it is. */
function follows(project: Project, imported: Import, movable: Movable): boolean {
  const leaving = movable.names && [...movable.names, ...exportsCarried(project, movable)];
  return !leaving || namesTaken(project, imported).some((name) => leaving.includes(name.imported));
}

/** Code of the same name may do the same job, which only a reader can tell. */
function namesakeNote(project: Project, { movable: { file: own, names = [] }, to }: Relocation): string {
  for (const file of names.length > 0 ? scriptsIn(project, folderOf(to)) : []) {
    const twin = names.find(
      (name) =>
        project.text(file)?.includes(name) && project.exports(file).some((each) => each.name === name && !each.from),
    );
    if (twin !== undefined && file !== own) return ` But first see whether the ${twin} of ${file} will do.`;
  }
  return '';
}

/** `asked` are the files that the finding's own import is after. */
function describe(project: Project, plan: readonly Relocation[], asked: readonly string[]): string {
  const [first, ...others] = plan;
  const note = carriedNote(
    project,
    plan.map((each) => each.movable),
  );
  const { movable, to } = first as Relocation;
  const layer = project.layout.layerOf(to)?.name;
  const step = (each: Relocation): string => `${describeMovable(each.movable)} to ${each.to}`;
  const needs = others.filter((each) => !asked.includes(each.movable.file)).map(step);
  const more = others
    .filter((each) => asked.includes(each.movable.file))
    .map((each) => `, and ${step(each)}`)
    .join('');
  const along =
    needs.length > 0 ? `, with what ${movable.names ? 'that' : nameOf(movable.file)} needs: ${needs.join('; ')}` : '';
  return `Move ${describeMovable(movable)} to ${to} (${layer})${more}${along}.${note}${namesakeNote(project, first as Relocation)}`;
}

export interface MoveOptions extends DestinationSearch {
  /** Where the code may go. */
  layers: readonly Layer[];
  mayScan: boolean;
  /** Narrows what may move. */
  accepts?: (movable: Movable) => boolean;
}

/** The ways to move what an import is after, the file or only its declarations, to where the importer may use it. */
export function proposalsDown(project: Project, imported: Import, wanted: Wanted, options: MoveOptions): Proposal[] {
  const { layers, mayScan, accepts = (movable) => !keepsItsLayer(project, movable), ...search } = options;
  if (!isScript(imported.file) || imported.kind === 'glob') return [];
  const [first = wanted, ...others] =
    wanted.file === imported.target && isIndex(wanted.file) ? originsOf(project, imported, wanted.file) : [];
  const main = others.length > 0 ? withOthersOutOfReach(project, first) : wanted;
  return [...movablesFor(project, imported, main)].filter(accepts).flatMap((movable, rank) => {
    const planner = new MovePlanner(project, mayScan ? MOST_MOVABLES : FEW_MOVABLES, search);
    const proposals: Proposal[] = [];
    for (const destination of destinationsFor(project, movable, layers, search)) {
      let found = planner.plan(movable, destination, []);
      for (const other of others) found &&= planner.bring(imported, other, destination.layer, found);
      const plan = found;
      if (!plan) continue;
      proposals.push({
        cost: destination.cost + costOfMoveDown(project, imported, plan, rank > 0),
        files: plan.length,
        onlyDescribes: sizeOf(plan) === 0 && sortOf(project, movable) !== 'icons',
        remedies: () => remedyFor(project, imported, plan, mayScan),
      });
      if (plan.length === 1) break;
    }
    return proposals;
  });
}

/** The best of those, for code of a kind that any layer may hold. */
export function moveTarget(project: Project, imported: Import, wanted: Wanted, options: MoveOptions): Remedy[] {
  const { accepts = () => true } = options;
  const isAccepted = (movable: Movable): boolean => accepts(movable) && isPortable(project, movable);
  return cheapest(proposalsDown(project, imported, wanted, { ...options, accepts: isAccepted }));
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
  return moveRemedy(
    project,
    describe(
      project,
      plan,
      originsOf(project, imported, imported.target ?? '').map(({ file }) => file),
    ),
    plan,
    importers,
    context,
  );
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
