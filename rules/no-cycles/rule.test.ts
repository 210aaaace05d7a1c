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
