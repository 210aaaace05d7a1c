import {
  importedNames,
  packagePathOf,
  shortList,
  unique,
  type Import,
  type Layer,
  type Project,
} from '../../engine/index.js';
import { isScript, isTypeScript, isUsedOnlyAsType } from '../../languages/index.js';
import { mayImport } from '../code/import-edits.js';
import { isGeneralPurpose, isNamedFor } from './destinations.js';
import { excerptOf, importsOfExcerpt, statementsOf } from './excerpts.js';
import { suitsLayer } from './extractions.js';
import { interfaceOf } from './inversion.js';
import { membersUsed } from './members-used.js';
import { layersThatFit } from './move-importer.js';
import { layersOpenTo } from './move-target.js';
import { nearestFirst, seesAll, sourcesInReach } from './nearby.js';
import { isStandIn } from './placement.js';
import { receiversOf, type Receivers } from './receivers.js';
import { usersOf } from './users.js';
import { wantedBy, type Wanted } from './wanted.js';
import { placeForWrapper } from './wrappers.js';

/** Joins the sentences that could be said. */
export function decision(...sentences: readonly (string | false | undefined)[]): string {
  return `Design decision: ${sentences.filter(Boolean).join(' ')}`;
}

function localsOf(imported: Import): string[] {
  return importedNames(imported).flatMap(({ local }) => (local === '*' ? [] : [local]));
}

/** What an import brings, by the names that the file gives it. */
export function subjectOf(imported: Import): string {
  return (
    shortList(localsOf(imported)) ||
    `what it needs of ${imported.target ?? packagePathOf(imported) ?? imported.specifier}`
  );
}

export function otherUsers(project: Project, imported: Import, wanted: Wanted): string | undefined {
  const users = usersOf(project, wanted, imported.file);
  if (users.length > 0) return `Also used by ${shortList(users, 2)}.`;
  return seesAll(project) && wanted.names.length > 0 ? 'No other file imports it, tests aside.' : undefined;
}

/** The top-level declarations of the importer that use what it imports. */
function needersOf(project: Project, imported: Import): string[] {
  const locals = localsOf(imported);
  const statements = statementsOf(project, imported.file).filter(({ uses }) =>
    uses.some((name) => locals.includes(name)),
  );
  return statements.flatMap(({ names }) => names.filter((name) => name !== 'default' && !locals.includes(name)));
}

function membersOf(project: Project, imported: Import): string[] {
  const syntax = imported.kind === 'planned' ? undefined : project.syntax(imported.file);
  return syntax ? unique(localsOf(imported).flatMap((local) => membersUsed(syntax, local).members)) : [];
}

function whoPasses({ callers }: Receivers, mayHave: (file: string) => boolean): string {
  const [able, others] = [callers.filter(mayHave), callers.filter((file) => !mayHave(file))];
  if (able.length === 0) return `The calls that must then pass it are in ${shortList(others, 2)}.`;
  const rest = others.length > 0 ? ` The calls in ${shortList(others, 2)} must pass it too.` : '';
  return `Pass it in from ${shortList(able, 2)}, which may import it.${rest}`;
}

/** The interface that can stand for what an import brings. */
function shapeOf(project: Project, imported: Import): string | undefined {
  const { file, target } = imported;
  const known = target === undefined ? undefined : interfaceOf(project, file, wantedBy(project, imported, target));
  if (known) return `${known.name} of ${known.file}`;
  const [local = '', other] = localsOf(imported);
  const syntax = imported.kind === 'planned' || other ? undefined : project.syntax(file);
  const { members = [], isAll = false } = syntax ? membersUsed(syntax, local) : {};
  const quoted = members.map((each) => `\`${each}\``);
  return isAll && members.length > 0 ? `an interface declared here with just ${shortList(quoted, 5)}` : undefined;
}

/** The two ways out that are always there. */
function choiceFor(project: Project, imported: Import): string {
  const needers = needersOf(project, imported);
  const code = `the code that needs it${needers.length > 0 ? ` (${shortList(needers)})` : ''}`;
  return imported.target === undefined
    ? `Move ${code} to a file that may import it.`
    : `Decide which is in the wrong place: move ${code} to a file that may import it, or move ${subjectOf(imported)} to where this file may.`;
}

/** How to turn an import round where that can work, and otherwise the facts and the choice. `mayHave` tells which files may make it. */
function inversionSteps(
  project: Project,
  imported: Import,
  mayHave: (file: string) => boolean,
  choice = choiceFor(project, imported),
): string {
  const { file, target, kind, specifier } = imported;
  const what = subjectOf(imported);
  if (kind === 'export')
    return `remove this re-export, and let the files that need ${what} import ${target ?? specifier} where they may.`;
  if (kind === 'glob' || isForEffect(imported))
    return `this file loads "${specifier}", and the program may rely on when that code runs. ${choice}`;
  const shape = isTypeScript(file) ? shapeOf(project, imported) : undefined;
  if (imported.typeOnly || (isScript(file) && isUsedOnlyAsType(project, imported))) {
    // A container may look a class up by the type of a decorated parameter.
    const mayBeKey = !imported.typeOnly && /^\s*@\w/m.test(project.text(file) ?? '');
    return shape === undefined || mayBeKey
      ? `this file uses ${what} only as a type. ${choice}`
      : `this file needs only the shape of ${what}. Type it by ${shape}, and let ${target ?? 'the caller'} satisfy that.`;
  }
  const receivers = receiversOf(project, imported);
  if (typeof receivers !== 'object') return [`this file needs ${what}.`, receivers, choice].filter(Boolean).join(' ');
  const isHook = receivers.needsOnlyResult && localsOf(imported).every((name) => /^use[A-Z]/.test(name));
  return `invert the dependency. Let ${shortList(receivers.names)} take ${isHook ? `the result of ${what}` : what} as ${receivers.way}${shape === undefined ? '' : `, typed by ${shape}`}. ${whoPasses(receivers, mayHave)}`;
}

