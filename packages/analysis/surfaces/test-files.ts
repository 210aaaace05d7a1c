import { isCode, Snapshot, type Project } from '../../engine/index.js';
import { isDeclaration, isScript } from '../../languages/index.js';
import { testMarksFact } from './test-marks.js';

const TEST_NAME = /[._-](?:test|spec|test-d|e2e-spec)\.\w+$|\.(?:cy|e2e)\.\w+$/;
/** Names that only say "test" by a runner's default, and that a helper may have too. */
const CERTAIN_NAME = /\.(?:test|spec|test-d|e2e-spec|cy)\.\w+$/;
const TEST_FOLDER = /(?:^|\/)(?:__tests?__|tests?|specs?|e2e)\/|(?:^|\/)test(?:-[^/]*)?\.\w+$/;
const RUNNER_MODULE = /^(?:vitest|node:test|bun:test|@jest\/globals|@playwright\/test|mocha|ava|tap|uvu)$/;

/** The project with what the config's `ignore` leaves out: a runner does not know that list. */
export function withIgnoredFiles(project: Project): Project {
  return project.config.ignore.length === 0 ? project : project.memo(liftIgnore);
}

function liftIgnore(narrower: Project): Project {
  const { view, config, catalog, facts } = narrower;
  return new Snapshot({ view, config: { ...config, ignore: [] }, catalog, cache: facts.cache, narrower });
}

/** Whether a runner would run this file. The config's `tests` cannot say: it covers helpers, and may be empty. */
export function isRunnableTest(project: Project, path: string): boolean {
  if (!isCode(path) || isDeclaration(path)) return false;
  if (!isScript(path)) return project.catalog.languages.of(path)?.isRunnableTest?.(path) ?? TEST_NAME.test(path);
  if (CERTAIN_NAME.test(path)) return true;
  const marks = project.fact(testMarksFact, path);
  if (marks?.testsItself) return true;
  const importsRunner = (): boolean => project.imports(path).some(({ specifier }) => RUNNER_MODULE.test(specifier));
  if (TEST_NAME.test(path)) return (marks?.declaresTests ?? true) || importsRunner();
  return (marks?.declaresTests ?? false) && (TEST_FOLDER.test(path) || project.layout.isTest(path) || importsRunner());
}

/** Every file that a runner would run, sorted. */
export function runnableTests(project: Project): readonly string[] {
  return withIgnoredFiles(project).memo(findTests);
}

function findTests(project: Project): string[] {
  return project.files().filter((path) => isRunnableTest(project, path));
}
