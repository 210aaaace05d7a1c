import {
  changesOfEdits,
  childPath,
  expandBraces,
  folderOf,
  forwardedFiles,
  GlobSet,
  importedNames,
  isExclusion,
  isWithin,
  nameOf,
  normalizePattern,
  originOf,
  relativePath,
  remember,
  replace,
  type Domain,
  type Edit,
  type Import,
  type ImportedName,
  type Project,
  type Remedy,
} from '../../engine/index.js';
import {
  isComponentFile,
  isIndex,
  isScript,
  isTypeScript,
  specifierFor,
  withoutScriptExtension,
} from '../../languages/index.js';
import { statementFor, styleOf, usesRequire } from '../code/import-edits.js';
import { wordsOf } from '../code/names.js';
import { partOfFile, wholeFile } from './extractions.js';
import { singular } from './file-names.js';
import { mockOf } from './mocks.js';
import { sharedDepth } from './nearby.js';
import { repoint, specifierLike } from './other-entry.js';
import type { Wanted } from './wanted.js';

const publicByFolder = (): Map<string, string[]> => new Map();

/** The files of a domain that another domain may import, index files first. */
export function publicFiles(project: Project, domain: Domain, from: Domain | undefined): string[] {
  const { layout } = project;
  return remember(project.memo(publicByFolder), `${domain.folder}\0${from && layout.areSiblings(from, domain)}`, () =>
    project
      .files(domain.folder)
      .filter((file) => isScript(file) && layout.isPublic(file, from) && !layout.isTest(file))
      .sort((a, b) => Number(isIndex(b)) - Number(isIndex(a))),
  );
}

/** The file that imports find today under the name that a new file would take. */
export function shadowedBy(project: Project, path: string): string | undefined {
  return project.has(path) ? undefined : project.resolver.lookup.find(withoutScriptExtension(path));
}

/** The public files that could pass a file's names on, nearest first, then those that the config names and nobody wrote. */
function entriesFor(project: Project, domain: Domain, from: Domain | undefined, wanted: Wanted): string[] {
  const { layout } = project;
  const target = wanted.file;
  const extension = /\.jsx?$/.test(target) ? '.js' : '.ts';
  const isSibling = from !== undefined && layout.areSiblings(from, domain);
  // What a domain offers a sibling goes in a file named for that sibling.
  const stem = isSibling ? from.name : 'index';
  const named = (layout.blockOf(domain)?.entry[isSibling ? 'publicToSiblings' : 'public'] ?? [])
    .flatMap((pattern) => expandBraces(normalizePattern(pattern)))
    .map((pattern) => pattern.replace(/\*\*(?:\/\*)?$/, stem + extension).replace(/\.\*$/, extension))
    .filter((pattern) => isScript(pattern) && !/[*?!]/.test(pattern))
    .map((pattern) => childPath(domain.folder, pattern));
  const own = layout.layerOf(target);
  const mayPassOn = (entry: string): boolean => {
    const layer = layout.layerOf(entry);
    return (
      !isComponentFile(entry) &&
      shadowedBy(project, entry) === undefined &&
      layout.isPublic(entry, from) &&
      (!layer || !own || layer === own || (folderOf(entry) === domain.folder && layout.mayImport(layer, own, true)))
    );
  };
  const kinds = (partOfFile(project, wanted) ?? wholeFile(project, target))?.kinds ?? [];
  const roles = [
    ...relativePath(domain.folder, target).split(/[/.]/),
    ...wanted.names.filter((name) => /^[A-Z]/.test(name)).map((name) => wordsOf(name).at(-1) ?? ''),
  ];
  const words = roles.map(singular);
  // The index of a folder such as dto/ is no entry for a helper or a module.
  const suitability = (entry: string): number => {
    const folder = singular(nameOf(folderOf(entry)));
    if (
      isSibling ||
      !isIndex(entry) ||
      isWithin(folderOf(entry), target) ||
      /^(?:public|api|src|contract)$/.test(folder)
    )
      return 3;
    if (words.includes(folder)) return 2;
    const areTypes = [...kinds].every((kind) => kind === 'type' || kind === 'enum');
    return areTypes && /^(?:type|interface|model)$/.test(folder)
      ? 1
      : areTypes && /^(?:dto|domain)$/.test(folder)
        ? 0.5
        : 0;
  };
  const merit = (entry: string): number =>
    16 * suitability(entry) + 4 * sharedDepth(entry, target) + 2 * Number(project.has(entry)) + Number(isIndex(entry));
  const existing = publicFiles(project, domain, from).filter((file) => isIndex(file) || named.includes(file));
  return [...new Set([...existing, ...named])]
    .filter((entry) => mayPassOn(entry) && suitability(entry) > 0)
    .sort((a, b) => merit(b) - merit(a));
}