/** Whether an import takes nothing, and is there to run its target. */
export function isForEffect({ kind, clause }: Import): boolean {
  return kind === 'import' && clause === '';
}

/** The other way out, which only the author can judge: the file itself may be in the wrong layer. */
export function ifMisplaced(project: Project, file: string, among?: Layer): string | undefined {
  const layer = isScript(file) ? layersThatFit(project, file).find((each) => !among || each === among) : undefined;
  const own = project.layout.layerOf(file);
  if (!layer || (own && isNamedFor(file, own))) return undefined;
  return `Or, if this whole file is ${layer.name} code, move it to that layer: its imports${seesAll(project) ? ' and importers' : ''} allow that.`;
}

/** The imports that some names of a file rest on, if they could leave it. */
export function needsOf(project: Project, { file, names }: Wanted): readonly Import[] | undefined {
  const excerpt = names.length > 0 ? excerptOf(project, file, names) : undefined;
  return excerpt && importsOfExcerpt(project, file, excerpt);
}

/** For code that rests on nothing higher, and that only its author can call general-purpose: the shared layer that could take it. */
export function sharedLayerFor(project: Project, imported: Import, wanted: Wanted): Layer | undefined {
  const from = project.layout.layerOf(imported.file);
  const needs = needsOf(project, wanted);
  const layers = from && needs ? layersOpenTo(project, from, false) : [];
  return layers.find(
    (layer) => isGeneralPurpose(layer.name) && needs?.every((each) => suitsLayer(project, layer, each)),
  );
}

/** For an import that must go through other layers: the file that should get the missing function. */
export function goThrough(project: Project, imported: Import, wanted: Wanted, layers: readonly Layer[]): string {
  const { layout } = project;
  const users = nearestFirst(imported.file, usersOf(project, wanted, imported.file)).filter((file) =>
    layers.includes(layout.layerOf(file) as Layer),
  );
  const place = isScript(wanted.file) ? placeForWrapper(project, imported.file, wanted, layers) : undefined;
  const layer =
    (place === undefined ? undefined : layout.layerOf(place)?.name) ?? layers.map(({ name }) => name).join(' or ');
  const members = membersOf(project, imported);
  const what =
    members.length > 0 && localsOf(imported).length === 1
      ? shortList(members.map((each) => `${subjectOf(imported)}.${each}`))
      : subjectOf(imported);
  const isType = imported.typeOnly || (isScript(imported.file) && isUsedOnlyAsType(project, imported));
  const where = place === undefined ? layer : `${project.has(place) ? '' : 'a new file '}${place} (${layer})`;
  return decision(
    isType && members.length === 0
      ? `let ${where} declare the type that it gives its callers, and use that here in place of ${what}.`
      : `add a function to ${where} that does what this file needs ${what} for, and call that.`,
    users.length > 0 &&
      !isType &&
      `${shortList(users, 2)} already ${users.length > 1 ? 'use' : 'uses'} it: see whether an export there does this job.`,
  );
}

/** For an import of a file or package that no other route makes legal. `choice` is said where it cannot be inverted. */
export function inversionDirection(
  project: Project,
  imported: Import,
  mayHave: (file: string) => boolean,
  further?: string,
  choice?: string,
): string | undefined {
  const { file, target } = imported;
  if (isStandIn(file) || isStandIn(target)) return undefined;
  if (target !== undefined)
    return decision(
      inversionSteps(project, imported, mayHave, choice),
      otherUsers(project, imported, wantedBy(project, imported, target)),
      further,
    );
  const name = packagePathOf(imported);
  const users = sourcesInReach(project, file).filter(
    (each) =>
      !project.layout.isTest(each) &&
      project.imports(each).some((other) => other.target === undefined && packagePathOf(other) === name) &&
      mayHave(each),
  );
  const open = nearestFirst(file, users).filter((each) => mayImport(project, file, each));
  return decision(
    open.length > 0 && imported.kind !== 'export'
      ? `${shortList(open, 2)} may use ${name} and already ${open.length > 1 ? 'do' : 'does'}. Put the code that needs it in ${open.length > 1 ? 'the one whose job that is' : 'that file'}, and import that.`
      : inversionSteps(project, imported, mayHave),
    open.length === 0 &&
      users.length > 0 &&
      `${name} is already used, legally, in ${shortList(nearestFirst(file, users), 2)}.`,
    further,
  );
}
