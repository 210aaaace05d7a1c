import { builtinModules } from 'node:module';
import { globMistake, GlobSet, groupBy, toArray, unique, type Project } from '../../../engine/index.js';
import { anyOf } from '../patterns.js';
import { Inexact, regexToGlobs } from './regex-globs.js';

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

export function fileGlobs(regexes: string | string[] | undefined): string[] {
  const globs = shortened(unique(toArray(regexes).flatMap(regexToGlobs)).filter((glob) => !IN_PACKAGE.test(glob)));
  const problem = globs.map(globMistake).find(Boolean);
  if (problem) throw new Inexact(`as a glob it is too large: ${problem}`);
  return globs;
}

function packageNames(regexes: string | string[] | undefined): string[] {
  return unique(
    toArray(regexes)
      .flatMap(regexToGlobs)
      .flatMap((glob) => {
        const found = IN_PACKAGE.exec(glob);
        if (found && found[1] === undefined)
          throw new Inexact('it is about every package, which a forbid entry cannot name');
        return found?.[1] ?? [];
      }),
  );
}

export function matchesAFile(project: Project, globs: readonly string[]): boolean {
  const set = new GlobSet(globs);
  return project.files().some((file) => set.matches(file));
}

/** A `forbid` list for the project's files. */
export function fileSelector(project: Project, { path, pathNot }: PathCondition): string[] {
  const wanted = path === undefined ? ['**'] : fileGlobs(path);
  const live = wanted.filter((glob) => matchesAFile(project, [glob]));
  // A pattern of its own that matches nothing yet would be reported as a mistake on every run.
  const waiting = [...live.slice(-1), ...wanted.filter((glob) => !live.includes(glob))];
  const joined = waiting.length > 1 && !globMistake(anyOf(waiting)) ? [...live.slice(0, -1), anyOf(waiting)] : wanted;
  if (joined.length === 0) return [];
  // Without "./", a pattern that starts at no folder could also name a package.
  const asPath = (glob: string): string =>
    /^[*{.]/.test(glob) || project.view.kind(glob.split('/')[0] ?? '') ? glob : `./${glob}`;
  return [...joined.map(asPath), ...fileGlobs(pathNot).map((glob) => `!${glob}`)];
}

/** A `forbid` list for the packages that paths into node_modules name. */
export function packageSelector({ path, pathNot }: PathCondition): string[] {
  const wanted = packageNames(path);
  return wanted.length === 0 ? [] : [...wanted, ...packageNames(pathNot).map((name) => `!${name}`)];
}

/** A `forbid` list for Node's built-ins. There are few enough to try the expressions on each. */
export function builtinSelector({ path, pathNot }: PathCondition): string[] {
  const finds = (regexes: string | string[] | undefined, name: string): boolean => {
    try {
      return toArray(regexes).some((source) => new RegExp(source).test(name));
    } catch {
      throw new Inexact(`${toArray(regexes).join(', ')} is not a valid regular expression`);
    }
  };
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
