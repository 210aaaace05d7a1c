import { folderOf, isWithin, remember, unique, type Import, type Layer, type Project } from '../../engine/index.js';
import { isUsedOnlyAsType } from '../../languages/index.js';
import { climbersOf, codeNeeding, mayClimb, needsWork, upwardImports, type Climbers } from './climbers.js';
import { suitsLayer, wholeFile, type Movable } from './extractions.js';
import { holdsHooks, holdsNoFunctions, holdsViews, isGeneralPurpose, isInner } from './folder-purposes.js';
import { higherPlace } from './higher-place.js';
import { isMainCode } from './main-code.js';
import { isHeldOnlyByFramework } from './move-down-steps.js';
import { afterScan } from './nearby.js';
import { needersOf } from './needers.js';
import { foldersInLayer } from './placement.js';
import type { StatementKind } from './statement-kinds.js';
import { codeIn, unitOf, withFollowers } from './units.js';
import { refusedUsers } from './users.js';
import { wantedBy } from './wanted.js';

const FEW = 3;
const HOLDS_NO_VIEWS = /^(?:stores?|state|services?|api|data|hooks?)$/i;
const STORES_DATA = /(?:repo(?:sitory)?|dao|entity)\.\w+$/i;
const HOLDS_DATA = /^(?:models?|entit(?:y|ies)|schemas?|db|policies)$/i;

/** Code that belongs in a higher layer, and its place there. */
export interface Climb extends Climbers {
  /** The folders that move whole, if it is folders that move. */
  units: string[];
  /** The files that stay and use it. */
  users: string[];
  layer: Layer;
  folder: string;
}

/** The layers that could hold some code, from the lowest that suits its kind. A function is no model, though it needs one. */
function layersFor(project: Project, own: Layer, members: readonly Movable[]): Layer[] {
  const { layout, config } = project;
  const imports = members.flatMap((each) => each.imports);
  const fitting = config.layers.filter(
    (layer) =>
      layer !== own && layout.mayImport(layer, own, false) && imports.every((each) => suitsLayer(project, layer, each)),
  );
  const acts = members.some(({ kinds }) =>
    [...kinds].some((kind) => /^(?:helper|function|utility|hook|other)$/.test(kind)),
  );
  const has = (kind: StatementKind): boolean => members.some(({ kinds }) => kinds.has(kind));
  const isForeign = ({ name }: Layer): boolean =>
    (acts && (HOLDS_DATA.test(name) || holdsNoFunctions(name))) ||
    (holdsHooks(name) && !has('hook') && members.some(isMainCode)) ||
    (has('component') && !has('context') && HOLDS_NO_VIEWS.test(name));
  const open = fitting.filter((layer) => !isForeign(layer));
  const isPassedOver = holdsNoFunctions(fitting[0]?.name ?? '');
  const ofKind = has('hook') && !has('component') ? open.find(({ name }) => holdsHooks(name)) : undefined;
  const apt = ofKind ?? (isPassedOver ? open.find(({ name }) => isGeneralPurpose(name)) : undefined) ?? open[0];
  return apt ? fitting.slice(fitting.indexOf(apt)) : [];
}

/** Code that many use is where it belongs, if it is a view or only names types from above. Then its import is the fault. */
function isEstablished(project: Project, imported: Import, start: Movable, users: number, to: Layer): boolean {
  const own = project.layout.layerOf(start.file)?.name ?? '';
  const isComponent = start.kinds.has('component');
  const isView = holdsViews(own) || holdsHooks(own) || (isComponent && !isGeneralPurpose(own));
  if (isView && (isComponent || !holdsViews(to.name)))
    return users > FEW || refusedUsers(project, wantedBy(project, imported, imported.target ?? '')).length >= FEW;
  const upward = upwardImports(project, start.file);
  const namesTypes = upward.every((each) => each.typeOnly || isUsedOnlyAsType(project, each));
  return !start.holdsOnlyTypes && namesTypes && users > FEW && upward.length < FEW * 2;
}

