import { folderOf, isWithin, remember, unique, type Import, type Layer, type Project } from '../../engine/index.js';
import { climbersOf, codeNeeding, mayClimb, mustStay, needsWork, upwardImports, type Climbers } from './climbers.js';
import { onlyDescribes, suitsLayer, wholeFile, type Movable } from './extractions.js';
import { isInner } from './folder-purposes.js';
import { mayHold } from './layer-work.js';
import { isMainCode } from './main-code.js';
import { isHeldOnlyByFramework } from './move-down-steps.js';
import { afterScan } from './nearby.js';
import { needersOf } from './needers.js';
import { foldersInLayer } from './placement.js';
import { codeIn, unitOf, withFollowers } from './units.js';

const STORES_DATA = /(?:repo(?:sitory)?|dao|entity)\.\w+$/i;

/** Code that belongs in a higher layer, and the layers that could hold it. */
export interface Climb extends Climbers {
  /** The folders that move whole, if it is folders that move. */
  units: string[];
  /** The files that stay and use it. */
  users: string[];
  layers: Layer[];
}

/** The layers above its own that could hold some code, the lowest first. */
function layersFor(project: Project, own: Layer, members: readonly Movable[]): Layer[] {
  const { layout, config } = project;
  const imports = members.flatMap((each) => each.imports);
  return config.layers.filter(
    (layer) =>
      layer !== own &&
      layout.mayImport(layer, own, false) &&
      members.every((each) => mayHold(project, layer, each)) &&
      imports.every((each) => suitsLayer(project, layer, each)),
  );
}

function climbFrom(project: Project, imported: Import, code: Movable, own: Layer): Climb | undefined {
  const { file } = imported;
  const isMain = isMainCode(code);
  // Types that rest on other types have no reason to go up: those can come down.
  if (onlyDescribes(code) && isMain && !upwardImports(project, file).some((each) => needsWork(project, each)))
    return undefined;
  const climbAs = (unit: string | undefined): Climb | undefined => climbWith(project, imported, code, own, unit);
  const unit = isMain && !isInner(own) ? unitOf(project, file) : undefined;
  const climb = climbAs(unit) ?? (unit !== undefined && code.holdsOnlyTypes ? climbAs(undefined) : undefined);
  const [, ...along] = unit === undefined && climb ? climb.members : [];
  if (along.length === 0) return climb;
  // Files of one subfolder are not scattered, and views do not drag their parents along.
  const folder = folderOf(file);
  if (!foldersInLayer(project, own, file).includes(folder) && along.some((each) => isWithin(folder, each.file)))
    return climbAs(folder);
  return along.some(({ kinds }) => kinds.has('component')) ? undefined : climb;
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
  const [lowest] =
    isFamily || mayClimb(project, code, imported) || (!isMainCode(code) && !mustStay(project, code))
      ? layersFor(project, own, first)
      : [];
  const units = lowest && (unit === undefined ? [] : withFollowers(project, unit, lowest));
  if (!lowest || !units) return undefined;
  const start = units.length > 1 ? filesOf(units) : first;
  const climbers = climbersOf(project, start, lowest);
  if (!climbers || (units.length > 0 && climbers.members.length > start.length)) return undefined;
  const layers = layersFor(project, own, climbers.members);
  const users = unique(climbers.routes.filter(({ kind }) => kind !== 'export').map((each) => each.file));
  return { ...climbers, units, users, layers };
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
