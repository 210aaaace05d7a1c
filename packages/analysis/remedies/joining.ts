import { importedNames, loadsEagerly, type Import, type ImportedName, type Project } from '../../engine/index.js';
import { isComponentFile, isDeclaration, isScript, isTypeScript } from '../../languages/index.js';
import { isLoadedByConvention } from '../code/conventions.js';
import { usesRequire } from '../code/import-edits.js';
import { isForEffect } from './decision.js';
import { excerptOf, hasLoadEffects, importsOfExcerpt, offersValues, statementsOf, type Excerpt } from './excerpts.js';
import { isLogger } from './extractions.js';
import { mockOf } from './mocks.js';
import { isNeededOnLoad } from './needers.js';
import { isIoPackage, PLAIN_PACKAGE } from './portable-code.js';
import { DESCRIBING } from './statement-kinds.js';
import { usersOf } from './users.js';

const MOST_FOLLOWED = 400;

/** The files that load with one, but for what only a certain import brings. Undefined when they are too many to weigh. */
function loadedWith(project: Project, start: string, without?: Import): Set<string> | undefined {
  const files = new Set([start]);
  for (const file of files) {
    if (files.size > MOST_FOLLOWED) return undefined;
    for (const each of project.imports(file))
      if (each.target !== undefined && loadsEagerly(each) && !(file === without?.file && each.start === without.start))
        files.add(each.target);
  }
  return files;
}

/** Where a binding comes from, as one word. */
function sourceOf({ target, specifier }: Import, { imported }: ImportedName): string {
  return `${target ?? specifier}\0${imported}`;
}

/** Whether a file already imports a name just as another does. */
export function importsAlike(project: Project, host: string, imported: Import, name: ImportedName): boolean {
  return project
    .writtenImports(host)
    .some(
      (each) =>
        each.kind === 'import' &&
        importedNames(each).some(
          (own) =>
            own.local === name.local &&
            sourceOf(each, own) === sourceOf(imported, name) &&
            (name.typeOnly || !own.typeOnly),
        ),
    );
}

function clashOfNames(project: Project, file: string, excerpt: Excerpt, host: string): string | undefined {
  const declared = excerpt.statements.flatMap(({ names }) => names);
  const needs = importsOfExcerpt(project, file, excerpt).flatMap((each) =>
    importedNames(each).map((name) => ({ each, name })),
  );
  if (needs.some(({ each, name }) => each.target === host && name.imported !== name.local))
    return `${file} renames what it takes from there`;
  const bindings = project.writtenImports(host).flatMap((each) => importedNames(each).map((name) => ({ each, name })));
  const taken = bindings.filter(({ each, name }) => each.target === file && declared.includes(name.imported));
  if (taken.some(({ each, name }) => each.kind !== 'import' || name.imported !== name.local))
    return `it renames or passes on what it takes from ${file}`;
  // These names will mean there what they meant before.
  const same = [
    ...taken,
    ...needs.filter(({ each, name }) => each.target === host || importsAlike(project, host, each, name)),
  ].map(({ name }) => name.local);
  const used = new Set([
    ...statementsOf(project, host).flatMap(({ names, surroundings }) => [...names, ...surroundings]),
    ...project.exports(host).map(({ name }) => name),
    ...bindings.map(({ name }) => name.local),
  ]);
  const clash = [...excerpt.locals].find((name) => used.has(name) && !same.includes(name));
  return clash && `it already has the name ${clash}`;
}

/** Those who use the code will load the host, and those who use the host will load what the code needs. */
function changeOfLoading(project: Project, file: string, excerpt: Excerpt, host: string): string | undefined {
  const declared = excerpt.statements.flatMap((each) => each.names);
  const own = project.imports(host).find(({ target }) => target === file);
  const goes = own && importedNames(own).every(({ imported }) => declared.includes(imported));
  const now = loadedWith(project, host, goes ? own : undefined);
  const users = [file, ...usersOf(project, { file, names: declared }, host)];
  const closing = users.find((user) => now?.has(user));
  if (!now || closing !== undefined) return `it loads ${closing ?? 'too many files'}, which would import it back`;
  const needs = importsOfExcerpt(project, file, excerpt).filter(({ typeOnly }) => !typeOnly);
  const isLoaded = ({ target, specifier }: Import): boolean =>
    target === undefined
      ? PLAIN_PACKAGE.test(specifier) || project.imports(host).some((each) => each.specifier === specifier)
      : now.has(target);
  const added = needs.find((each) => !isLoaded(each));
  if (added) return `it would have to load "${added.specifier}"`;
  if (own && needs.some(({ target }) => target === host) && isNeededOnLoad(project, own))
    return 'it reads these names while it loads';
  const before = loadedWith(project, file) ?? new Set();
  const acts = (each: string): boolean =>
    hasLoadEffects(project, each) ||
    project.imports(each).some(isIoPackage) ||
    statementsOf(project, each).some(
      ({ kind, runsOnLoad, names: own }) => runsOnLoad && kind === 'other' && !own.some(isLogger),
    );
  const acting = [...now].find((each) => !before.has(each) && acts(each));
  if (acting !== undefined) return `its users would start to load ${acting}, which may act`;
  const mock = mockOf(project, [host, file], file);
  return mock && `${mock.file} mocks ${mock.target}`;
}

/** Why some exports of a file cannot be added to another that exists. */
export function obstacleToJoining(
  project: Project,
  file: string,
  names: readonly string[],
  host: string,
): string | undefined {
  const excerpt = excerptOf(project, file, names);
  const isModule = project.exports(host).length > 0 && !isDeclaration(host) && !usesRequire(project, host);
  if (!isModule || !isScript(host) || isComponentFile(host) || (isTypeScript(file) && !isTypeScript(host)))
    return 'it is no module of the same language';
  if (
    !excerpt?.statements.every(({ kind, hasMarkup }) => (kind === 'helper' || DESCRIBING.includes(kind)) && !hasMarkup)
  )
    return 'only types, constants, schemas and pure helpers can be added to a file';
  const hasDirective = (each: string): boolean =>
    statementsOf(project, each).some(({ isDirective }) => isDirective) ||
    project.imports(each).some(({ specifier }) => /^(?:server|client)-only$/.test(specifier));
  const hasValues = offersValues(project, file, excerpt);
  if (hasValues && (hasDirective(host) || isLoadedByConvention(project, host)))
    return 'a framework gives its exports a meaning';
  const isData = excerpt.statements.every(({ kind }) => /^(?:type|enum|constant)$/.test(kind));
  const hasCondition = project.imports(file).some((each) => isForEffect(each) && each.target === undefined);
  if (hasValues && (hasCondition || (hasDirective(file) && !isData)))
    return `the directive or bare import of ${file} would have to hold for all of it`;
  const clash = clashOfNames(project, file, excerpt, host);
  return clash ?? (hasValues ? changeOfLoading(project, file, excerpt, host) : undefined);
}