function appendLine(project: Project, entry: string, line: string, lineEnd: string): Edit {
  const text = project.text(entry);
  if (text === undefined) return { kind: 'create', file: entry, text: line + lineEnd };
  const gap = text === '' || text.endsWith('\n') ? '' : lineEnd;
  return replace(entry, { start: text.length, end: text.length }, gap + line + lineEnd);
}

const INTERNAL = /(?:^|[/.])(?:internals?|private|_[^/]+)[/.]/;
const DATA_ACCESS =
  /(?:^|[/._-])(?:repos?|repositor(?:y|ies)|daos?|db|database|persistence|infra(?:structure)?|adapters?)[/.]|(?:Repo|Repository|Dao)\./;

/** What shows that a file is private on purpose, and not merely left out of its domain's entry. */
export function reasonForPrivacy(project: Project, domain: Domain, target: string): string | undefined {
  const inner = relativePath(domain.folder, target);
  const { public: open = [], publicToSiblings = [] } = project.layout.blockOf(domain)?.entry ?? {};
  const exclusion = [...open, ...publicToSiblings].find(
    (pattern) => isExclusion(pattern) && new GlobSet([pattern.slice(1)]).matches(inner),
  );
  if (exclusion !== undefined) return `the config keeps it private by "${exclusion}"`;
  if (INTERNAL.test(inner)) return 'its path marks it as internal';
  const isPassedOn = (entry: string): boolean =>
    forwardedFiles(project, entry).some((file) => folderOf(file) === folderOf(target));
  const isStorage =
    DATA_ACCESS.test(inner) &&
    !/(?:^|\/)(?:http|web|graphql)\//.test(inner) &&
    !publicFiles(project, domain, undefined).some(isPassedOn);
  return isStorage ? `it is how ${domain.name} stores its data` : undefined;
}

/** The line that would make an import's names public, and the import that then takes them. */
export function* makePublic(project: Project, imported: Import, domain: Domain): Iterable<Remedy> {
  const { file, target, kind, typeOnly } = imported;
  if (
    target === undefined ||
    !project.has(target) ||
    !isScript(file) ||
    !isScript(target) ||
    usesRequire(project, target)
  )
    return;
  if (reasonForPrivacy(project, domain, target) !== undefined) return;
  const written = importedNames(imported);
  const own = project.exports(target).map(({ name }) => ({ imported: name, local: name, typeOnly: false }));
  const names = kind === 'planned' && written.length === 0 ? own.filter(({ local }) => local !== 'default') : written;
  if (names.length === 0 || kind === 'require' || names.some((name) => name.imported === '*')) return;
  const publicName = ({ imported: name, local }: ImportedName): string => (name === 'default' ? local : name);
  for (const entry of entriesFor(project, domain, project.layout.domainOf(file), {
    file: target,
    names: names.map((name) => name.imported),
  }).slice(0, 2)) {
    const isPublished = (name: ImportedName): boolean => originOf(project, entry, publicName(name)) !== undefined;
    const isTaken = (name: ImportedName): boolean =>
      isPublished(name) &&
      originOf(project, entry, publicName(name))?.file !== originOf(project, target, name.imported)?.file;
    const missing = names.filter((name) => !isPublished(name));
    if (missing.length === 0 || names.some(isTaken)) continue;
    const exported = missing.map((name) => ({
      imported: name.imported,
      local: publicName(name),
      typeOnly: isTypeScript(entry) && originOf(project, target, name.imported)?.typeOnly === true,
    }));
    const style = styleOf(project, entry, target, file);
    const model = [entry, target, file].flatMap((each) => project.writtenImports(each)).find(isRelativeScript);
    const line = statementFor('export', exported, specifierFor(project, entry, target, model?.specifier), style);
    const publish = appendLine(project, entry, line, style.lineEnd);
    const files = changesOfEdits(project, [publish]);
    const after = project.has(entry) ? project : project.withChange({ files }, { keepConfig: true });
    const description = `Make it public: add \`${line}\` to ${entry}. Then ${file} imports it from "${specifierLike(after, imported, entry)}".`;
    const sources = names.map((name) => ({ file: entry, name: { ...name, imported: publicName(name) } }));
    const edits = kind === 'planned' ? undefined : repoint(after, imported, sources);
    const clause = `{ ${names.map(publicName)} }`;
    const mock = edits && mockOf(project, [entry], file);
    if (mock) yield { description: `${description} ${mock.file} mocks ${entry}, so that mock must cover it.` };
    else if (edits) yield { description, edits: [publish, ...edits] };
    else if (kind === 'planned')
      yield { description, trial: { files, imports: [{ file, to: { path: entry }, clause, typeOnly }] } };
  }
}

function isRelativeScript({ specifier, target }: Import): boolean {
  return specifier.startsWith('.') && target !== undefined && isScript(target) && !isComponentFile(target);
}
