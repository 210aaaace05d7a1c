import {
  folderOf,
  isWithin,
  nameOf,
  remember,
  stemOf,
  unique,
  type Import,
  type Layer,
  type Project,
} from '../../engine/index.js';
import { isIndex, isUsedOnlyAsType } from '../../languages/index.js';
import { climbersOf, codeNeeding, mayClimb, upwardImports, type Climbers } from './climbers.js';
import { isPlainCode, movableOf, suitsLayer, wholeFile, type Movable } from './extractions.js';
import { holdsHooks, holdsNoFunctions, holdsViews, isGeneralPurpose, isInner } from './folder-purposes.js';
import { higherPlace } from './higher-place.js';
import { isModuleFile, moduleOf } from './injection.js';
import { isMainCode } from './main-code.js';
import { afterScan, scriptsBelow } from './nearby.js';
import { needersOf } from './needers.js';
import { foldersInLayer } from './placement.js';
import type { StatementKind } from './statement-kinds.js';
import { refusedUsers } from './users.js';
import { wantedBy } from './wanted.js';

const FEW = 3;
const SMALL_FOLDER = 8;
const HOLDS_NO_VIEWS = /^(?:stores?|state|services?|api|data|hooks?)$/i;
const HOLDS_DATA = /^(?:models?|entit(?:y|ies)|schemas?|db|policies)$/i;

/** Code that belongs in a higher layer, and its place there. */
export interface Climb extends Climbers {
  /** The folder that moves as one, if it does. */
  unit: string | undefined;
  /** The files that stay and use it. */
  users: string[];
  layer: Layer;
  folder: string;
}

/** Whether an import is after code that does a layer's work. Anything else could come down, and shows nothing about its importer. */
function needsWork(project: Project, imported: Import): boolean {
  const wanted = movableOf(project, wantedBy(project, imported, imported.target ?? ''));
  return !wanted || !(isPlainCode(wanted) || wanted.kinds.has('utility'));
}

function scriptsOf(project: Project, folder: string): string[] {
  return (scriptsBelow(project, folder) ?? []).filter((file) => !project.layout.isTest(file));
}

/** The folder that a file cannot leave alone: its feature or family, where that leans on a higher layer too, or the one whose face it is. */
function unitOf(project: Project, file: string, own: Layer): string | undefined {
  const tops = foldersInLayer(project, own, file);
  const folders: string[] = [];
  const isInside = (folder: string): boolean => tops.some((top) => top !== folder && isWithin(top, folder));
  for (let folder = folderOf(file); isInside(folder); folder = folderOf(folder)) folders.push(folder);
  const module = isModuleFile(file) ? file : moduleOf(project, file);
  const leans = (folder: string): boolean => {
    const scripts = scriptsOf(project, folder);
    const needs = scripts.map((each) => upwardImports(project, each)).filter((imports) => imports.length > 0);
    if (needs.flat().length < FEW) return false;
    const work = needs.map((imports) => imports.filter((each) => needsWork(project, each)));
    const leaning = work.filter((imports) => imports.length > 0).length;
    return module !== undefined && folderOf(module) === folder
      ? unique(work.flat().map(({ target }) => target)).length >= FEW
      : leaning >= FEW && leaning * 2 >= scripts.length;
  };
  const [innermost] = folders;
  const isFace = isIndex(file) || stemOf(file) === nameOf(folderOf(file));
  return (
    folders.findLast(leans) ??
    (innermost !== undefined && isFace && scriptsOf(project, innermost).length <= SMALL_FOLDER ? innermost : undefined)
  );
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
  const unit = isMain && !isInner(own) ? unitOf(project, file, own) : undefined;
  const climb = climbAs(unit);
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
  const scripts = unit === undefined ? [] : scriptsOf(project, unit);
  const isFamily = scripts.filter((each) => upwardImports(project, each).length > 0).length > 1;
  if (!isFamily && !mayClimb(project, code, imported)) return undefined;
  const start =
    unit === undefined ? [code] : unique([file, ...scripts]).flatMap((each) => wholeFile(project, each) ?? []);
  const [lowest] = layersFor(project, own, start);
  const climbers = lowest && climbersOf(project, start, lowest);
  if (!climbers || (unit !== undefined && climbers.members.length > start.length)) return undefined;
  const layers = layersFor(project, own, climbers.members);
  const users = unique(climbers.routes.filter(({ kind }) => kind !== 'export').map((each) => each.file));
  if (!layers[0] || (!isFamily && isEstablished(project, imported, code, users.length, layers[0]))) return undefined;
  const place = higherPlace(project, { ...climbers, unit, users }, layers);
  return place && { ...climbers, unit, users, ...place };
}

/** All of a file that needs a higher layer goes at once, or else what needs this import. */
function searchClimb(project: Project, imported: Import): Climb | undefined {
  const { file, kind } = imported;
  const own = project.layout.layerOf(file);
  const upward = upwardImports(project, file);
  if (!own || kind === 'planned' || kind === 'export' || !upward.some(({ start }) => start === imported.start))
    return undefined;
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
