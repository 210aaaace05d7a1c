import { nameOf, shortList, unique, type Import, type Project } from '../../engine/index.js';
import { isComponentFile, isUsedOnlyAsType } from '../../languages/index.js';
import { callSitesOf, type CallSites } from './call-sites.js';
import { hasHiddenMembers } from './class-members.js';
import { needsWork } from './climbers.js';
import { isAmongViews } from './code-sorts.js';
import { otherUsers, type DirectionSearch } from './decision.js';
import { isServerAction, statementsOf } from './excerpts.js';
import { codeOf, servesEveryLayer, suitsLayer, wholeFile } from './extractions.js';
import { subjectWords } from './file-names.js';
import { isGeneralPurpose } from './folder-purposes.js';
import { isBuiltByContainer, isInjected } from './injection.js';
import { callsWork } from './layer-work.js';
import { obstacleToAdvising } from './move-obstacles.js';
import { knowsImporters } from './nearby.js';
import { exportsTakenBy, isNeededOnLoad, localsOf, needersOf, subjectOf } from './needers.js';
import { rises } from './placement.js';
import { isScreen } from './portable-code.js';
import { entryAround, injectionSteps, readsNote, shapeOf, tokenSteps } from './ports.js';
import { FEW_CALLERS } from './receivers.js';
import type { StatementKind } from './statement-kinds.js';
import { isPublished, usersOf } from './users.js';
import type { Wanted } from './wanted.js';

/** What holds the imported code in its layer, as far as that is a fact. */
function whyNotDown(project: Project, imported: Import, wanted: Wanted): string | undefined {
  const layer = project.layout.layerOf(imported.file);
  const code = codeOf(project, wanted) ?? wholeFile(project, wanted.file);
  if (!layer || !code || project.exports(code.file).some(({ from }) => from)) return undefined;
  const held = code.imports.filter(
    (each) => each.target !== undefined && !suitsLayer(project, layer, each) && needsWork(project, each, 2, layer),
  );
  const what = exportsTakenBy(imported);
  if (held.length > 0)
    return `${what} cannot simply move down: it needs ${shortList(unique(held.flatMap(localsOf))) || held[0]?.target}, which ${layer.name} may not import either.`;
  const elsewhere = new Map([[code.file, `${code.file}/${nameOf(code.file)}`]]);
  const obstacle = code.names || !knowsImporters(project) ? undefined : obstacleToAdvising(project, elsewhere);
  return obstacle && `${what} cannot simply move down: ${obstacle}.`;
}

/** A hook cannot be handed down, and a component that a lower layer shows is shared. Both move, with what they need. */
function sharingStep(project: Project, imported: Import, wanted: Wanted): string | undefined {
  const layer = project.layout.layerOf(imported.file);
  const code = codeOf(project, wanted) ?? wholeFile(project, wanted.file);
  const isView = (file: string): boolean =>
    [...(wholeFile(project, file)?.kinds ?? [])].some((kind) => /^(?:component|hook)$/.test(kind));
  if (!layer || !code || isGeneralPurpose(layer.name) || !isView(imported.file) || isScreen(code)) return undefined;
  if (!code.kinds.has('hook') && !(code.kinds.has('component') && isAmongViews(project, imported.file)))
    return undefined;
  const held = code.imports.filter((each) => !suitsLayer(project, layer, each));
  if (held.length === 0 || held.length > FEW_CALLERS || held.some((each) => callsWork(project, each))) return undefined;
  const needs = shortList(unique(held.flatMap(localsOf)), 6);
  return `Since ${layer.name} needs it, it is shared: move it from ${wanted.file} to ${layer.name}, together with ${needs} and what those rest on above ${layer.name}.`;
}

