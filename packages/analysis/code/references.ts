import {
  filesToAsk,
  folderOf,
  globMistake,
  GlobSet,
  groupBy,
  isOutside,
  isWithin,
  joinPath,
  nameOf,
  once,
  unique,
  type Project,
} from '../../engine/index.js';
import { isIndex, isScript, withoutScriptExtension } from '../../languages/index.js';
import { withIgnoredFiles } from '../surfaces/test-files.js';
import { packageOf, sourceAt } from './entry-points.js';
import { isProsePage, pathWordsFact, type PathWords } from './path-words.js';

/** A word of one file that may stand for another, and is no import. */
export interface Reference {
  by: string;
  word: string;
}

/** A pattern by which one file selects others. */
export interface Pattern extends Reference {
  covers(path: string): boolean;
}

const NOT_READ =
  /\.(?:png|jpe?g|gif|webp|avif|ico|icns|svg|pdf|zip|t?gz|woff2?|[ot]tf|eot|mp[34]|webm|wasm|map|lockb?|tsbuildinfo)$|[-.]lock\.\w+$|(?:^|\/)harness-verify-[^/]*\.mdc?$/i;
/** Large, and only text for people. */
const TRANSLATIONS = /(?:^|\/)(?:locales?|translations)\/.*\.(?:json|po|ya?ml)$/;
/** Their patterns say what a tool looks at, and load nothing. */
const ONLY_LOOKS =
  /[jt]sconfig|lint|prettier|biome|tailwind|ignore$|CODEOWNERS|\.gitattributes|\.editorconfig|codecov|sonar|labeler|dependency-cruiser|knip|renovate|\.vscode\/|\.github\/|\.(?:s?css|less|html?)$/i;
const SOURCE_ROOT = /^(?:\.{0,2}|src|source|lib|app|dist|build|out|packages|apps|libs|.*\*.*)$/;
const PLAIN_TEXT = /^(?!(?:dist|build|out|lib)$)[\w.-]*\w[\w.-]*$/;
const OUTPUT = /^(?:(?:\.{0,2}|dist|build|out|lib|\$\w+|[@~])\/)+/;

function basesOf(project: Project, file: string): string[] {
  return unique([folderOf(file), packageOf(project, file), '']);
}

/** A pattern for a whole source tree singles out no file. */
function isSelective(glob: string): boolean {
  const name = nameOf(glob).replace(/\.(?:\{[^}]*\}|\w+|\*)$|\{[^}]*\}$/, '');
  return (
    glob === './*' ||
    /\w/.test(name) ||
    !folderOf(glob)
      .split('/')
      .every((folder) => SOURCE_ROOT.test(folder))
  );
}

