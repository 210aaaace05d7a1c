import { isTestCode } from '../../packages/analysis/index.js';
import { folderOf, groupBy, stemOf, type Project } from '../../packages/engine/index.js';
import { isOnlyMocked } from './mocks.js';

const MOST_HOPS = 3;
const MOST_FILES = 2000;
const MOST_NAMESAKES = 5;

/** The files with a test's own name that it loads through a factory or a fixture. */
export function namesakesLoadedBy(project: Project, test: string): string[] {
  const hops = new Map([[test, 0]]);
  for (const [file, distance] of hops) {
    if (distance === MOST_HOPS || hops.size > MOST_FILES) break;
    for (const imported of project.imports(file)) {
      const { target, typeOnly } = imported;
      if (file === test && isOnlyMocked(project, imported)) continue;
      if (target !== undefined && !typeOnly && !hops.has(target)) hops.set(target, distance + 1);
    }
  }
  return [...hops.keys()].filter((file) => stemOf(file) === stemOf(test));
}

function testsByStem(project: Project): Map<string, string[]> {
  const tests = project.scripts().filter((file) => isTestCode(project, file));
  return new Map([...groupBy(tests, stemOf), ...groupBy(tests, (test) => `${folderOf(test)}/${stemOf(test)}`)]);
}

/** Whether a test that is named for a file loads it, though not by an import of its own. */
export function hasNamesakeTest(project: Project, file: string): boolean {
  const index = project.memo(testsByStem);
  const tests = index.get(`${folderOf(file)}/${stemOf(file)}`) ?? index.get(stemOf(file)) ?? [];
  return tests.slice(0, MOST_NAMESAKES).some((test) => namesakesLoadedBy(project, test).includes(file));
}
