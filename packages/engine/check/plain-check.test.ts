import { expect, test } from 'vitest';
import { git, makeProject, writeFiles } from '../../../test/support/project.js';
import { commit, CONFIG_FILE } from '../../../test/support/repository.js';
import { openProject } from '../../catalog/index.js';
import { checkProject, type CheckResult } from './check-project.js';
import { plainCheck } from './plain-check.js';

const lenient = ['error', { strict: false }];
const printing = "console.log('sent it');\n";
const testing = (matcher: string) => `import { sum } from './a';\nit('adds', () => { expect(sum()).${matcher} });`;
const open = (root: string) => openProject({ root, cache: false });
const listed = ({ violations }: CheckResult) => violations.map(({ file, severity }) => `${file} ${severity}`);

test('uncommitted work is warned of, where a whole check would only count it', () => {
  const root = makeProject({
    [CONFIG_FILE]: { rules: { 'no-console': lenient, 'no-weakened-tests': lenient } },
    ...Object.fromEntries(['a', 'b', 'c'].map((name) => [`${name}.ts`, printing])),
    'a.test.ts': testing('toBe(2)'),
  });
  expect(listed(plainCheck(open(root)))).toEqual([]);
  git(root, 'init');
  expect(listed(plainCheck(open(root)))).toEqual([]);
  commit(root);
  writeFiles(root, {
    'b.ts': `${printing}work();`,
    'd.ts': "console.log('got it');",
    'a.test.ts': testing('toBeDefined()'),
  });
  const result = plainCheck(open(root));
  expect(listed(result)).toEqual(['a.test.ts warning', 'd.ts warning']);
  expect(result.leftOut).toHaveLength(3);
  expect(listed(plainCheck(open(root), { files: ['d.ts'] }))).toEqual(['d.ts warning']);
  expect(listed(checkProject(open(root)))).toEqual([]);
  commit(root);
  expect(listed(plainCheck(open(root)))).toEqual([]);
});

test("a package's many long files are one warning, at the longest that no exception covers", () => {
  const sizes = { a: 11, b: 13, c: 12, excepted: 19, huge: 25 };
  const root = makeProject({
    [CONFIG_FILE]: {
      rules: { 'max-file-lines': ['error', { max: 10, strict: false }] },
      exceptions: [{ rule: 'max-file-lines', files: ['excepted.ts'], why: 'It is one table.' }],
    },
    ...Object.fromEntries(Object.entries(sizes).map(([name, size]) => [`${name}.ts`, 'work();\n'.repeat(size)])),
  });
  expect(plainCheck(open(root)).violations.map(({ message }) => message)).toEqual([
    'b.ts has 13 lines, and the limit is 10; its package has 2 more such warnings, which --all lists',
    'huge.ts has 25 lines, and the limit is 10',
  ]);
  expect(plainCheck(open(root), { all: true }).violations).toHaveLength(4);
  expect(plainCheck(open(root), { files: ['a.ts', 'b.ts', 'c.ts'] }).violations).toHaveLength(3);
});
