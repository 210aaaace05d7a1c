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
import { isComponentFile, isDeclaration, isScript, isUsedOnlyAsType, libraryOf } from '../../languages/index.js';
import { mayImport } from '../code/import-edits.js';
import { wordsOf } from '../code/names.js';
import { isGeneralPurpose, isNamedForKind, isScreen, JOB } from './destinations.js';
import { excerptOf, importsOfExcerpt, statementsOf } from './excerpts.js';
import { isPlainCode, partOfFile, servesEveryLayer, suitsLayer, wholeFile } from './extractions.js';
import { upwardImports } from './higher-place.js';
import { declaresModule, isInjected, isModuleFile } from './injection.js';
import { layersOpenTo } from './move-target.js';
import { moveUpSteps } from './move-up.js';
import { afterScan, importsInReach, knowsImporters } from './nearby.js';
import { isListed, isNeededOnLoad, localsOf, needersOf, subjectOf } from './needers.js';
import { foldersInLayer, isStandIn } from './placement.js';
import { entryAround, portSteps, readsOf, shapeOf, tokenSteps } from './ports.js';
import { receiversOf } from './receivers.js';
import { DESCRIBING, type StatementKind } from './statement-kinds.js';
import { refusedUsers, usersOf } from './users.js';
import { wantedBy, type Wanted } from './wanted.js';

const FEW_CALLERS = 3;
const STATE = /(?:^|[/._-])(?:stores?|state|slices?|atoms?|reducers?)[/.]|(?:Store|State|Slice)(?:\.\w+)?$/;

/** Joins the sentences that could be said. */
export function decision(...sentences: readonly (string | false | undefined)[]): string {
  return `Design decision: ${sentences.filter(Boolean).join(' ')}`;
}

export function otherUsers(project: Project, imported: Import, wanted: Wanted): string | undefined {
  const users = usersOf(project, wanted, imported.file);
  if (users.length > 0) return `Also used by ${shortList(users, 2)}.`;
  return knowsImporters(project) && wanted.names.length > 0 ? 'No other file imports it, tests aside.' : undefined;
}

/** Whether an import takes nothing, and is there to run its target. */
export function isForEffect({ kind, clause }: Import): boolean {
  return kind === 'import' && clause === '';
}

/** The imports that some names of a file rest on, if they could leave it. */
export function needsOf(project: Project, { file, names }: Wanted): readonly Import[] | undefined {
  const excerpt = names.length > 0 ? excerptOf(project, file, names) : undefined;
  return excerpt && importsOfExcerpt(project, file, excerpt);
}

function describesOnly(project: Project, { file, names }: Wanted): boolean {
  const statements = names.length > 0 ? excerptOf(project, file, names)?.statements : undefined;
  return !!statements?.every(({ kind }) => DESCRIBING.includes(kind));
}

