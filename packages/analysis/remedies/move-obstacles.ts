import {
  childPath,
  folderOf,
  isCode,
  isWithin,
  joinPath,
  nameOf,
  relativePath,
  type Project,
} from '../../engine/index.js';
import { isDeclaration, isScript, isScriptSettings, isTypeScript, libraryOf } from '../../languages/index.js';
import { isLoadedByConvention, isRunByConvention } from '../code/conventions.js';
import { isPackageEntry, isShipped } from '../code/entry-points.js';
import { isRunFromTerminal } from '../code/file-roles.js';
import { isGenerated } from '../code/generated.js';
import { filesAt, patternsCovering, referencesTo, type Pattern, type Reference } from '../code/references.js';
import { importsInReach, scriptsIn } from './nearby.js';
import { isListedInConfig } from './placement.js';

type Moves = ReadonlyMap<string, string>;

const REWRITTEN_URL = /new URL\(\s*(['"])[^'"]*\.\w+\1\s*,\s*import\.meta\.url|createRequire\(\s*import\.meta\.url/g;
/** A listing of the file's own folder, or a load by a computed name. */
const LOADS_BESIDE =
  /(?:readdir\w*|glob\w*|join|resolve)\(\s*(?:__dirname|import\.meta\.dirname)\s*(?:\)|,\s*[^'"\s])|\$\{(?:__dirname|import\.meta\.dirname)\}\/\$|\b(?:require|import)(?:\.\w+)?\(\s*(?:[^'"\s)]|['"][^'"]*['"]\s*\+)|['"]\.\/\*['"]/i;
/** Such as "/settings", which is an address and no file. */
const ROUTE = /^\/[\w-]+$/;
const OWN_PLACE =
  /\b__(?:dir|file)name\b|\bimport\.meta\.(?:url|dir(?:name)?|filename)\b|\brequire\.context\(|\b(?:require|import)\(\s*(?:`\.[^`]*\$\{|['"]\.[^'"]*['"]\s*\+)/;

/** Whether some code finds other files from the place of its own, in a way that a move cannot rewrite. */
export function readsByOwnPlace(code: string): boolean {
  return OWN_PLACE.test(code.replace(REWRITTEN_URL, ''));
}

function keepsItsSurroundings(project: Project, from: string, to: string, moves: Moves): boolean {
  const [old, now] = [folderOf(from), folderOf(to)];
  const climbs = /(?<!(?:from|require\(|import\(?)\s*)['"`/]\.\.['"`/]/.test(
    (project.text(from) ?? '').replaceAll('../../', '../'),
  );
  const goesAlong = (file: string): boolean =>
    folderOf(moves.get(file) ?? file) === folderOf(joinPath(now, relativePath(old, file)));
  return old === now || (!climbs && project.files(old).every(goesAlong));
}

/** Recorded output, coverage, pages and scaffolding load nothing, and two computed parts around a slash are a path only where files are read. */
function mayLoad(project: Project, { by, word }: Pattern): boolean {
  const text = project.text(by) ?? '';
  const uses = text.split(word.replace(/^\.\//, '/')).slice(0, -1);
  if (uses.length > 0 && uses.every((before) => /coverage\w*['"]?\s*:[^\]]*$/i.test(before))) return false;
  // Such a pattern sorts or filters paths that something else has found.
  if (/^\*\*\/[\w-]+\/\*\*$/.test(word)) return false;
  if (/(?:^|\/)(?:_*snapshots?_*|generators)\/|(?:^|\/)plopfile\.|\.(?:snap|mdx)$/.test(by)) return false;
  return word !== './*' || LOADS_BESIDE.test(text);
}

function globObstacle(project: Project, from: string, moves: Moves): string | undefined {
  const to = moves.get(from) as string;
  const loader = project.importers(from).find(({ kind, file }) => kind === 'glob' && !moves.has(file));
  const files = [
    { path: from, text: null },
    { path: to, text: '' },
  ];
  const after = loader && project.withChange({ files }, { keepConfig: true });
  if (loader && !after?.imports(loader.file).some(({ target }) => target === to))
    return `${loader.file} loads ${from} by the pattern "${loader.specifier}"`;
  // A list of folders to search loses nothing when a file goes from one of them to another.
  const isTakenOver = ({ by, word }: Pattern): boolean =>
    patternsCovering(project, to).some((each) => each.by === by && nameOf(each.word) === nameOf(word));
  const pattern = patternsCovering(project, from).find(
    (each) => !moves.has(each.by) && mayLoad(project, each) && !isTakenOver(each),
  );
  return pattern && `${pattern.by} selects ${from} by the pattern "${pattern.word}"`;
}

function sourceFolderObstacle(project: Project, from: string, to: string): string | undefined {
  const library = libraryOf(project, to);
  const configs = isScript(to) ? project.resolver.tsconfigs.inFolder(library) : [];
  const root = configs.find(({ rootDir }) => rootDir !== undefined)?.rootDir;
  const wasInSource = isWithin(root ?? '', from) || isWithin(childPath(libraryOf(project, from), 'src'), from);
  return root !== undefined && wasInSource && !isWithin(root, to)
    ? `${to} is outside the source folder ${root}`
    : undefined;
}

/** A move rewrites a whole string of package.json or a tsconfig, and a word stays true when both of its ends move alike. */
function isFollowed(project: Project, { by, word }: Reference, to: string, moves: Moves): boolean {
  if (isScriptSettings(by) && project.text(by)?.includes(`"${word}"`) && joinPath(folderOf(by), word) !== to)
    return project.resolver.lookup.find(joinPath(folderOf(by), word)) !== undefined;
  const isImport = project.writtenImports(by).some(({ specifier }) => specifier === word);
  return (
    isImport || (moves.has(by) && to.startsWith(joinPath(folderOf(moves.get(by) ?? by), word).replace(/\.\w+$/, '')))
  );
}

/** A test may be named after the file that it tests. */
function isTitle(project: Project, { by, word }: Reference): boolean {
  const before = (project.layout.isTest(by) ? (project.text(by) ?? '') : '').split(word).slice(0, -1);
  return before.length > 0 && before.every((text) => /\b(?:describe|suite|test|it)\(\s*['"`]$/.test(text));
}

/** Why some moves would change what the program does, though every import follows them. Reads the whole project. */
export function obstacleToMoving(project: Project, moves: Moves): string | undefined {
  for (const [from, to] of moves) {
    // Go imports a folder, so a new name inside it changes nothing.
    const keepsItsPackage = from.endsWith('.go') && folderOf(from) === folderOf(to);
    if (isCode(from) && !isScript(from) && !keepsItsPackage)
      return `${from} is no script, and only the imports of scripts are rewritten`;
    if (isScript(from) && readsByOwnPlace(project.text(from) ?? '') && !keepsItsSurroundings(project, from, to, moves))
      return `${from} finds other files from its own place`;
    const reference = referencesTo(project, from).find(
      (each) =>
        /[./]/.test(each.word) &&
        !isTitle(project, each) &&
        filesAt(project, each).includes(from) &&
        !isFollowed(project, each, to, moves),
    );
    if (reference) return `${reference.by} names ${from} as "${reference.word}", which is no import`;
    const obstacle = globObstacle(project, from, moves) ?? sourceFolderObstacle(project, from, to);
    if (obstacle !== undefined) return obstacle;
  }
  return undefined;
}

/** Whether a tool or a person starts a file by its path. A file of types has nothing to start. */
function isLoadedByPath(project: Project, file: string): boolean {
  const exports = project.exports(file);
  if (exports.length > 0 && exports.every(({ typeOnly }) => typeOnly) && !isDeclaration(file)) return false;
  const isModule = (): boolean =>
    /(?:^|\/)src\//.test(file) && !project.text(file)?.startsWith('#!') && importsInReach(project, file).length > 0;
  return isLoadedByConvention(project, file) || (isRunFromTerminal(project, file) && !isModule());
}

/** A bare name may be put together with a folder, but only by a file that names that folder too. */
function mayLeadTo(project: Project, reference: Reference, file: string): boolean {
  const { by, word } = reference;
  if (!/[./]/.test(word) || ROUTE.test(word) || isTitle(project, reference)) return false;
  const isBare =
    !word.replace(/^(?:(?:\.{0,2}|dist|build|out)\/)+/, '').includes('/') && importsInReach(project, file).length > 0;
  const namesFolder = (): boolean =>
    !!project
      .text(by)
      ?.split(/['"`/]/)
      .includes(nameOf(folderOf(file)));
  return !isBare || filesAt(project, reference).includes(file) || namesFolder();
}

/** A command that ships its files, and declares no types for them, is run and not imported. */
function isOpenToOthers(project: Project, file: string): boolean {
  const { bin, types, typings } = project.resolver.manifests.nearest(folderOf(file))?.json ?? {};
  const isCompiledCommand = bin !== undefined && (types ?? typings) === undefined && isTypeScript(file);
  return !isCompiledCommand && isShipped(project, file);
}

/** The config of a package's tool that takes a whole folder as its tables or models. */
export function configReading(project: Project, file: string): string | undefined {
  const library = libraryOf(project, file);
  const path = relativePath(library, folderOf(file));
  const namesIt = (line: string): boolean =>
    /\b(?:schema|entities|models|migrations|seeds)\w*['"]?\s*[:=]/i.test(line) &&
    line.split(/['"`]/).some((word) => word.replace(/^\.\/|\/$/g, '') === path);
  return scriptsIn(project, library).find(
    (each) => path !== '' && /config/.test(nameOf(each)) && project.text(each)?.split('\n').some(namesIt),
  );
}

/** Why a file is where it is on purpose, so that not even a direction tells anyone to move it. */
export function reasonToStay(project: Project, file: string): string | undefined {
  if (isLoadedByPath(project, file)) return `${file} is loaded by its path`;
  if (isListedInConfig(project, file)) return `the config names ${file}`;
  const reader = configReading(project, file);
  if (reader !== undefined) return `${reader} reads the folder of ${file}`;
  if (isPackageEntry(project, file)) return `its package publishes or names ${file}`;
  return isGenerated(project, file) ? `${file} is generated` : undefined;
}

/** Like `obstacleToMoving`, for a move that nobody asked for, which must also leave alone all that is known by its path outside the code. */
export function obstacleToAdvising(project: Project, moves: Moves): string | undefined {
  for (const [from, to] of moves) {
    if (project.layout.isTest(from)) continue;
    const reason = reasonToStay(project, from);
    if (reason !== undefined) return reason;
    if (isRunByConvention(project, to)) return `${to} would be loaded by its path`;
    if (isOpenToOthers(project, from)) return `its package ships ${from}, so other projects may import it by that path`;
    const reference = referencesTo(project, from).find(
      (each) => mayLeadTo(project, each, from) && !isFollowed(project, each, to, moves),
    );
    if (reference) return `${reference.by} may name ${from} as "${reference.word}"`;
  }
  return obstacleToMoving(project, moves);
}
