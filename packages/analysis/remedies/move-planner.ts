import {
  childPath,
  folderOf,
  importedNames,
  originOf,
  stemOf,
  unique,
  type Import,
  type Layer,
  type Project,
} from '../../engine/index.js';
import { isIndex } from '../../languages/index.js';
import { isStyleSheet } from './companions.js';
import { destinationsFor, type DestinationSearch } from './destinations.js';
import {
  assetOf,
  isPlainCode,
  onlyDescribes,
  partOfFile,
  privatesShared,
  sharesState,
  suitsLayer,
  wholeFile,
  type Movable,
} from './extractions.js';
import { VAGUE } from './file-names.js';
import { keepsItsLayer } from './layer-work.js';
import { isMainCode } from './main-code.js';
import type { Relocation } from './relocation.js';
import { refusedUsers, withOthersOutOfReach } from './users.js';
import { wantedBy, type Wanted } from './wanted.js';

const SMALL_FILE = 1500;

/** Whether a file holds only constants, types and pure helpers, and needs no more of its own layer than a part of it does. */
function isOneUnit(project: Project, whole: Movable, part: Movable): boolean {
  const { layout } = project;
  const isLittle = part.size * 4 < whole.size && (part.kinds.has('helper') || whole.size > SMALL_FILE);
  if (isLittle && refusedUsers(project, { file: part.file, names: part.names ?? [] }).length < 2) return false;
  const level = (file: string): number => layout.layerOf(file)?.level ?? -1;
  const isNoBurden = ({ target }: Import): boolean =>
    target === undefined || level(target) < level(whole.file) || part.imports.some((each) => each.target === target);
  return (
    [...whole.kinds].every((kind) => /^(?:constant|type|enum|helper)$/.test(kind)) && whole.imports.every(isNoBurden)
  );
}

/** The wanted part of a file, or the file if that is most of it. A part can be taken only by a plain list of names. */
export function* movablesFor(project: Project, imported: Import, wanted: Wanted): Iterable<Movable> {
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
  // A folder's constants or helpers have nothing in common but that folder.
  const isCollection = VAGUE.test(stemOf(wanted.file));
  const isErrorFamily = !!part?.kinds.has('error') && isPlainCode(whole);
  // Plain code does not take the code that is built on them along.
  if (
    part &&
    ((onlyDescribes(part) && !onlyDescribes(whole)) ||
      (isPlainCode(part) && !isPlainCode(whole) && !isMainCode(part) && privatesShared(project, part).length === 0)) &&
    !isContextFile &&
    !isErrorFamily &&
    !(isSmall && isPlainCode(whole))
  )
    return yield part;
  const goesWhole =
    !part ||
    (privatesShared(project, part).length > 0 &&
      (sharesState(project, part) || part.size * 4 > size || whole.size < SMALL_FILE * 2)) ||
    part.size * 2 > size ||
    (!isCollection && ((isSmall && whole.kinds.size === 1) || isOneUnit(project, whole, part))) ||
    isErrorFamily ||
    isContextFile ||
    (isMainCode(part) && !onlyDescribes(part));
  yield* goesWhole ? [whole, ...(part ? [part] : [])] : [part];
}

/** The layers that a layer may import, itself first and then downwards. */
export function layersOpenTo({ config, layout }: Project, layer: Layer, typeOnly: boolean): Layer[] {
  const others = config.layers.filter((other) => other !== layer && layout.mayImport(layer, other, typeOnly));
  return [layer, ...others.reverse()];
}

/** What an import is after, file by file, behind a barrel. */
export function originsOf(project: Project, imported: Import, target: string): Wanted[] {
  const wanted = wantedBy(project, imported, target);
  const origins =
    wanted.file === target && isIndex(target) ? wanted.names.map((name) => originOf(project, target, name)) : [];
  if (origins.length === 0 || origins.some((origin) => !origin || origin.name === '*')) return [wanted];
  return unique(origins.map((origin) => origin?.file ?? target)).map((file) => ({
    file,
    names: origins.flatMap((origin) => (origin?.file === file ? [origin.name] : [])),
  }));
}

export function sizeOf(plan: readonly Relocation[]): number {
  return plan.filter(({ movable }) => !onlyDescribes(movable)).length;
}

/** Plans a movable's move together with whatever it imports that would be out of reach from its new destination. */
export class MovePlanner {
  /** Bounds the search, which branches at every movable. */
  private steps = 60;

  constructor(
    private readonly project: Project,
    private readonly mostMovables: number,
    private readonly search: DestinationSearch,
  ) {}

  plan(
    movable: Movable,
    { layer, to, cost }: Pick<Relocation, 'to' | 'cost'> & { layer: Layer },
    earlier: readonly Relocation[],
  ): Relocation[] | undefined {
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
    const own = { movable: passesBarrel ? { ...movable, imports } : movable, to, cost, passesBarrel };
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
    const search = { ...this.search, needers: served === undefined ? [] : [served] };
    for (const each of unique([withOthersOutOfReach(project, wanted), wanted]))
      for (const movable of movablesFor(project, imported, each)) {
        // A layer's own work moves only for its own sake.
        const destinations = keepsItsLayer(project, movable) ? [] : destinationsFor(project, movable, layers, search);
        for (const destination of destinations) {
          const plan = this.plan(movable, destination, planned);
          if (plan) return plan;
        }
      }
    return undefined;
  }
}
