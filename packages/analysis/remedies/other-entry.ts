import {
  changesOfEdits,
  folderOf,
  groupBy,
  importedNames,
  originOf,
  replace,
  shortList,
  unique,
  type Import,
  type ImportedName,
  type NameOrigin,
  type Project,
  type Remedy,
  type TextEdit,
} from '../../engine/index.js';
import {
  isIndex,
  isScript,
  libraryOf,
  platformSuffixOf,
  reachesAcross,
  respecify,
  specifierFor,
} from '../../languages/index.js';
import { isPackageEntry } from '../code/entry-points.js';
import { statementFor, styleOf } from '../code/import-edits.js';
import { hasLoadEffects } from './excerpts.js';
import { inPlaceOf } from './inversion.js';
import { detourOf } from './load-effects.js';
import { mockOf } from './mocks.js';

/** A name of an import, as another file exports it. */
export interface Source {
  file: string;
  name: ImportedName;
}

export function specifierLike(project: Project, { file, kind, specifier }: Import, target: string): string {
  return specifierFor(project, file, target, kind === 'planned' ? undefined : specifier);
}

/** The index files of the folders around a file, innermost first. */
export function indexesAbove(project: Project, file: string): string[] {
  const indexes: string[] = [];
  for (let folder = folderOf(file); folder !== ''; folder = folderOf(folder)) {
    const index = project.resolver.lookup.find(`${folder}/`);
    if (index !== undefined && index !== file && isIndex(index)) indexes.push(index);
  }
  return indexes;
}

/** The name under which a file exports a declaration, if it does. */
export function nameIn(project: Project, entry: string, origin: NameOrigin, usual: string): string | undefined {
  const renamed = project.exports(entry).filter(({ from }) => from?.name === origin.name || from?.name === usual);
  return [usual, origin.name, ...renamed.map(({ name }) => name)].find((name) => {
    const found = originOf(project, entry, name);
    return found?.file === origin.file && found.name === origin.name && (origin.typeOnly || !found.typeOnly);
  });
}

/** For each name of an import, the first of its candidates that exports the same declaration. Undefined unless all have one. */
export function sourcesOf(
  project: Project,
  imported: Import,
  candidates: (origin: NameOrigin) => readonly string[],
): Source[] | undefined {
  const { file, target } = imported;
  const sources: Source[] = [];
  for (const name of importedNames(imported)) {
    const origin = target === undefined || name.imported === '*' ? undefined : originOf(project, target, name.imported);
    if (!origin) return undefined;
    const count = sources.length;
    for (const entry of candidates(origin)) {
      const exported = entry === file || entry === target ? undefined : nameIn(project, entry, origin, name.imported);
      if (exported === undefined) continue;
      sources.push({ file: entry, name: { ...name, imported: exported } });
      break;
    }
    if (sources.length === count) return undefined;
  }
  return sources.length > 0 ? sources : undefined;
}

/** The edit that adds names to the list that a file already imports from another. */
function joinImport(project: Project, imported: Import, entry: string, names: ImportedName[]): TextEdit | undefined {
  const { file, kind, statementStart, statementEnd } = imported;
  const text = project.text(file) ?? '';
  const hasComment = /\/[/*]/.test(
    text.slice(statementStart, imported.start) + /.*/.exec(text.slice(statementEnd))?.[0],
  );
  if (kind !== 'import' || hasComment || names.some((name) => name.imported === 'default')) return undefined;
  const onlyTypes = names.every(({ typeOnly }) => typeOnly);
  for (const other of project.writtenImports(file).filter(({ target }) => target === entry)) {
    const node = project.syntax(file)?.program.body.find(({ start }) => start === other.statementStart);
    const last = node?.type === 'ImportDeclaration' ? node.specifiers.at(-1) : undefined;
    if (node?.type !== 'ImportDeclaration' || last?.type !== 'ImportSpecifier') continue;
    // Joining a later import would run the entry's code later.
    const delays = !onlyTypes && node.start > statementStart && hasLoadEffects(project, entry);
    if (delays || (node.importKind === 'type') !== onlyTypes) continue;
    const gap = /\r?\n[ \t]*$/.exec(text.slice(node.start, last.start))?.[0] ?? ' ';
    const entries = names.map(
      ({ imported: name, local, typeOnly }) =>
        `,${gap}${typeOnly && !onlyTypes ? 'type ' : ''}${name === local ? name : `${name} as ${local}`}`,
    );
    return replace(file, { start: last.end, end: last.end }, entries.join(''));
  }
  return undefined;
}