/** For code that rests on nothing higher and does no layer's job: the place below that could take it. */
export function moveDownSteps(project: Project, imported: Import, wanted: Wanted): string | undefined {
  const { layout } = project;
  const { file } = imported;
  const from = layout.layerOf(file);
  const what = subjectOf(imported);
  if (!from || !isScript(wanted.file) || isDeclaration(file)) return undefined;
  const movable = partOfFile(project, wanted) ?? wholeFile(project, wanted.file);
  const kinds = movable?.kinds;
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
  const job = `${layout.layerOf(wanted.file)?.name}/${nameOf(wanted.file)}`;
  const doesJob =
    JOB.test(job) ||
    /^(?:infra|data|persistence|adapters|integrations)/.test(job) ||
    /(?:services?|repos?|repositories|use-?cases?|mappers)\/[^/]+$/i.test(wanted.file) ||
    (!isOf('function') && STATE.test(what)) ||
    (STATE.test(wanted.file) && !/\/hooks\//.test(wanted.file));
  if (
    !isGeneral &&
    doesJob &&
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
        : undefined) ?? folderOf(file);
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

/** Only where the few callers may all import it: a parameter is never handed through a file that may not. */
export function inversionSteps(
  project: Project,
  imported: Import,
  mayHave: (file: string) => boolean,
): string | undefined {
  const { target } = imported;
  if (target !== undefined && describesOnly(project, wantedBy(project, imported, target))) return undefined;
  const receivers = afterScan(project, () => {
    const found = receiversOf(project, imported);
    return found &&
      found.callers.length <= FEW_CALLERS &&
      found.names.length <= FEW_CALLERS &&
      found.callers.every(mayHave)
      ? found
      : undefined;
  });
  if (!receivers || localsOf(imported).length > FEW_CALLERS) return undefined;
  const what = subjectOf(imported);
  const isHook = localsOf(imported).every((name) => /^use[A-Z]/.test(name));

  const reads = readsOf(project, imported).filter((each) => !localsOf(imported).includes(each));
  const isState = reads.length > 0 && (isHook || STATE.test(what));
  const shape = isState || isHook || target === undefined ? undefined : shapeOf(project, imported);
  const given = isState
    ? `what it uses of ${what} (${shortList(reads.map((each) => `\`${each}\``))})`
    : isHook
      ? `what it gets from ${what}`
      : what;
  return `invert the dependency. Let ${shortList(receivers.names)} take ${given} as ${receivers.way}${shape ? `, typed by ${shape.text}` : ''}. Pass it in from ${shortList(receivers.callers)}, which may import it. No other file calls it, tests aside.`;
}

function typeSteps(project: Project, imported: Import): string {
  const { file, target } = imported;
  const what = subjectOf(imported);
  const { file: source = '', names = [] } = target === undefined ? {} : wantedBy(project, imported, target);
  const types = statementsOf(project, source).filter(
    (each) => each.kind === 'type' && each.names.some((name) => names.includes(name)),
  );
  if (types.length > 0 && types.length === names.length && types.every(({ uses }) => uses.length === 0))
    return `move the type ${what} from ${source} to ${folderOf(file)}, and import it from there. It rests on nothing else in that file.`;
  const shape = shapeOf(project, imported);
  if (shape?.exists) return `this file needs only the shape of ${what}. Type it by ${shape.text}.`;
  const { direct } = needersOf(project, file, [imported]);
  const members = readsOf(project, imported)
    .map((each) => each.split('.')[1] ?? '')
    .filter(Boolean);
  const fields = members.length > 0 ? ` (${shortList(unique(members), 6)})` : '';
  return `this file needs only the shape of ${what}. Declare ${shape?.text ?? `a type with what ${shortList(direct) || 'it'} ${direct.length > 1 ? 'need' : 'needs'} of it${fields}`} on this side, use that here, and let ${target ?? 'the caller'} satisfy it.`;
}

/** For code that cannot be handed anything, since it uses the import while it loads. */
function loadTimeSteps(project: Project, imported: Import, mayHave: (file: string) => boolean): string {
  const { file } = imported;
  const what = subjectOf(imported);
  const entry = entryAround(project, file, mayHave);
  if (declaresModule(project, file)) {
    const above = unique(importsInReach(project, file).map((each) => each.file)).find(
      (each) => isModuleFile(each) && mayHave(each),
    );
    const place = above ?? 'a module that may import it';
    return isModuleFile(imported.target ?? '')
      ? `let the providers here inject what they need of ${what} by an interface and a token of their own. Bind that token where ${what} is imported legally, in ${place}, and then take ${what} out of this module.`
      : `list ${what} in ${place}, not in this module, and let that module import this one for what ${what} injects.`;
  }
  const { direct } = needersOf(project, file, [imported]);
  const code = shortList(direct) || 'this file';
  return `${code} ${direct.length > 1 ? 'use' : 'uses'} ${what} while the file loads. Make that a function that takes ${what}, and call it once from ${entry ?? 'the code that starts the program'}${entry === undefined ? '' : ', which may import it'}.`;
}

/** For a table that lists code from above, as one of routes or reducers does. */
function registrySteps(project: Project, imported: Import, mayHave: (file: string) => boolean): string {
  const entry = entryAround(project, imported.file, mayHave) ?? 'the code that starts the program';
  return `this file only lists ${subjectOf(imported)}, which is wiring. Make such entries in a file that may import it, and register them with this file from ${entry}, before the list is first read.`;
}

export interface DirectionSearch {
  /** Which files may make the import. */
  mayHave: (file: string) => boolean;
  /** Whether it is the layers that refuse it, so that moving code between them serves the rule. */
  mayMove?: boolean;
  wanted?: Wanted | undefined;
}

/** The one step for an import that no other file can make on the importer's behalf. */
export function inversionDirection(
  project: Project,
  imported: Import,
  { mayHave, mayMove, ...search }: DirectionSearch,
): string | undefined {
  const { file, target, kind, specifier } = imported;
  if (isStandIn(file) || isStandIn(target)) return undefined;
  const what = subjectOf(imported);
  const wanted = search.wanted ?? (target === undefined ? undefined : wantedBy(project, imported, target));
  if (kind === 'export')
    return decision(
      `remove this re-export, and let the files that need ${what} import ${target ?? specifier} where they may.`,
    );
  if (kind === 'glob')
    return decision(
      `this file picks modules by the pattern "${specifier}". Let it take a function that loads one by its name, and write that function, with the pattern, in a file that may import them.`,
    );
  if (isForEffect(imported))
    return decision(
      `this file loads "${specifier}" to run it. Load it from ${entryAround(project, file, mayHave) ?? 'a file that may import it'} instead, no later than it runs now.`,
    );
  const layer = project.layout.layerOf(file);
  const upwardCount = layer ? upwardImports(project, file, layer).length : 0;
  const up = mayMove ? moveUpSteps(project, imported) : undefined;
  const down = mayMove && wanted ? moveDownSteps(project, imported, wanted) : undefined;
  const move = upwardCount > 1 && !(wanted && isWantedBelow(project, imported, wanted)) ? (up ?? down) : (down ?? up);
  if (move !== undefined) return decision(move);
  if (kind === 'planned' || !isScript(file))
    return decision(
      `take ${what} as an argument, from a caller that may import it. If no caller may, write the code that needs it in a file that may.`,
      wanted && otherUsers(project, imported, wanted),
    );
  if (target !== undefined && isInjected(project, file, localsOf(imported)))
    return decision(tokenSteps(project, imported, mayHave));
  if (imported.typeOnly || isUsedOnlyAsType(project, imported)) return decision(typeSteps(project, imported));
  if (wanted && describesOnly(project, wanted))
    return decision(
      `${what} only describes things, so it belongs where both files may import it. Move it there from ${wanted.file}, with what it rests on${restsOn(project, wanted)}.`,
      otherUsers(project, imported, wanted),
    );
  const inversion = inversionSteps(project, imported, mayHave);
  if (inversion !== undefined) return decision(inversion);
  if (isListed(project, imported) && !declaresModule(project, file))
    return decision(registrySteps(project, imported, mayHave));
  if (isNeededOnLoad(project, imported)) return decision(loadTimeSteps(project, imported, mayHave));
  const isRendered =
    (!!wanted && !!(partOfFile(project, wanted) ?? wholeFile(project, wanted.file))?.kinds.has('component')) ||
    (localsOf(imported).some((name) => /^use[A-Z]/.test(name)) &&
      readsOf(project, imported).some((each) => !each.includes('.')));
  const sharing = isRendered && mayMove && wanted ? sharingSteps(project, imported, wanted) : undefined;
  if (sharing !== undefined) return decision(sharing);
  const own = wholeFile(project, file)?.kinds;
  const renders =
    isComponentFile(file) ||
    /x$/.test(file) ||
    statementsOf(project, file).some((each) => each.kind === 'hook') ||
    !!own?.has('component');
  return decision(portSteps(project, imported, mayHave, isRendered && renders));
}

/** For a component or hook that a view below needs too, and that rests on little else of its own layer. */
function sharingSteps(project: Project, imported: Import, wanted: Wanted): string | undefined {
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
  return `${from.name} needs ${subjectOf(imported)} too, so it is shared. Move it from ${wanted.file} to ${from.name}${along}. It needs nothing else from above.`;
}

function restsOn(project: Project, wanted: Wanted): string {
  const needs = (needsOf(project, wanted) ?? []).filter(({ target }) => target !== undefined).flatMap(localsOf);
  return needs.length > 0 ? ` (${shortList(needs)})` : '';
}
