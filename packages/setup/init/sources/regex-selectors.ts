import { builtinModules, isBuiltin } from 'node:module';
import { globMistake, groupBy, mayNamePackage, toArray, unique, type Project } from '../../../engine/index.js';
import { describeFiles, excluding, matching } from '../file-selection.js';
import { anyOf, below } from '../patterns.js';
import { regexToGlobs } from './regex-globs.js';
import { AS_OF_TODAY, Inexact } from './rule-source.js';

export interface PathCondition {
  path?: string | string[] | undefined;
  pathNot?: string | string[] | undefined;
}

const IN_PACKAGE = /^(?:\*\*\/\*?)?node_modules(?:\*|\/(.+?))?(?:\/\*\*)?$/;

/** "{a,b}.{js,ts}" for a list that has every such pair. */
function factored(words: readonly string[]): string {
  const heads = unique(words.map((word) => word.split('.')[0] ?? ''));
  const tails = unique(words.map((word) => word.slice(word.indexOf('.') + 1)));
  const isProduct = words.every((word) => word.includes('.')) && heads.length * tails.length === words.length;
  return isProduct ? `${anyOf(heads)}.${factored(tails)}` : anyOf(words);
}

/** Joins globs that differ in one word, and "x" with "x/**". */
function shortened(globs: readonly string[]): string[] {
  const all = new Set(globs);
  const withFolders = globs
    .filter((glob) => !(glob.endsWith('/**') && all.has(glob.slice(0, -'/**'.length))))
    .map((glob) => (all.has(`${glob}/**`) ? `${glob}{,/**}` : glob));
  const lastWord = /(?<![^*/])[^*?/{},]+(?=\*?(?:\{,\/\*\*\}|\/\*\*)?$)/;
  return [...groupBy(withFolders, (glob) => glob.replace(lastWord, '\0'))].map(([shape, same]) =>
    shape.replace('\0', () => factored(same.map((glob) => lastWord.exec(glob)?.[0] ?? ''))),
  );
}

function fileGlobs(folder: string, globs: readonly string[]): string[] {
  const short = shortened(unique(globs).filter((glob) => !IN_PACKAGE.test(glob))).map((glob) => below(folder, glob));
  if (short.some((glob) => globMistake(glob))) throw new Inexact('as a glob it is too large');
  return short;
}

function packageNames(regexes: string | string[] | undefined): string[] {
  const globs = toArray(regexes).flatMap((source) =>
    source.includes('node_modules') ? regexToGlobs(source).includes : [],
  );
  return unique(globs.flatMap((glob) => IN_PACKAGE.exec(glob)?.[1] ?? []));
}

export function regexOf(source: string): RegExp {
  try {
    return new RegExp(source);
  } catch {
    throw new Inexact(`/${source}/ is not a valid regular expression`);
  }
}

/** The files that a condition selects, when its expressions are tried on paths from a folder. */
export function filesOf(project: Project, folder: string, { path, pathNot }: PathCondition): string[] {
  const [wanted = [], unwanted = []] = [path ?? '', pathNot].map((sources) => toArray(sources).map(regexOf));
  return project.files(folder).filter((file) => {
    const finds = (regex: RegExp): boolean => regex.test(folder === '' ? file : file.slice(folder.length + 1));
    return wanted.some(finds) && !unwanted.some(finds);
  });
}

/** Patterns that select today what the condition does, and how they may differ from it tomorrow. */
export function fileSelector(
  project: Project,
  folder: string,
  condition: PathCondition,
): { patterns: string[]; difference?: string } {
  const files = filesOf(project, folder, condition);
  try {
    const [wanted = [], unwanted = []] = [condition.path ?? '', condition.pathNot].map((sources) =>
      toArray(sources).map(regexToGlobs),
    );
    const includes = fileGlobs(
      folder,
      wanted.flatMap((each) => each.includes),
    );
    const excludes = fileGlobs(folder, [
      ...wanted.flatMap((each) => each.excludes),
      ...unwanted.flatMap((each) => each.includes),
    ]);
    const patterns = includes.length === 0 ? [] : [...includes, ...excluding(excludes)];
    if (matching(project.files(), patterns).join() !== files.join())
      return { patterns: describeFiles(project.files(), files, includes, excludes), difference: AS_OF_TODAY };
    const isExact = [...wanted, ...unwanted].every((each) => each.isExact);
    return isExact
      ? { patterns }
      : { patterns, difference: 'a wildcard stands for a class of characters, and selects the same files today' };
  } catch (error) {
    if (!(error instanceof Inexact)) throw error;
    return { patterns: describeFiles(project.files(), files, []), difference: AS_OF_TODAY };
  }
}

/** A `forbid` list for the packages that paths into node_modules name. */
export function packageSelector(project: Project, { path, pathNot }: PathCondition): string[] {
  const wanted = packageNames(path);
  // A package that is not installed is judged by its bare name.
  const bare = toArray(path).flatMap(
    (source) => /^\^\(?((?:@[\w-]+\/)?[\w|-]+)\)?(?:\$|\((?:\/\|\$|\$\|\/)\))$/.exec(source)?.[1]?.split('|') ?? [],
  );
  const named = [...wanted, ...bare.filter((name) => !isBuiltin(name) && mayNamePackage(project, name))];
  return named.length === 0 ? [] : [...named, ...excluding(packageNames(pathNot))];
}

/** A `forbid` list for Node's built-ins. There are few enough to try the expressions on each. */
export function builtinSelector({ path, pathNot }: PathCondition): string[] {
  const finds = (regexes: string | string[] | undefined, name: string): boolean =>
    toArray(regexes).some((source) => regexOf(source).test(name));
  const all = builtinModules.filter((name) => !name.startsWith('node:'));
  const chosen = all.filter((name) => (path === undefined || finds(path, name)) && !finds(pathNot, name));
  const spared = all.filter(
    (name) => !chosen.includes(name) && (path === undefined || chosen.includes(name.split('/')[0] ?? '')),
  );
  return [
    ...(path === undefined ? ['*'] : chosen).map((name) => `node:${name}`),
    ...spared.map((name) => `!node:${name}`),
  ];
}
