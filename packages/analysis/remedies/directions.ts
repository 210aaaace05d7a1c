import {
  importedNames,
  originOf,
  packagePathOf,
  shortList,
  unique,
  type Import,
  type Layer,
  type Project,
} from '../../engine/index.js';
import { isIndex, isScript, isUsedOnlyAsType, namesTaken } from '../../languages/index.js';
import { mayImport } from '../code/import-edits.js';
import { isGeneralPurpose, isNamedFor } from './destinations.js';
import { excerptOf, importsOfExcerpt, statementsOf } from './excerpts.js';
import { suitsLayer } from './extractions.js';
import { interfaceOf } from './inversion.js';
import { membersUsed } from './members-used.js';
import { layersThatFit } from './move-importer.js';
import { layersOpenTo } from './move-target.js';
import { importsInReach, seesAll, sourcesInReach } from './nearby.js';
import { isStandIn } from './placement.js';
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

/** The other files that take one of some names from a file, also by way of an index. */
export function usersOf(project: Project, { file, names }: Wanted, except: string): string[] {
  const takesOne = (each: Import): boolean =>
    names.length === 0 ||
    namesTaken(project, each).some((name) =>
      names.includes(originOf(project, each.target ?? file, name.imported)?.name ?? name.imported),
    );
  const direct = importsInReach(project, file);
  const barrels = direct.filter((each) => each.kind === 'export' && isIndex(each.file));
  const all = [...direct, ...(names.length > 0 ? barrels : []).flatMap((each) => importsInReach(project, each.file))];
  return unique(
    all.filter((each) => each.kind !== 'export' && each.file !== except && takesOne(each)).map((each) => each.file),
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

function whoPasses(
  project: Project,
  imported: Import,
  needers: readonly string[],
  mayHave: (file: string) => boolean,
): string {
  // What is built on a needer in the same file needs it too.
  const reached = new Set(needers);
  for (const name of reached)
    for (const { names, uses } of statementsOf(project, imported.file))
      if (uses.includes(name)) for (const each of names) reached.add(each);
  const exported = project
    .exports(imported.file)
    .filter(({ name, local = name }) => reached.has(local))
    .map(({ name }) => name);
  const callers = usersOf(project, { file: imported.file, names: exported }, imported.file);
  const [able, unable] = [callers.filter(mayHave), callers.filter((file) => !mayHave(file))];
  if (callers.length === 0) return 'Pass it in from the code that calls this file.';
  return [
    able.length > 0 && `Pass it in from ${shortList(able, 2)}, which may import it.`,
    unable.length > 0 && `${shortList(unable, 2)} cannot import it either, and must be handed it in turn.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** How to turn an import round, in this project's names. `mayHave` tells which files may make it. */
export function inversionSteps(project: Project, imported: Import, mayHave: (file: string) => boolean): string {
  const { file, target, kind } = imported;
  const what = subjectOf(imported);
  if (kind === 'export')
    return `remove this re-export, and let the files that need ${what} import ${target ?? imported.specifier} where they may.`;
  if (kind === 'glob' || (kind === 'import' && imported.clause === ''))
    return `load "${imported.specifier}" from a file that may import it, such as the program's entry, and hand this file what it needs of it.`;
  const members = membersOf(project, imported);
  const known = target === undefined ? undefined : interfaceOf(project, file, wantedBy(project, imported, target));
  const shape =
    (known && `${known.name} of ${known.file}`) ??
    (members.length > 0
      ? `an interface declared here with just ${shortList(
          members.map((each) => `\`${each}\``),
          5,
        )}`
      : undefined);
  if (imported.typeOnly || (isScript(file) && isUsedOnlyAsType(project, imported)))
    return `this file needs only the shape of ${what}. ${shape === undefined ? 'Declare here a type with the fields that it needs' : `Type it by ${shape}`}, and let ${target ?? 'the caller'} satisfy that.`;
  const needers = needersOf(project, imported);
  const statements = statementsOf(project, file).filter(({ names }) => names.some((name) => needers.includes(name)));
  const isClass = project.exports(file).some((each) => each.kind === 'class' && needers.includes(each.local ?? ''));
  const isHook = localsOf(imported).every((name) => /^use[A-Z]/.test(name)) && localsOf(imported).length > 0;
  const way = statements.some(({ hasMarkup }) => hasMarkup)
    ? 'a prop'
    : isClass
      ? 'a constructor parameter'
      : 'a parameter';
  const isBuiltOnLoad =
    !isClass && statements.length > 0 && statements.every((each) => each.runsOnLoad && !each.hasMarkup);
  const taker =
    needers.length === 0
      ? 'the code here'
      : isBuiltOnLoad
        ? `a function that builds ${shortList(needers)}`
        : shortList(needers);
  const typed = shape !== undefined && /\.[cm]?tsx?$/.test(file) ? `, typed by ${shape}` : '';
  return `invert the dependency. Let ${taker} take ${isHook ? `the result of ${what}` : what} as ${way}${typed}. ${whoPasses(project, imported, needers, mayHave)}`;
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
  const users = usersOf(project, wanted, imported.file).filter((file) =>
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

/** For an import of a file or package that no other route makes legal. */
export function inversionDirection(
  project: Project,
  imported: Import,
  mayHave: (file: string) => boolean,
  further?: string,
): string | undefined {
  const { file, target } = imported;
  if (isStandIn(file) || isStandIn(target)) return undefined;
  if (target !== undefined)
    return decision(
      inversionSteps(project, imported, mayHave),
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
  const open = users.filter((each) => mayImport(project, file, each));
  return decision(
    open.length > 0 && imported.kind !== 'export'
      ? `${shortList(open, 2)} may use ${name} and already ${open.length > 1 ? 'do' : 'does'}. Put the code that needs it there, and import that.`
      : inversionSteps(project, imported, mayHave),
    open.length === 0 && users.length > 0 && `${name} is already used, legally, in ${shortList(users, 2)}.`,
    further,
  );
}