function climbFrom(project: Project, imported: Import, code: Movable, own: Layer): Climb | undefined {
  const { file } = imported;
  const isMain = isMainCode(code);
  const needs = code.names ? code.imports : upwardImports(project, file);
  const isRefused = (each: Import): boolean => !suitsLayer(project, own, each);
  if (isMain && !needs.filter(isRefused).some((each) => needsWork(project, each))) return undefined;
  const climbAs = (unit: string | undefined): Climb | undefined => climbWith(project, imported, code, own, unit);
  const unit = isMain && !isInner(own) ? unitOf(project, file) : undefined;
  const climb = climbAs(unit) ?? (unit !== undefined && code.holdsOnlyTypes ? climbAs(undefined) : undefined);
  const [, ...along] = unit === undefined && climb ? climb.members : [];
  if (along.length === 0) return climb;
  // Files of one subfolder are not scattered, and views do not drag their parents along.
  const folder = folderOf(file);
  if (!foldersInLayer(project, own, file).includes(folder) && along.some((each) => isWithin(folder, each.file)))
    return climbAs(folder);
  return isGeneralPurpose(own.name) && !along.some(({ kinds }) => kinds.has('component')) ? climb : undefined;
}

function climbWith(
  project: Project,
  imported: Import,
  code: Movable,
  own: Layer,
  unit: string | undefined,
): Climb | undefined {
  const { file } = imported;
  const filesOf = (folders: readonly string[]): Movable[] =>
    unique([file, ...folders.flatMap((each) => codeIn(project, each))]).flatMap(
      (each) => wholeFile(project, each) ?? [],
    );
  const first = unit === undefined ? [code] : filesOf([unit]);
  const needing = first.filter((each) => upwardImports(project, each.file).length > 0);
  const isFamily = needing.length > 1 && !needing.some((each) => STORES_DATA.test(each.file));
  const [lowest] = isFamily || mayClimb(project, code, imported) ? layersFor(project, own, first) : [];
  const units = lowest && (unit === undefined ? [] : withFollowers(project, unit, lowest));
  if (!lowest || !units) return undefined;
  const start = units.length > 1 ? filesOf(units) : first;
  const climbers = climbersOf(project, start, lowest);
  if (!climbers || (units.length > 0 && climbers.members.length > start.length)) return undefined;
  const layers = layersFor(project, own, climbers.members);
  const users = unique(climbers.routes.filter(({ kind }) => kind !== 'export').map((each) => each.file));
  if (!layers[0] || (!isFamily && isEstablished(project, imported, code, users.length, layers[0]))) return undefined;
  const place = higherPlace(project, { ...climbers, units, users }, layers);
  return place && { ...climbers, units, users, ...place };
}

/** All of a file that needs a higher layer goes at once, or else what needs this import. */
function searchClimb(project: Project, imported: Import): Climb | undefined {
  const { file, kind } = imported;
  const own = project.layout.layerOf(file);
  const upward = upwardImports(project, file);
  if (!own || kind === 'planned' || kind === 'export' || !upward.some(({ start }) => start === imported.start))
    return undefined;
  if (isHeldOnlyByFramework(project, imported)) return undefined;
  const { exported } = needersOf(project, file, [imported]);
  const isBound = (each: Import): boolean =>
    needersOf(project, file, [each]).exported.some((name) => exported.includes(name));
  const sets = upward.every(isBound) ? [upward] : [upward, [imported]];
  for (const imports of sets) {
    const code = codeNeeding(project, file, imports);
    const climb = code && climbFrom(project, imported, code, own);
    if (climb) return climb;
  }
  return undefined;
}

const knownClimbs = (): Map<string, Climb | undefined> => new Map();

/** How the code that makes an import could go up. What the files nearby do not rule out scans the project. */
export function climbOf(project: Project, imported: Import): Climb | undefined {
  return remember(project.memo(knownClimbs), `${imported.file}\0${imported.start}`, () =>
    afterScan(project, () => searchClimb(project, imported)),
  );
}
