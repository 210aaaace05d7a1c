import { nameOf, type Import, type Project } from '../../engine/index.js';
import { STATE } from './decision.js';
import { hasStrayed, isStrayStore } from './delivery.js';
import { statementsOf, textOfStatements } from './excerpts.js';
import { isLogger, isPlainCode, movableOf, servesEveryLayer, type Movable } from './extractions.js';
import { isInner, isNamedForItsPlace } from './folder-purposes.js';
import { isMainCode } from './main-code.js';
import { doesIo, isInert, isScreen, JOB } from './portable-code.js';
import { FEW_CALLERS } from './receivers.js';
import { DESCRIBING } from './statement-kinds.js';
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
  const code = textOfStatements(project, movable.file, movable.statements);
  const isAlone = movable.statements.every(({ surroundings }) =>
    surroundings.every((name) => /^(?:console|(?:set|clear)(?:Timeout|Interval))$/.test(name)),
  );
  return (
    isAlone && !/^\s*@\w|\bimplements\b/m.test(code) && movable.imports.every((each) => isInert(project, movable, each))
  );
}

/** An empty set or map, which others fill, does nothing itself. */
function isBareCollection(project: Project, { file, statements }: Movable): boolean {
  const text = project.text(file) ?? '';
  return (
    statements.length > 0 &&
    statements.every(({ start, end }) => /^[^=]*= new (?:Set|Map)(?:<.*>)?\(\);?$/.test(text.slice(start, end)))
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
  if (isBareCollection(project, movable) || hasStrayed(project, movable) || isStrayStore(project, movable)) return true;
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
