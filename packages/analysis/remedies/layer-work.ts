import { nameOf, unique, type Import, type Layer, type Project } from '../../engine/index.js';
import { sortOf } from './code-sorts.js';
import { STATE } from './decision.js';
import { hasStrayed, isStrayStore, takesRequests } from './delivery.js';
import { isServerAction, statementsOf, textOfStatements } from './excerpts.js';
import { isLogger, isPlainCode, movableOf, onlyDescribes, servesEveryLayer, type Movable } from './extractions.js';
import { holdsNoFunctions, isInner, isNamedForItsPlace } from './folder-purposes.js';
import { isMainCode } from './main-code.js';
import { scriptsBelow, scriptsIn } from './nearby.js';
import { foldersInLayer } from './placement.js';
import type { Placing } from './placing.js';
import { doesIo, isInert, isIoPackage, isPortable, isScreen, JOB } from './portable-code.js';
import { refusedUsers } from './users.js';
import { wantedBy, type Wanted } from './wanted.js';

const FILLS_ITSELF = /\bthis\.#?\w+(?:\[[^\]]*\]\s*=[^=]|\.(?:push|set|add)\()/;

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

/** Whether a framework makes or calls some code, or it stands for an interface. */
function isWiredIn(project: Project, { file, statements }: Movable): boolean {
  const code = textOfStatements(project, file, statements);
  return /^\s*@\w|\bclass [^{]*\bimplements\b/m.test(code) || takesRequests(code) || isServerAction(project, file);
}

/** Whether a class or some state touches nothing outside itself. */
export function isSelfContained(project: Project, movable: Movable): boolean {
  const isAlone = movable.statements.every(
    ({ surroundings, kind }) =>
      kind !== 'function' && surroundings.every((name) => /^(?:console|(?:set|clear)(?:Timeout|Interval))$/.test(name)),
  );
  return (
    isAlone &&
    !isWiredIn(project, movable) &&
    !doesIo(project, movable) &&
    movable.imports.every((each) => isInert(project, movable, each))
  );
}

/** Whether some code is what its layer is there for, so that a move down would only hide the import. */
export function keepsItsLayer(project: Project, movable: Movable): boolean {
  const { file, statements } = movable;
  const layer = project.layout.layerOf(file);
  if (isPortable(project, movable)) return false;
  if (!layer || isScreen(movable) || statements.some((each) => each.names.length === 0 && each.subject === null))
    return true;
  if (!movable.names && project.exports(file).some(({ from }) => from)) return true;
  const offered = movable.names ?? project.exports(file).flatMap(({ name, typeOnly }) => (typeOnly ? [] : [name]));
  if (offered.length > 0 && offered.every(servesEveryLayer))
    return !offered.every(isLogger) && doesIo(project, movable);
  if (hasStrayed(project, movable) || isStrayStore(project, movable)) return false;
  const isNamedForJob = (movable.names ?? [nameOf(file)]).some((name) => JOB.test(`${name}.`));
  const code = textOfStatements(project, file, statements);
  // A class of its own file may be a use case, unless it is a container, or several files below have a use for it.
  const isWanted = (): boolean =>
    !isMainCode(movable) ||
    !project.exports(file).some(({ kind, name }) => kind === 'class' || name === 'default') ||
    FILLS_ITSELF.test(code) ||
    refusedUsers(project, { file, names: offered }).length > 1;
  if (isSelfContained(project, movable) && !isNamedForJob && isWanted()) return false;
  const waits = /\b(?:async|await|Promise)\b/.test(code);
  const isSideline =
    sortOf(project, movable) === 'function' && !isMainCode(movable) && !waits && !isWiredIn(project, movable);
  if (isSideline && movable.imports.every((each) => isInert(project, movable, each))) return false;
  return (
    isWiredIn(project, movable) ||
    (isMainCode(movable) && isNamedForItsPlace(file, layer)) ||
    doesItsLayersJob(project, { file, names: offered })
  );
}

/** I/O and an object that acts are of a layer's kind only if that layer uses the same packages and globals already. */
function isOfItsKind(project: Project, layer: Layer, movable: Movable): boolean {
  const { file, statements, imports } = movable;
  const isObject = sortOf(project, movable) === 'object' && isMainCode(movable) && !isSelfContained(project, movable);
  if (
    !(isObject || doesIo(project, movable, true)) ||
    statements.some(({ names }) => names.some(servesEveryLayer) && isMainCode({ file, names }))
  )
    return true;
  const peers = foldersInLayer(project, layer, file)
    .flatMap((top) => scriptsBelow(project, top) ?? scriptsIn(project, top))
    .filter((each) => project.layout.layerOf(each) === layer && !project.layout.isTest(each));
  const bare = (specifier: string): string => specifier.replace(/^node:|\/.*/g, '');
  const globals = unique(statements.flatMap(({ surroundings }) => surroundings)).filter((name) => name !== 'console');
  return (
    imports
      .filter(isIoPackage)
      .every(({ specifier }) =>
        peers.some((peer) => project.imports(peer).some((each) => bare(each.specifier) === bare(specifier))),
      ) && globals.every((name) => peers.some((peer) => project.text(peer)?.includes(name)))
  );
}

/** Whether a layer can take some code without losing its purpose. */
export function mayHold(project: Project, layer: Layer, movable: Movable): boolean {
  if (onlyDescribes(movable)) return true;
  if (holdsNoFunctions(layer.name) || (isInner(layer) && doesIo(project, movable))) return false;
  return layer.level > (project.layout.layerOf(movable.file)?.level ?? -1) || isOfItsKind(project, layer, movable);
}

/** Whether code that acts has to do with a layer of services or data, and would not merely be hidden there. */
export function suitsWork(project: Project, { movable, sort, needers }: Placing): boolean {
  const isOfViews = (file: string): boolean =>
    statementsOf(project, file).some(({ kind }) => kind === 'hook' || kind === 'component');
  if (/^(?:hook|store|context|icons)$/.test(sort)) return needers.some(isOfViews);
  if (sort !== 'function' && sort !== 'object') return true;
  return (
    doesIo(project, movable) ||
    movable.imports.some((each) => callsWork(project, each)) ||
    (needers.length > 1 && isSelfContained(project, movable))
  );
}