/** The edits that make an import take its names from other files. Undefined where its form does not allow that, or an alias would become a path. */
export function repoint(project: Project, imported: Import, sources: readonly Source[]): TextEdit[] | undefined {
  const { file, kind } = imported;
  const groups = [...groupBy(sources, (source) => source.file)];
  const leavesItsAlias = (entry: string): boolean =>
    reachesAcross(project, file, entry, specifierLike(project, imported, entry)) &&
    !reachesAcross(project, file, imported.target ?? file, imported.specifier);
  if (groups.some(([entry]) => leavesItsAlias(entry) || platformSuffixOf(entry) !== '')) return undefined;
  const keepsNames = importedNames(imported).every((name, at) => name.imported === sources[at]?.name.imported);
  const [only] = groups;
  const joins = groups.map(([entry, own]) =>
    joinImport(
      project,
      imported,
      entry,
      own.map(({ name }) => name),
    ),
  );
  if (only && groups.length === 1 && keepsNames && !joins[0])
    return [respecify(project, file, imported, specifierLike(project, imported, only[0]))];
  if (kind !== 'import' && kind !== 'export') return undefined;
  const style = styleOf(project, file);
  const statements = groups
    .filter((_, at) => !joins[at])
    .map(([entry, own]) =>
      statementFor(
        kind,
        own.map(({ name }) => name),
        specifierLike(project, imported, entry),
        style,
      ),
    );
  return [inPlaceOf(project, imported, statements), ...joins.filter((edit) => edit !== undefined)];
}

/** Files that already export the very same declarations, such as a domain's public entry. */
export function* importFromElsewhere(
  project: Project,
  imported: Import,
  candidates: (origin: NameOrigin) => readonly string[],
): Iterable<Remedy> {
  const { file, target, typeOnly, kind } = imported;
  if (target === undefined || !isScript(target) || !isScript(file)) return;
  const isNameless = kind === 'planned' && importedNames(imported).length === 0;
  const sources = isNameless
    ? sourcesOfAnyName(project, imported, target, candidates)
    : sourcesOf(project, imported, candidates);
  if (!sources) return;
  const groups = [...groupBy(sources, (source) => source.file)].map(([entry, own]) => ({
    entry,
    specifier: specifierLike(project, imported, entry),
    names: own.map(({ name }) => name.imported),
  }));
  const kindOf = (entry: string): string =>
    project.layout.isPublic(entry) && !project.layout.isPublic(target) ? 'is public and ' : '';
  const routes = groups.map(
    ({ entry, specifier, names }) => `"${specifier}", which ${kindOf(entry)}already exports ${shortList(names)}`,
  );
  const description = `Import from ${routes.join(', and from ')}.`;
  if (kind === 'planned') {
    const imports = groups.map(({ entry, names }) => ({ file, to: { path: entry }, clause: `{ ${names} }`, typeOnly }));
    yield { description, trial: { imports } };
    return;
  }
  const edits = repoint(project, imported, sources);
  if (edits) yield rerouted(project, [{ imported, sources }], { description, edits });
}

/** An import, and the files that it is to take its names from. */
export interface Rerouting {
  imported: Import;
  sources: readonly Source[];
}

/** Whoever uses a package loads its entry, also when its own files no longer do. */
function isOwnEntry(project: Project, file: string, target: string): boolean {
  return (
    isPackageEntry(project, target) &&
    libraryOf(project, target) === libraryOf(project, file) &&
    !isPackageEntry(project, file)
  );
}

/** A remedy that reroutes imports: safe where only the spelling changes, and a direction where a mock or an effect is at stake. */
export function rerouted(project: Project, reroutings: readonly Rerouting[], remedy: Remedy): Remedy {
  let safe = true;
  for (const { imported, sources } of reroutings.filter((each) => !each.imported.typeOnly)) {
    const { file, target = '' } = imported;
    const route = (entry: string, name: string): string[] => {
      const origin = originOf(project, entry, name);
      return origin && !origin.typeOnly ? routeOf(origin) : [];
    };
    const old = importedNames(imported).flatMap((name) => route(target, name.imported));
    const now = sources.flatMap((source) => route(source.file, source.name.imported));
    const mock = mockOf(
      project,
      unique([...old, ...now]).filter((each) => old.includes(each) !== now.includes(each)),
      file,
    );
    const { isQuiet, dropped } = detourOf(
      project,
      [target],
      sources.map((source) => source.file),
    );
    const caveat = mock
      ? `${mock.file} mocks ${mock.target}, so that mock must change with it.`
      : dropped !== undefined &&
        old.length > 0 &&
        !isOwnEntry(project, file, target) &&
        `${dropped} runs code when it loads, so see that something still loads it.`;
    if (caveat)
      return {
        description: `${remedy.description} ${caveat}`,
        trial: { files: changesOfEdits(project, remedy.edits ?? []) },
      };
    safe &&= isQuiet;
  }
  return { ...remedy, safe };
}

/** An action may name only a file, so any of its exports that can be had elsewhere will do. */
function sourcesOfAnyName(
  project: Project,
  imported: Import,
  target: string,
  candidates: (origin: NameOrigin) => readonly string[],
): Source[] | undefined {
  const found = project
    .exports(target)
    .filter(({ from, name }) => !from && name !== 'default')
    .slice(0, 20)
    .flatMap(({ name }) => sourcesOf(project, { ...imported, clause: `{ ${name} }` }, candidates) ?? []);
  return found.length > 0 ? found.filter(({ file }) => file === found[0]?.file) : undefined;
}

/** The files that a name passes through on its way from where it is declared, outermost first. */
export function routeOf({ hops, file }: NameOrigin): string[] {
  return [...hops.map((hop) => hop.file), file];
}
