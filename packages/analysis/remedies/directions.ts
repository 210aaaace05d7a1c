import { shortList, unique, type Import, type Project } from '../../engine/index.js';
import { isDeclaration, isScript, isUsedOnlyAsType } from '../../languages/index.js';
import { isLoadedByConvention } from '../code/conventions.js';
import { isPackageEntry } from '../code/entry-points.js';
import { isRunFromTerminal } from '../code/file-roles.js';
import { choiceSteps } from './choice.js';
import { legalDelegate, separableMembers, staticConstantsRead } from './class-members.js';
import { upwardImports } from './climbers.js';
import { MOST_COST } from './costs.js';
import { decision, describesOnly, isForEffect, needsOf, otherUsers, STATE, type DirectionSearch } from './decision.js';
import { hasLoadEffects } from './excerpts.js';
import { declaresModule, isBuiltByContainer, isInjected } from './injection.js';
import { soleMemberOf } from './member-type.js';
import { isHeldOnlyByFramework, moveDownSteps, plainCodeSteps } from './move-down-steps.js';
import { proposalsUp } from './move-up.js';
import { afterScan, importsInReach } from './nearby.js';
import { isListed, isNeededOnLoad, localsOf, subjectOf } from './needers.js';
import { isStandIn } from './placement.js';
import { entryAround, injectionSteps, readsNote, readsOf, shapeOf, tokenSteps } from './ports.js';
import { FEW_CALLERS, receiversOf } from './receivers.js';
import { wantedBy } from './wanted.js';

