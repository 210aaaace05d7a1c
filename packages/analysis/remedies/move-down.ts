import {
  childPath,
  extensionOf,
  folderOf,
  nameOf,
  shortList,
  unique,
  type Import,
  type Layer,
  type Project,
} from '../../engine/index.js';
import { isDeclaration, isScript, libraryOf } from '../../languages/index.js';
import { mayImport } from '../code/import-edits.js';
import { wordsOf } from '../code/names.js';
import { describesOnly, FEW_CALLERS, needsOf, otherUsers, STATE } from './decision.js';
import { statementsOf } from './excerpts.js';
import { isPlainCode, partOfFile, servesEveryLayer, suitsLayer, wholeFile } from './extractions.js';
import { isGeneralPurpose, isNamedForKind } from './folder-purposes.js';
import { layersOpenTo } from './move-target.js';
import { exportsTakenBy, localsOf, subjectOf } from './needers.js';
import { foldersInLayer, isListedInConfig } from './placement.js';
import { doesIo, isScreen, JOB } from './portable-code.js';
import type { StatementKind } from './statement-kinds.js';
import { neediestUser, refusedUsers, usersOf } from './users.js';
import type { Wanted } from './wanted.js';

/** Whether some code stores, fetches or holds state, so that moving it down would only hide the import. */
export function doesItsLayersJob(project: Project, imported: Import, { file, names }: Wanted): boolean {
  const job = `${project.layout.layerOf(file)?.name}/${nameOf(file)}`;
  const isFunction = statementsOf(project, file).some(
    (each) => each.kind === 'function' && each.names.some((name) => names.includes(name)),
  );
  return (
    JOB.test(job) ||
    /^(?:infra|data|persistence|adapters|integrations|bootstrap|api|client)/i.test(job) ||
    /(?:services?|repos?|repositories|use-?cases?|mappers)\/[^/]+$/i.test(file) ||
    (!isFunction && STATE.test(subjectOf(imported))) ||
    (STATE.test(file) && !/\/hooks\//.test(file))
  );
}

/** For code that rests on nothing higher and does no layer's job: the place below that could take it. */
export function moveDownSteps(project: Project, imported: Import, wanted: Wanted): string | undefined {
  const { layout } = project;
  const { file } = imported;
  const from = layout.layerOf(file);
  const what = exportsTakenBy(imported);
  if (!from || !isScript(wanted.file) || isDeclaration(file)) return undefined;
  const movable = partOfFile(project, wanted) ?? wholeFile(project, wanted.file);
  const kinds = movable?.kinds;
  const isView = kinds?.has('hook') || kinds?.has('component');
  if (movable && ((!isView && doesIo(movable)) || (!movable.names && isListedInConfig(project, wanted.file))))
    return undefined;
  const kindsTaken = statementsOf(project, wanted.file)
    .filter((each) => each.names.some((name) => wanted.names.includes(name)))
    .map(({ kind }) => kind);
  const isOf = (kind: StatementKind): boolean => kindsTaken.includes(kind) || !!kinds?.has(kind);
  const needs = needsOf(project, wanted) ?? project.imports(wanted.file);
  const isGeneral =
    describesOnly(project, wanted) ||
    isOf('utility') ||
    (localsOf(imported).every((name) => servesEveryLayer(name) || /^Base[A-Z]/.test(name)) &&
      localsOf(imported).length > 0);
  if (
    !isGeneral &&
    doesItsLayersJob(project, imported, wanted) &&
    !isOf('hook') &&
    !(movable?.names && isPlainCode(movable) && needs.every(({ typeOnly }) => typeOnly))
  )
    return undefined;
  const open = layersOpenTo(project, from, false);
  const named = (name: RegExp): Layer[] => open.filter((layer) => name.test(layer.name));
  const general = open.filter(
    ({ name }) => isGeneralPurpose(wordsOf(name).at(-1) ?? '') || /^(?:base|core|kernel)$/.test(name),
  );
  const own = isGeneral || refusedUsers(project, wanted).length > 1 ? [from] : [];
  const layers =
    isOf('component') && !isGeneral
      ? named(/^(?:components?|ui|shared)$/i)
      : isOf('hook')
        ? [...named(/^(?:hooks?|composables)$/i), ...general, ...own]
        : [...general, ...own];
  const suits = isOf('hook')
    ? /^(?:hooks?|composables)$/
    : isOf('component') && !isGeneral
      ? /^(?:components?|ui)$/
      : /^(?:utils?|helpers?|libs?|shared|common)$/;
  for (const layer of unique(layers)) {
    const folder =
      (isNamedForKind(layer.name) || general.includes(layer)
        ? foldersInLayer(project, layer, file).toSorted(
            (a, b) => Number(suits.test(nameOf(b))) - Number(suits.test(nameOf(a))),
          )[0]
        : undefined) ?? folderOf(neediestUser(project, wanted, file));
    const probe = childPath(folder, `new${extensionOf(wanted.file)}`);
    if (
      layout.domainOf(probe) ||
      layout.layerOf(probe) !== layer ||
      libraryOf(project, probe) !== libraryOf(project, wanted.file)
    )
      continue;
    if (
      !needs.every(
        (each) =>
          suitsLayer(project, layer, each) &&
          (each.target === undefined || mayImport(project, probe, each.target, each.typeOnly)),
      )
    )
      continue;
    const users = usersOf(project, wanted, file);
    if (!users.every((user) => mayImport(project, user, probe) || !mayImport(project, user, wanted.file))) continue;
    return [
      `move ${what} from ${wanted.file} to a file in ${folder} (${layer.name}), and import it from there. It needs nothing that ${layer.name} may not import.`,
      otherUsers(project, imported, wanted),
    ]
      .filter(Boolean)
      .join(' ');
  }
  return undefined;
}

/** Whether several lower files need code that could go down to them, so that it is in the wrong place and they are not. */
export function isWantedBelow(project: Project, imported: Import, wanted: Wanted): boolean {
  return refusedUsers(project, wanted).length >= FEW_CALLERS && moveDownSteps(project, imported, wanted) !== undefined;
}

/** For a component or hook that a view below needs too, and that rests on little else of its own layer. */
export function sharingSteps(project: Project, imported: Import, wanted: Wanted): string | undefined {
  const { layout } = project;
  const [from, to] = [layout.layerOf(imported.file), layout.layerOf(wanted.file)];
  const movable = partOfFile(project, wanted) ?? wholeFile(project, wanted.file);
  if (!from || !movable || isScreen(movable) || !/^(?:components?|ui|shared)$/i.test(from.name)) return undefined;
  const isHeld = (each: Import): boolean => !suitsLayer(project, from, each);
  const held = movable.imports.filter(isHeld);
  const canFollow = ({ target }: Import): boolean =>
    target !== undefined &&
    layout.layerOf(target) === to &&
    !STATE.test(target) &&
    !project.imports(target).some(isHeld);
  if (held.length > FEW_CALLERS || !held.every(canFollow)) return undefined;
  const along = held.length > 0 ? `, together with ${shortList(held.map(subjectOf))}` : '';
  return `${from.name} needs ${exportsTakenBy(imported)} too, so it is shared. Move it from ${wanted.file} to ${from.name}${along}. It needs nothing else from above.`;
}
