import { expect, test } from 'vitest';
import { check } from '../../packages/api/check.js';
import { makeProject } from '../../test/support/project.js';

const files = {
  'harness-verify.config.json': {},
  'a.ts': "import './b';",
  'b.ts': "import './c';",
  'c.ts': "import './a';",
  'd.ts': "import './a';",
};

test('shows the cycle, closed', () => {
  const { findings } = check({ root: makeProject(files) });
  expect(findings).toHaveLength(1);
  const { chain, file } = findings[0]!;
  expect([chain[0], chain[3], chain.slice(0, 3).sort()]).toEqual([file, file, ['a.ts', 'b.ts', 'c.ts']]);
});

test('a check of any member reports it, and a check of a mere importer does not', () => {
  const root = makeProject(files);
  expect(['a.ts', 'b.ts', 'c.ts', 'd.ts'].map((path) => check({ root, paths: [path] }).findings.length)).toEqual([
    1, 1, 1, 0,
  ]);
});

test('is reported on an import that the layers forbid, though another is cheaper to cut', () => {
  const root = makeProject({
    'harness-verify.config.json': { layers: ['util', 'store'].map((name) => ({ name, files: [`${name}/**`] })) },
    'store/app.ts': "import { one } from '../util/rpc';\nexport const a = () => one, b = 1, c = 2;",
    'util/rpc.ts':
      "import { a, b, c } from '../store/app';\nexport const one = 1;\nexport const all = () => [a, b, c];",
  });
  expect(check({ root, rules: ['no-cycles'] }).findings.map(({ file }) => file)).toEqual(['util/rpc.ts']);
});