/** Only where the few callers may all import it: a parameter is never handed through a file that may not. */
export function inversionSteps(
  project: Project,
  imported: Import,
  mayHave: (file: string) => boolean,
): string | undefined {
  const { target } = imported;
  const wanted = target === undefined ? undefined : wantedBy(project, imported, target);
  if (wanted && describesOnly(project, wanted)) return undefined;
  const makesIt = (caller: string): boolean =>
    caller === wanted?.file &&
    project.exports(caller).some(({ name, kind }) => wanted.names.includes(name) && kind === 'variable') &&
    (needsOf(project, wanted)?.some((each) => each.target === imported.file) ?? true);
  const receivers = afterScan(project, () => {
    const found = receiversOf(project, imported);
    return found &&
      found.callers.length <= FEW_CALLERS &&
      found.names.length <= FEW_CALLERS &&
      // A file that makes the value may need the receiver first.
      found.callers.every((caller) => mayHave(caller) && !makesIt(caller))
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
  return `invert the dependency. Let ${shortList(receivers.names).replace(/^default$/, 'its default export')} take ${given} as ${receivers.way}${shape ? `, typed by ${shape.text}` : ''}. Pass it in from ${shortList(receivers.callers)}, which may import it. No other file calls it, tests aside.`;
}

/** For a framework's module that lists what it may not import. */
function moduleSteps(project: Project, imported: Import, mayHave: (file: string) => boolean): string {
  const what = subjectOf(imported);
  const modules = importsInReach(project, imported.file).filter(({ file }) => declaresModule(project, file));
  const place = modules.find(({ file }) => mayHave(file))?.file ?? 'a module that may import it';
  // Nothing injects these, so no provider misses them.
  if (localsOf(imported).every((name) => /(?:Controller|Resolver|Gateway|Guard)$/.test(name)))
    return `list ${what} in ${place}, not in this module, and let that module import this one for what ${what} injects.`;
  // A module sees only what it imports, so a binding cannot be handed down to it from above.
  const below = unique(modules.map(({ file }) => file)).filter((file) => !mayHave(file));
  const layer = project.layout.layerOf(imported.target ?? '')?.name;
  const providers = project
    .imports(imported.file)
    .flatMap(({ target }) =>
      target !== undefined && !declaresModule(project, target) && upwardImports(project, target).length > 0
        ? [target]
        : [],
    );
  const step =
    providers.length > 0
      ? `Move it there with the providers that need that layer too: ${shortList(providers)}. Those that do not can stay, in a module of their own.`
      : "Move only the module's class there, in a file of its own, and leave what it provides here.";
  const along = below.length > 0 ? ` The modules that import it must go too: those of ${shortList(below)}.` : '';
  return `this module wires ${what} in, so it belongs where it may import that${layer === undefined ? '' : `: in ${layer} or above`}. ${step}${along}`;
}

function isProgram(project: Project, file: string): boolean {
  return (
    project.exports(file).length === 0 &&
    hasLoadEffects(project, file) &&
    !isLoadedByConvention(project, file) &&
    (isPackageEntry(project, file) || isRunFromTerminal(project, file)) &&
    afterScan(project, () => importsInReach(project, file).length === 0 || undefined) === true
  );
}

/** For a table that lists code from above, as one of routes or reducers does. */
function registrySteps(project: Project, imported: Import, mayHave: (file: string) => boolean): string {
  const entry = entryAround(project, imported.file, mayHave);
  return `this file only lists ${subjectOf(imported)}, which is wiring. Make such entries in a file that may import it, and register them with this file from ${entry}, before the list is first read.`;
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
      `this file loads "${specifier}" to run it. Load it from ${entryAround(project, file, mayHave)} instead, no later than it runs now.`,
    );
  const above = mayMove && target !== undefined ? project.layout.layerOf(target)?.name : undefined;
  if (above !== undefined && isDeclaration(file))
    return decision(
      `these declarations describe code of ${above}. Move this file, or the part that names ${what}, into that layer, where the tsconfig must still find it.`,
    );
  if (above !== undefined && isProgram(project, file))
    return decision(
      `this file is started as a program and no other imports it, so it belongs above all that it needs. Move it to ${above} or higher, and change the path wherever it is started.`,
    );
  const constants = staticConstantsRead(project, imported);
  if (constants)
    return decision(
      `this file reads only the constant ${shortList(constants)}. Declare it in a file that both may import, and let ${what} take it from there.`,
    );
  if (mayMove && isHeldOnlyByFramework(project, imported))
    return decision(
      `a framework loads ${target} by its path, but ${what} needs nothing from above. Move its code to a file of its own in ${project.layout.layerOf(file)?.name}, and let ${target} export it from there.`,
    );
  const members = mayMove ? separableMembers(project, imported) : undefined;
  if (members)
    return decision(
      `of ${what}, this file uses only ${shortList(members, 6)}, which ${members.length > 1 ? 'need' : 'needs'} nothing above ${project.layout.layerOf(file)?.name}. Move that to a file there, with the members that it uses, and let ${what} call it.`,
    );
  const move =
    mayMove &&
    wanted &&
    (moveDownSteps(project, imported, wanted) ??
      proposalsUp(project, imported)
        .find(({ cost }) => cost <= MOST_COST)
        ?.steps());
  if (move) return decision(move);
  if (kind === 'planned' || !isScript(file))
    return decision(
      `take ${what} as an argument, from a caller that may import it. If no caller may, write the code that needs it in a file that may.`,
      wanted && otherUsers(project, imported, wanted),
    );
  const delegate = mayMove ? legalDelegate(project, imported) : undefined;
  if (delegate)
    return decision(
      `${what} does all that this file calls${readsNote(project, imported)} by way of ${delegate.name} (${delegate.file}), which this file may import. Take that in its place, with any check that those methods add.`,
    );
  if (target !== undefined && isInjected(project, file, localsOf(imported)))
    return decision(tokenSteps(project, imported, mayHave));
  const member = soleMemberOf(project, imported);
  if (member)
    return decision(
      `this file needs only ${what}['${member.key}']. Declare that on this side as a type of its own, and use it in ${what}.`,
    );
  const plain = wanted && plainCodeSteps(project, imported, wanted, !!mayMove);
  if (plain) return decision(plain);
  const choice = (): string => decision(...choiceSteps(project, imported, { mayHave, wanted, mayMove }));
  if (imported.typeOnly || isUsedOnlyAsType(project, imported)) {
    const shape = shapeOf(project, imported);
    if (!shape) return choice();
    return decision(
      `this file only calls ${what}, so let it name ${shape.text} instead${shape.exists ? '' : ', declared on this side'}.`,
    );
  }
  if (isBuiltByContainer(project, imported)) return decision(injectionSteps(project, imported));
  const inversion = inversionSteps(project, imported, mayHave);
  if (inversion !== undefined) return decision(inversion);
  if (isListed(project, imported) && !declaresModule(project, file))
    return decision(registrySteps(project, imported, mayHave));
  if (isNeededOnLoad(project, imported) && declaresModule(project, file))
    return decision(moduleSteps(project, imported, mayHave));
  return choice();
}