/** How code that stays where it is comes by what it needs. */
function handOver(
  project: Project,
  imported: Import,
  { mayHave }: DirectionSearch,
  users: readonly string[],
  sites: CallSites | undefined,
): string {
  const { file } = imported;
  const what = subjectOf(imported);
  if (isInjected(project, file, localsOf(imported))) return tokenSteps(project, imported, mayHave);
  if (isBuiltByContainer(project, imported)) return injectionSteps(project, imported);
  if (imported.typeOnly || isUsedOnlyAsType(project, imported))
    return [
      `declare on this side a type with all that this file and its callers use of ${what}, and name that here.`,
      ...(hasHiddenMembers(project, imported)
        ? [
            `That will not do if the value is later passed on as ${what}, which has private members. Then this code belongs in a layer that may import it.`,
          ]
        : []),
    ].join(' ');
  if (isNeededOnLoad(project, imported))
    return `make this code a function that takes what it needs of ${what}: it uses that while the file loads. Its callers must then get it from above.`;
  const [able, others] = [users.filter(mayHave), users.filter((user) => !mayHave(user))];
  const { direct } = needersOf(project, file, [imported]);
  const isNeededBy = (sort: StatementKind): boolean =>
    statementsOf(project, file).some(
      ({ kind, names }) => kind === sort && names.some((name) => direct.includes(name) || name === 'default'),
    );
  const isView = isComponentFile(file) || isNeededBy('component');
  const isFew =
    able.length > 0 && able.length <= FEW_CALLERS && others.length === 0 && !able.includes(imported.target ?? '');
  if (isView)
    return isFew
      ? `let ${shortList(able)} pass in what it needs, as a prop.`
      : 'have it handed down from a component that may import it, as a prop or through a context of this side.';
  if (isNeededBy('hook'))
    return `let ${shortList(direct)} take what it needs as an argument, or from a context of this side.`;
  return liftingStep(
    project,
    imported,
    mayHave,
    sites ?? { names: direct, callers: [...users], areMethods: false, onlyTells: false, keepsIt: false },
  );
}

/** Work that needs a higher layer is done there: by the callers, or else in a function that takes this code's place for them. */
function liftingStep(project: Project, imported: Import, mayHave: (file: string) => boolean, sites: CallSites): string {
  const { file, target = '' } = imported;
  const { names, callers, areMethods, onlyTells } = sites;
  const [what, where] = [subjectOf(imported), shortList(names) || 'this file'];
  const above = project.layout.layerOf(target)?.name ?? 'a file that may import it';
  const below = callers.filter((each) => !mayHave(each));
  if (isPublished(project, file) || isServerAction(project, file))
    return `move ${where} up to ${above}, and offer it from there as it is: it is called from outside, so its parameters must stay.`;
  const work = onlyTells
    ? `make that call themselves, going by what ${where} returns or throws`
    : `use ${what} themselves, and pass ${where} the result`;
  const shape = sites.keepsIt ? shapeOf(project, imported) : undefined;
  if (sites.keepsIt && callers.length > 0 && below.length === 0)
    return `let ${where} take it as a parameter, typed by ${shape ? `${shape.text}${shape.exists ? '' : ', declared on this side'}` : 'an interface of this side'}, and let ${shortList(callers)} pass it in.`;
  if (callers.length > 0 && below.length === 0) return `let its callers (${shortList(callers)}) ${work}.`;
  // What every request or log line passes through cannot hand its work to its callers.
  if (
    below.length > FEW_CALLERS ||
    (below.length > 0 && onlyTells) ||
    (below.length > 0 && /(?:logger|client|request|http|axios)s?\W/i.test(nameOf(file))) ||
    servesEveryLayer(subjectWords(file).join())
  )
    return `declare here a callback for what it needs, and a function that registers it. Call that once in ${entryAround(project, file, mayHave)}, before this code first runs, and in its tests.`;
  if (!rises(project, file, target))
    return `move the part of ${what} that ${where} needs to a layer that both sides may import, or give this side its own.`;
  const lifted = `move the part of ${where} that needs ${what} up, to a ${areMethods ? 'method' : 'function'} in ${above} that calls the rest here.`;
  return below.length === 0
    ? lifted
    : `${lifted} Where ${shortList(below)} must have that part too, hand it the result from above.`;
}

/** Where neither file can move: what the code needs, what holds each side in place, and how to turn the dependency round. */
export function choiceSteps(
  project: Project,
  imported: Import,
  search: DirectionSearch,
): (string | false | undefined)[] {
  const { mayMove, mayHave, wanted } = search;
  const { file } = imported;
  const { direct, exported, isWholeFile } = needersOf(project, file, [imported]);
  const users = isWholeFile || exported.length > 0 ? usersOf(project, { file, names: exported }, file) : [];
  const sites = callSitesOf(project, imported);
  const needing = sites?.areMethods ? sites.names : direct;
  const callers = sites?.areMethods ? sites.callers : users;
  const below = callers.filter((user) => !mayHave(user));
  const facts = [
    `${shortList(needing) || 'this file'} ${needing.length > 1 ? 'need' : 'needs'} ${subjectOf(imported)}${readsNote(project, imported)}.`,
    wanted && otherUsers(project, imported, wanted),
  ];
  const sharing = mayMove && wanted ? sharingStep(project, imported, wanted) : undefined;
  if (sharing !== undefined) return [...facts, sharing];
  return [
    ...facts,
    mayMove && wanted && whyNotDown(project, imported, wanted),
    below.length > 0 && `Of this code's users, ${shortList(below, 2)} may not import it either.`,
    `To do without the import, ${handOver(project, imported, search, callers, sites)}`,
  ];
}
