import {
  folderOf,
  globMistake,
  GlobSet,
  isOutside,
  isWithin,
  joinPath,
  nameOf,
  once,
  remember,
  unique,
  type Project,
} from '../../engine/index.js';
import { isIndex, withoutScriptExtension } from '../../languages/index.js';
import { withIgnoredFiles } from '../surfaces/test-files.js';
import { sourceAt } from './entry-points.js';
import { pathWordsFact } from './path-words.js';

/** A word of one file that may stand for another, and is no import. */
export interface Reference {
  by: string;
  word: string;
  isProse: boolean;
}

/** A pattern by which one file selects others. */
export interface Pattern {
  by: string;
  word: string;
  covers(path: string): boolean;
}

const NOT_READ =
  /\.(?:png|jpe?g|gif|webp|avif|ico|svg|pdf|zip|gz|woff2?|[ot]tf|eot|mp[34]|webm|wasm|map|lockb?|tsbuildinfo)$|[-.]lock\.\w+$|(?:^|\/)harness-verify-[^/]*\.mdc?$/i;
/** Large, and only text for people. */
const TRANSLATIONS = /(?:^|\/)(?:locales?|translations)\/.*\.(?:json|po|ya?ml)$/;
/** Their patterns say what a tool looks at, and load nothing. */
const ONLY_LOOKS =
  /[jt]sconfig|lint|prettier|biome|tailwind|ignore$|CODEOWNERS|\.gitattributes|\.editorconfig|codecov|sonar|labeler|dependency-cruiser|knip|renovate|\.vscode\/|\.github\/|\.(?:s?css|less|html?)$/i;
const SOURCE_ROOT = /^(?:\.{0,2}|src|source|lib|app|dist|build|out|packages|apps|libs|.*\*.*)$/;
const PLAIN_FOLDER = /^(?!(?:dist|build|out|lib)$)[\w-]+$/;
const OUTPUT = /^(?:(?:\.{0,2}|dist|build|out|lib|\$\w+|[@~])\/)+/;

function basesOf({ resolver }: Project, file: string): string[] {
  return unique([folderOf(file), resolver.manifests.nearest(folderOf(file))?.folder ?? '', '']);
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
  // Compiling a glob costs more than seeing that a path lacks one of its folders.
  const folders = /[{(]|\w\/\.\./.test(word) ? [] : word.split('/').filter((name) => PLAIN_FOLDER.test(name));
  const covers = (path: string): boolean =>
    folders.every((name) => path.includes(name)) && spellings(path).some((each) => globs().matches(each));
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

const keyOf = (path: string): string => nameOf(path).split('.')[0] ?? '';

function referenceIndex(opened: Project): { byName: Map<string, Reference[]>; patterns: Pattern[] } {
  const project = withIgnoredFiles(opened);
  const byName = new Map<string, Reference[]>();
  const patterns: Pattern[] = [];
  for (const by of project.files()) {
    const isOwnConfig = project.config.files.includes(by) && nameOf(by) !== 'package.json';
    const words =
      NOT_READ.test(by) || TRANSLATIONS.test(by) || isOwnConfig ? undefined : project.fact(pathWordsFact, by);
    if (!words) continue;
    for (const list of [words.paths, words.prose])
      for (const word of list)
        remember(byName, keyOf(word), () => []).push({ by, word, isProse: list === words.prose });
    if (!ONLY_LOOKS.test(by))
      patterns.push(...words.globs.filter(isSelective).map((word) => globPattern(project, by, word)));
    patterns.push(...words.expressions.flatMap((word) => expressionPattern(by, word)));
  }
  return { byName, patterns };
}

/** The files that a word leads to from the folder of its file, from its package or from the root. */
export function filesAt(project: Project, { by, word }: Pick<Reference, 'by' | 'word'>): string[] {
  const paths = basesOf(project, by).map((base) => joinPath(base, word.replace(/^\//, '')));
  return paths.flatMap((path) => (isOutside(path) ? [] : (sourceAt(project, path) ?? [])));
}

/** A tool may read a path from a folder that only it knows, so a word that leads nowhere counts for the files that end in it. */
function mayName(project: Project, reference: Reference, file: string): boolean {
  const found = filesAt(project, reference);
  if (found.length > 0) return found.includes(file);
  const tail = reference.word.replace(/^\/.*\/(?:dist|build|out)\//, '').replace(OUTPUT, '');
  const isInReach =
    tail.includes('/') || isWithin(project.resolver.manifests.nearest(folderOf(reference.by))?.folder ?? '', file);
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

/** Where other files of any kind name a file without importing it. Reads the whole project. */
export function referencesTo(project: Project, file: string): Reference[] {
  const { byName } = project.memo(referenceIndex);
  const keys = unique([keyOf(file), ...(isIndex(file) ? [keyOf(folderOf(file))] : [])]);
  return keys
    .flatMap((key) => byName.get(key) ?? [])
    .filter((reference) => reference.by !== file && mayName(project, reference, file));
}

/** The patterns of other files that select a file. Reads the whole project. */
export function patternsCovering(project: Project, file: string): Pattern[] {
  return project.memo(referenceIndex).patterns.filter((pattern) => pattern.by !== file && pattern.covers(file));
}
