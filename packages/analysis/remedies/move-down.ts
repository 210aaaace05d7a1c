import { nameOf, type Import, type Project } from '../../engine/index.js';
import { isDeclaration } from '../../languages/index.js';
import { isRunByConvention } from '../code/conventions.js';
import { mayImport } from '../code/import-edits.js';
import { otherUsers, STATE } from './decision.js';
import { hasStrayed, isStrayStore } from './delivery.js';
import { destinationsFor, isAmongViews } from './destinations.js';
import { statementsOf } from './excerpts.js';
import {
  asUtility,
  codeOf,
  isLogger,
  isPlainCode,
  movableOf,
  obstacleToPart,
  servesEveryLayer,
  suitsLayer,
  wholeFile,
  type Movable,
} from './extractions.js';
import { isInner, isNamedForItsPlace } from './folder-purposes.js';
import { isMainCode } from './main-code.js';
import { reasonToStay } from './move-obstacles.js';
import { layersOpenTo } from './move-planner.js';
import { exportsTakenBy } from './needers.js';
import { doesIo, isInert, isScreen, JOB } from './portable-code.js';
import { FEW_CALLERS } from './receivers.js';
import { obstacleToRelocating } from './relocation.js';
import { DESCRIBING } from './statement-kinds.js';
import { neediestUser, usersOf } from './users.js';
import { wantedBy, type Wanted } from './wanted.js';