function globPattern(project: Project, by: string, word: string): Pattern {
  const globs = once(() => {
    const spellings = [word, word.replace(/^(?:\.?\/)?(?:dist|build|out|lib)\//, 'src/')];
    const bases = word === './*' ? [folderOf(by)] : basesOf(project, by);
    const paths = bases.flatMap((base) => spellings.map((each) => joinPath(base, each.replace(/^\//, ''))));
    return new GlobSet(paths.filter((path) => !isOutside(path) && !globMistake(path)));
  });
  const spellings = (path: string): string[] => [path, `${withoutScriptExtension(path)}.js`];
  // Compiling a glob costs more than seeing that a path lacks some of its plain text.
  const parts = once(() =>
    /[([]|[^./]\/\.\./.test(word) ? [] : word.split(/[/*]|\{[^}]*\}/).filter((part) => PLAIN_TEXT.test(part)),
  );
  const covers = (path: string): boolean =>
    spellings(path).some((each) => parts().every((part) => each.includes(part)) && globs().matches(each));
  return { by, word, covers };
}

function expressionPattern(by: string, word: string): Pattern[] {
  try {
    const expression = new RegExp(word);
    return [{ by, word, covers: (path) => isWithin(folderOf(folderOf(by)), path) && expression.test(`/${path}`) }];
  } catch {
    return [];
  }
}

function keyOf(path: string): string {
  const name = nameOf(path);
  const dot = name.indexOf('.');
  return dot < 0 ? name : name.slice(0, dot);
}

type ReferencesByName = Map<string, Reference[]>;

/** The words of the files that can name others, ignored ones included: of the pages for people, or of all the rest. */
function wordsByFile(opened: Project, ofPages: boolean): [by: string, words: PathWords][] {
  const project = withIgnoredFiles(opened);
  const found: [string, PathWords][] = [];
  for (const by of filesToAsk(project, pathWordsFact)) {
    const isRead = isScript(by) ? !ofPages : isProsePage(by) === ofPages && !TRANSLATIONS.test(by);
    const isOwnConfig = project.config.files.includes(by) && nameOf(by) !== 'package.json';
    const words = isRead && !isOwnConfig && !NOT_READ.test(by) ? project.fact(pathWordsFact, by) : undefined;
    if (words) found.push([by, words]);
  }
  return found;
}

const wordsOutsidePages = (project: Project): [string, PathWords][] => wordsByFile(project, false);

function byName(files: readonly [string, PathWords][], kind: 'paths' | 'prose'): ReferencesByName {
  const references = files.flatMap(([by, words]) => words[kind].map((word) => ({ by, word })));
  return groupBy(references, ({ word }) => keyOf(word));
}

function pathIndex(project: Project): ReferencesByName {
  return byName(project.memo(wordsOutsidePages), 'paths');
}

function proseIndex(project: Project): ReferencesByName {
  return byName([...project.memo(wordsOutsidePages), ...wordsByFile(project, true)], 'prose');
}

function allPatterns(opened: Project): Pattern[] {
  const project = withIgnoredFiles(opened);
  return opened
    .memo(wordsOutsidePages)
    .flatMap(([by, { globs, expressions }]) => [
      ...(globs.length === 0 || ONLY_LOOKS.test(by) ? [] : globs)
        .filter(isSelective)
        .map((word) => globPattern(project, by, word)),
      ...expressions.flatMap((word) => expressionPattern(by, word)),
    ]);
}

/** The files that a word leads to from the folder of its file, from its package or from the root. */
export function filesAt(project: Project, { by, word }: Reference): string[] {
  const paths = basesOf(project, by).map((base) => joinPath(base, word.replace(/^\//, '')));
  return paths.flatMap((path) => (isOutside(path) ? [] : (sourceAt(project, path) ?? [])));
}

/** A tool may read a path from a folder that only it knows, so a word that leads nowhere counts for the files that end in it. */
function mayName(project: Project, reference: Reference, file: string): boolean {
  const found = filesAt(project, reference);
  if (found.length > 0) return found.includes(file);
  const tail = reference.word.replace(/^\/.*\/(?:dist|build|out)\//, '').replace(OUTPUT, '');
  const isInReach = tail.includes('/') || isWithin(packageOf(project, reference.by), file);
  const own = `/${withoutScriptExtension(file)}`;
  // A host may name an export after the file, as in "src/lambda.handler".
  const tails = [
    withoutScriptExtension(tail),
    ...(tail.includes('/') ? [tail.replace(/\.(?:handler|main|default)$/, '')] : []),
  ];
  return (
    isInReach && tails.some((each) => own.endsWith(`/${each}`) || (each.includes('/') && `/${each}`.endsWith(own)))
  );
}

function namingIn(index: ReferencesByName, project: Project, file: string): Reference[] {
  const keys = unique([keyOf(file), ...(isIndex(file) ? [keyOf(folderOf(file))] : [])]);
  return keys
    .flatMap((key) => index.get(key) ?? [])
    .filter((reference) => reference.by !== file && mayName(project, reference, file));
}

/** Where a string, a command or a setting of another file names a file without importing it. Reads the whole project. */
export function referencesTo(project: Project, file: string): Reference[] {
  return namingIn(project.memo(pathIndex), project, file);
}

/** The same for pages and comments. */
export function referencesInProse(project: Project, file: string): Reference[] {
  return namingIn(project.memo(proseIndex), project, file);
}

/** The patterns of other files that select a file. Reads the whole project. */
export function patternsCovering(project: Project, file: string): Pattern[] {
  return project.memo(allPatterns).filter((pattern) => pattern.by !== file && pattern.covers(file));
}
