import {
  globMistake,
  GlobSet,
  isExclusion,
  remember,
  toProjectPath,
  unique,
  type Project,
} from '../../engine/index.js';
import { isScript } from '../../languages/index.js';
import { featureListOf } from './feature-list.js';
import { textsOf } from './mention.js';
import { idPattern, literalPattern } from './patterns.js';
import { surfaceMapOf } from './surface-map.js';
import { runnableTests, withIgnoredFiles } from './test-files.js';
import { testTitlesFact, type TestTitle } from './test-titles.js';

/** The tests of one feature. */
export interface FeatureTests {
  /** Files that its entry names. All their tests are its own. */
  named: string[];
  /** Further files, in which the tests whose full title matches `pattern` are its own. */
  titled: string[];
  pattern: string;
  /** What its entry names that is neither a test file nor a title. */
  missing: string[];
  /** Whether it has tests by title only, and all of them are marked to be skipped. */
  allSkipped: boolean;
}

/** Every feature's id. Without a feature list, they are the ids that the map uses. */
export function featureIdsOf(project: Project): readonly string[] {
  return project.memo(collectIds);
}

function collectIds(project: Project): string[] {
  const listed = featureListOf(project)?.features.map(({ id }) => id);
  return listed ?? unique(surfaceMapOf(project).surfaces.flatMap(({ features }) => features));
}

/** The test files for some paths, folders and globs. A file that is named outright needs no test's name. */
export function testsMatching(project: Project, patterns: readonly string[]): string[] {
  const usable = patterns.filter((pattern) => globMistake(pattern) === undefined);
  if (usable.length === 0) return [];
  const globs = new GlobSet(usable);
  const outright = usable
    .filter((pattern) => !isExclusion(pattern))
    .map((pattern) => toProjectPath(project.root, pattern))
    .filter((path) => withIgnoredFiles(project).has(path));
  return unique([...outright, ...runnableTests(project).filter((file) => globs.matches(file))]).sort();
}

export function testsOfFeature(project: Project, id: string): FeatureTests {
  return remember(project.memo(knownTests), id, () => findTests(project, id));
}

export function filesOfTests({ named, titled }: FeatureTests): string[] {
  return [...named, ...titled];
}

function knownTests(): Map<string, FeatureTests> {
  return new Map();
}

function allTitles(project: Project): (TestTitle & { file: string })[] {
  return runnableTests(project)
    .filter(isScript)
    .flatMap((file) => (withIgnoredFiles(project).fact(testTitlesFact, file) ?? []).map((each) => ({ ...each, file })));
}

function findTests(project: Project, id: string): FeatureTests {
  const written = textsOf(featureListOf(project)?.find(id)?.tests ?? []);
  const titles = project.memo(allTitles);
  const others = written.filter((text) => !isExclusion(text) && testsMatching(project, [text]).length === 0);
  const namedTitles = others.filter((text) => titles.some(({ own, full }) => own === text || full === text));
  const named = testsMatching(project, written);
  const wholeTitles = namedTitles.map((title) => `(?<!\\S)${literalPattern(title)}(?!\\S)`);
  const pattern = [idPattern(id, featureIdsOf(project)), ...wholeTitles].join('|');
  const matcher = new RegExp(pattern);
  const own = titles.filter(({ full }) => (namedTitles.length > 0 || full.includes(id)) && matcher.test(full));
  return {
    named,
    titled: unique(own.map(({ file }) => file)).filter((file) => !named.includes(file)),
    pattern,
    missing: others.filter((text) => !namedTitles.includes(text)),
    allSkipped: named.length === 0 && own.length > 0 && own.every(({ skipped }) => skipped),
  };
}