/** Whether some code stores, fetches or holds state, so that moving it down would only hide the import. */
function doesItsLayersJob(project: Project, { file, names }: Wanted): boolean {
  const job = `${project.layout.layerOf(file)?.name}/${nameOf(file).replace(/(?:Page|Screen)\./, '.')}`;
  const isFunction = statementsOf(project, file).some(
    (each) => each.kind === 'function' && each.names.some((name) => names.includes(name)),
  );
  return (
    JOB.test(job) ||
    /^(?:infra|data|db|persistence|adapters|integrations|bootstrap|api|client|server|application|domain|runtime)/i.test(
      job,
    ) ||
    /(?:services?|repos?|repositories|use-?cases?|mappers)\/[^/]+$/i.test(file) ||
    (!isFunction && names.some((name) => STATE.test(name))) ||
    (STATE.test(file) && !/\/hooks\//.test(file))
  );
}

/** Whether an import brings code that does a layer's job. */
export function callsWork(project: Project, imported: Import): boolean {
  const { target, typeOnly } = imported;
  const wanted = target === undefined || typeOnly ? undefined : wantedBy(project, imported, target);
  const code = wanted && movableOf(project, wanted);
  return !!wanted && !(code && isPlainCode(code)) && doesItsLayersJob(project, wanted);
}

/** Whether a class or an object is made by no framework, stands for no interface, and uses nothing that acts. */
function isSelfContained(project: Project, movable: Movable): boolean {
  const code = movable.statements.map(({ start, end }) => project.text(movable.file)?.slice(start, end)).join('\n');
  const isAlone = movable.statements.every(({ surroundings }) =>
    surroundings.every((name) => /^(?:console|(?:set|clear)(?:Timeout|Interval))$/.test(name)),
  );
  return (
    isAlone && !/^\s*@\w|\bimplements\b/m.test(code) && movable.imports.every((each) => isInert(project, movable, each))
  );
}

/** Whether a function or view is bound to its layer by nothing but its place: not by its name, by I/O, or by calling code that is. */
function hasNoJob(project: Project, movable: Movable): boolean {
  const { file, imports, statements } = movable;
  const layer = project.layout.layerOf(file);
  if (!layer || isScreen(movable) || statements.some((each) => each.names.length === 0 && each.subject === null))
    return false;
  const offered = movable.names ?? project.exports(file).flatMap(({ name, typeOnly }) => (typeOnly ? [] : [name]));
  if (offered.length > 0 && offered.every(servesEveryLayer))
    return offered.every(isLogger) || !doesIo(project, movable);
  if (hasStrayed(project, movable) || isStrayStore(project, movable)) return true;
  const offersObject = statements.some(
    ({ kind, names }) =>
      kind === 'other' && names.some((name) => offered.includes(name) || offered.includes('default')),
  );
  return (
    !(isMainCode(movable) && isNamedForItsPlace(file, layer)) &&
    !doesItsLayersJob(project, { file, names: offered }) &&
    !doesIo(project, movable, !project.config.layers.some(isInner)) &&
    (!offersObject || movable.kinds.has('component') || isSelfContained(project, movable)) &&
    (movable.kinds.has('component') || !imports.some((each) => callsWork(project, each)))
  );
}

/** Whether a lower layer could take working code over. A view goes only to those who alone use it. */
export function isShareable(project: Project, movable: Movable, isTheirs: boolean): boolean {
  const { file, names, statements } = movable;
  const declared = statements.flatMap((each) => (DESCRIBING.includes(each.kind) ? [] : each.names));
  const carried = project
    .exports(file)
    .filter(({ name }) => declared.includes(name) && names?.includes(name) === false);
  // The provider of a context shows nothing.
  const isView =
    !statements.some(({ kind }) => kind === 'context') &&
    (statements.some(({ kind }) => kind === 'component') || movable.kinds.has('component'));
  return carried.length <= FEW_CALLERS && (isTheirs || !isView) && hasNoJob(project, movable);
}

/** For code that could go down, or out of its domain: where to, and what keeps `fix` from taking it there. */
export function moveDownSteps(project: Project, imported: Import, wanted: Wanted): string | undefined {
  const { layout } = project;
  const { file } = imported;
  const from = layout.layerOf(file);
  const part = codeOf(project, wanted);
  const code = part ?? wholeFile(project, wanted.file);
  if (!from || !code || isDeclaration(file)) return undefined;
  const shared = layout.crossing(file, wanted.file) !== undefined;
  const search = shared ? { shared } : { beside: neediestUser(project, wanted, file) };
  const open = layersOpenTo(project, from, false);
  const users = usersOf(project, wanted, file);
  const place = [code, ...(isShareable(project, code, false) ? [asUtility(code)] : [])]
    .flatMap((each) => destinationsFor(project, each, open, search))
    .find(
      ({ layer, to }) =>
        code.imports.every(
          (each) =>
            suitsLayer(project, layer, each) &&
            (each.target === undefined || mayImport(project, to, each.target, each.typeOnly)),
        ) && users.every((user) => mayImport(project, user, to) || !mayImport(project, user, wanted.file)),
    );
  if (!place || (!part && reasonToStay(project, wanted.file) !== undefined)) return undefined;
  const obstacle =
    (part && obstacleToPart(project, part)) ?? obstacleToRelocating(project, [{ movable: code, to: place.to }], {});
  // With nothing in the way, the move has been tried as a mend, and has failed.
  if (obstacle === undefined && !shared && imported.kind !== 'planned') return undefined;
  return [
    `move ${exportsTakenBy(imported)} from ${wanted.file} to ${place.to} (${place.layer.name}), and import it from there.`,
    `It needs nothing that ${place.layer.name} may not import.`,
    obstacle !== undefined && `See to this too: ${obstacle}.`,
    otherUsers(project, imported, wanted),
  ]
    .filter(Boolean)
    .join(' ');
}

/** Whether an import is after a view that a framework loads by its path, and that needs nothing from above. */
export function isHeldOnlyByFramework(project: Project, { file, target = '' }: Import): boolean {
  const [layer, view] = [project.layout.layerOf(file), wholeFile(project, target)];
  return (
    !!layer &&
    !!view?.kinds.has('component') &&
    isRunByConvention(project, target) &&
    isAmongViews(project, file) &&
    view.imports.every((each) => suitsLayer(project, layer, each))
  );
}
