import {
  emptySelections,
  hasRole,
  isDevelopmentCode,
  isGenerated,
  isTestCode,
  option,
  selects,
} from '../../packages/analysis/index.js';
import { closed, defineRule, forwardedFiles, nameList, nameOf, type Project } from '../../packages/engine/index.js';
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

export const rule = defineRule({
  id: 'require-tests',
  description: 'A file in a chosen layer that no test imports, directly or through a barrel.',
  why: 'Code that no test loads can be broken by any change without anyone noticing.',
  deferred: true,
  options: closed({
    layers: option(nameList, [], 'Layers or globs whose files need a test. By default, the service layer.'),
  }),
  *checkFile({ project, options: { layers } }, file) {
    const needsTest = layers.length > 0 ? selects(project, layers, file) : hasRole(project, file, 'service');
    if (!needsTest || isDevelopmentCode(project, file) || project.memo(testedFiles).has(file)) return;
    if (!hasBehaviour(project, file) || isGenerated(project, file) || hasNamesakeTest(project, file)) return;
    yield {
      key: 'untested',
      message: `no test imports ${nameOf(file)}`,
      remedies: () => [{ description: testAdvice(project, file) }],
    };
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
