import {
  emptySelections,
  hasRole,
  isDevelopmentCode,
  isGenerated,
  isHabit,
  isLoadedByConvention,
  isSmallProject,
  isTestCode,
  option,
  packageTotal,
  reportable,
  selects,
  strictOption,
  type Breach,
} from '../../packages/analysis/index.js';
import {
  closed,
  defineRule,
  forwardedFiles,
  nameList,
  nameOf,
  type ChangeContext,
  type Project,
} from '../../packages/engine/index.js';
import { hasNamesakeTest, namesakesLoadedBy } from './namesake-tests.js';
import { testAdvice } from './test-advice.js';
import { testedFiles } from './tested-files.js';

/** Types, schemas, constants and barrels hold nothing that could be run. */
function hasBehaviour(project: Project, file: string): boolean {
  if (/[/.-](?:schemas?|types|constants)\.\w+$/.test(file)) return false;
  const exported = project.exports(file);
  if (exported.length === 0)
    return project.syntax(file)?.program.body.some(({ type }) => !/^(?:Export|TS|Import)/.test(type)) ?? false;
  return exported.some(({ typeOnly, kind }) => !typeOnly && kind !== 'forwarded' && kind !== 'enum');
}

function isUntested(project: Project, file: string): boolean {
  if (project.memo(testedFiles).has(file)) return false;
  return hasBehaviour(project, file) && !isGenerated(project, file) && !hasNamesakeTest(project, file);
}

const neverLoaded = (): Set<string> => new Set();

/** Whether a file runs when the tests do, as the whole program does in an end-to-end test. */
function isLoadedByTests(project: Project, start: string): boolean {
  const unloaded = project.memo(neverLoaded);
  const files = new Set([start]);
  for (const each of files) {
    if (project.memo(testedFiles).has(each)) return true;
    for (const { file, typeOnly } of project.importers(each)) if (!typeOnly && !unloaded.has(file)) files.add(file);
  }
  for (const file of files) unloaded.add(file);
  return false;
}

const services = packageTotal((project, file) => hasRole(project, file, 'service') && hasBehaviour(project, file));
const untestedServices = packageTotal(
  (project, file) => hasRole(project, file, 'service') && isUntested(project, file),
);

/** A service may be tested through its callers or subclasses. Where many have no test, the package tests in another way or not at all. */
function isUsuallyUntested(project: Project, file: string): boolean {
  const untested = untestedServices(project, file);
  const isCovered = /^(?:[Aa]bstract|[Bb]ase)[-.A-Z]/.test(nameOf(file)) || isLoadedByTests(project, file);
  if (isLoadedByConvention(project, file) && !isSmallProject(project)) return true;
  if (isCovered && (isHabit(untested) || !isSmallProject(project))) return true;
  return isHabit(untested, () => services(project, file) - untested);
}

/** Whether a change gives a file a class that is a service by its name, and does not merely move it there. */
function addsService({ before, after, paths }: ChangeContext, file: string): boolean {
  const namesIn = (project: Project, path: string): string[] =>
    (project.has(path) ? project.exports(path) : []).flatMap(({ kind, name, local = name }) =>
      kind === 'class' && /\wService$/.test(local) ? local : [],
    );
  const isNew = (name: string): boolean => ![...paths].some((path) => namesIn(before, path).includes(name));
  return paths.has(file) && namesIn(after, file).some(isNew);
}

export const rule = defineRule({
  id: 'require-tests',
  description: 'A file in a chosen layer that no test imports, directly or through a barrel.',
  why: 'Code that no test loads can be broken by any change without anyone noticing.',
  deferred: true,
  options: closed({
    layers: option(nameList, [], 'Layers or globs whose files need a test. By default, the service layer.'),
    strict: strictOption,
  }),
  *checkFile(context, file) {
    const { project, change } = context;
    const { layers, strict } = context.options;
    const needsTest = layers.length > 0 ? selects(project, layers, file) : hasRole(project, file, 'service');
    const isByName = !needsTest && !strict && layers.length === 0 && !!change && addsService(change, file);
    if (!(needsTest || isByName) || isDevelopmentCode(project, file) || !isUntested(project, file)) return;
    const breach: Breach = {
      key: 'untested',
      message: `no test imports ${nameOf(file)}`,
      remedies: () => [{ description: testAdvice(project, file) }],
      isMinor: layers.length === 0,
      isRoutine: !strict && layers.length === 0,
      isTolerated: (state) =>
        layers.length === 0 && (isByName || state !== project || isUsuallyUntested(project, file)),
      isAdded: ({ before }) => isByName || !before.has(file) || !isUntested(before, file),
    };
    yield* reportable(context, file, [breach]);
  },
  checkProject: ({ project, options }) => emptySelections(project, 'layers', options.layers),
  reach(_, { before, paths }) {
    const imported = [...paths].flatMap((path) =>
      isTestCode(before, path)
        ? [...before.imports(path).flatMap(({ target }) => target ?? []), ...namesakesLoadedBy(before, path)]
        : forwardedFiles(before, path),
    );
    const files = new Set(imported);
    for (const file of files) for (const next of forwardedFiles(before, file)) files.add(next);
    return files;
  },
});
