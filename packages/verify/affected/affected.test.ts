import { describe, expect, test } from 'vitest';
import { git, makeProject, makeRepository, writeFiles, type Files } from '../../../test/support/project.js';
import { affected } from '../../api/affected.js';
import { openProject } from '../../catalog/index.js';
import { selectFor } from './affected.js';
import { formatAffected } from './report.js';
import { runnerArguments, type RunnerForm } from './runner-forms.js';

const CONFIG = 'harness-verify.config.json';
const APP: Files = {
  'package.json': {},
  'src/money.ts': 'export const money = 1;',
  'src/cart.ts': "import './money.js';",
  'src/cart.test.ts': "import './cart.js';",
  'src/other.ts': 'export const other = 2;',
  'src/other.test.ts': "import './other.js';",
};
const BOTH = ['src/cart.test.ts', 'src/other.test.ts'];

const ask = (files: Files, ...changed: string[]) =>
  affected({ root: makeProject({ ...APP, ...files }), files: changed, cache: false });

test('with no map, importers are followed to the tests, and what selects nothing is listed', () => {
  const report = ask({ 'README.md': '' }, '.\\src\\money.ts', 'README.md');
  expect(report).toEqual({
    schemaVersion: 1,
    surfaces: [],
    features: [],
    tests: ['src/cart.test.ts'],
    unmapped: ['README.md'],
    why: { 'src/cart.test.ts': ['src/money.ts', 'src/cart.ts', 'src/cart.test.ts'] },
    changed: ['README.md', 'src/money.ts'],
    everything: null,
    totalTests: 2,
    notes: [],
  });
  expect(formatAffected(report)).toContain('src/cart.test.ts  (from src/money.ts → src/cart.ts)');
});

test('a structural test is selected by any source file, which stays unmapped', () => {
  const files = { 'rules.test.ts': "import 'harness-verify/vitest';", 'src/new.ts': '', 'README.md': '' };
  expect(ask(files, 'src/new.ts')).toMatchObject({ tests: ['rules.test.ts'], unmapped: ['src/new.ts'] });
  expect(ask(files, 'README.md').tests).toEqual([]);
});

test('the map is widened by imports, and leads on to features and their tests', () => {
  const { surfaces, features, why, notes } = ask(
    {
      [CONFIG]: {
        surfaces: { api: { files: ['src/cart.ts'], features: ['F1', 'F9'], tests: ['contract'] } },
        features: 'f.json',
      },
      'f.json': [{ id: 'F1' }, { id: 'F2', touches: ['api'], tests: ['e2e/b.spec.ts'] }, { id: 'F3' }],
      'contract/api.test.ts': '',
      'e2e/a.spec.ts': "test('F1 in a browser', () => {});",
      'e2e/b.spec.ts': '',
      'e2e/c.spec.ts': "test('F3 elsewhere', () => {});",
    },
    'src/money.ts',
  );
  expect([surfaces, features]).toEqual([['api'], ['F1', 'F2', 'F9']]);
  expect(Object.keys(why).filter((name) => name.includes('/'))).toEqual([
    'contract/api.test.ts',
    'e2e/a.spec.ts',
    'e2e/b.spec.ts',
    'src/cart.test.ts',
  ]);
  expect(why['e2e/a.spec.ts']).toEqual(['src/money.ts', 'src/cart.ts', 'api', 'F1', 'e2e/a.spec.ts']);
  expect(notes).toEqual(['In the map, but not in the feature list: F9.']);
});

test.each<[string, Files]>([
  ['pnpm-lock.yaml', {}],
  ['package.json', {}],
  ['tsconfig.base.json', {}],
  ['config/compiler.json', { 'tsconfig.json': { extends: './config/compiler.json' }, 'src/cart.ts': "import 'x';" }],
  ['vitest.config.mts', {}],
  ['playwright.config.ts', {}],
  ['.env.test', {}],
  ['src/setupTests.ts', {}],
  ['__mocks__/axios.js', {}],
  [
    'boot/before.ts',
    { 'vitest.config.ts': "const all = [join(root, 'boot', 'before')]; export default { test: { setupFiles: all } };" },
  ],
  ['src/boot.js', { 'package.json': { jest: { rootDir: 'src', globalSetup: '<rootDir>/boot.js' } } }],
  ['hooks.mjs', { 'package.json': { scripts: { test: 'node --import ./hooks.mjs --test' } } }],
  ['unit.json', { 'package.json': { scripts: { test: 'jest --config unit.json' } } }],
])('%s selects everything', (file, files) => {
  expect(ask({ [file]: '{}', ...files }, file)).toMatchObject({ tests: BOTH, everything: file, unmapped: [] });
});

test('what a set-up file loads selects its package, less an inner one that its config leaves out', () => {
  const files = {
    'vitest.config.ts':
      "export default { test: { setupFiles: ['./boot.ts'], exclude: ['web/**'], coverage: { exclude: ['api/**'] } } };",
    'boot.ts': "import './src/clock.js'; import type { T } from './src/types.js';",
    'src/clock.ts': '',
    'src/types.ts': '',
    ...Object.fromEntries(
      ['web', 'api'].flatMap((name) => [
        [`${name}/package.json`, {}],
        [`${name}/vite.config.ts`, ''],
        [`${name}/a.test.ts`, ''],
      ]),
    ),
  };
  const { tests, why, unmapped } = ask(files, 'src/clock.ts', 'src/types.ts');
  expect([tests, unmapped]).toEqual([['api/a.test.ts', ...BOTH], ['src/types.ts']]);
  expect(why['src/cart.test.ts']).toEqual(['src/clock.ts', 'boot.ts', 'src/cart.test.ts']);
});

test.each<[string, string, Files]>([
  ['a mocked module', 'src/x.ts', { 'a.test.ts': "vi.mock('./src/x.js');" }],
  ['importActual', 'src/x.ts', { 'a.test.ts': "await vi.importActual<object>('./src/x');" }],
  ['a chain of jest.mock', 'src/x.ts', { 'a.test.ts': "jest.mock('fs').mock('./src/x');" }],
  ['a manual mock', 'src/__mocks__/x.ts', { 'src/x.ts': '', 'a.test.ts': "jest.mock('./src/x');" }],
  ['a snapshot', '__snapshots__/a.test.ts.snap', {}],
  ["Playwright's snapshot", 'a.test.ts-snapshots/page.png', {}],
  ['a file snapshot', 'out.html', { 'a.test.ts': "await expect(1).toMatchFileSnapshot('./out.html');" }],
  ['a type', 'src/x.ts', { 'a.test.ts': "import type { X } from './src/x.js';" }],
  ['a style sheet', 'src/x.css', { 'a.test.ts': "await import('./src/x.css?inline');" }],
  ['an alias that only the runner knows', 'src/lib/x.ts', { 'a.test.ts': "import '~app/lib/x';" }],
  [
    'ignored code',
    'src/x.ts',
    { [CONFIG]: { ignore: ['gen'] }, 'gen/g.ts': "import '../src/x';", 'a.test.ts': "import './gen/g';" },
  ],
  [
    'generated code',
    'src/x.ts',
    { '.gitignore': 'gen', 'gen/g.ts': "import '../src/x';", 'a.test.ts': "import './gen/g';" },
  ],
  ['a file with a syntax error', 'src/x.ts', { 'a.test.ts': "import './b';", 'b.ts': "let = ; ]\nimport './src/x';" }],
])('a test is reached through %s', (_, file, files) => {
  expect(ask({ 'a.test.ts': '', [file]: '', ...files }, file)).toMatchObject({ tests: ['a.test.ts'], unmapped: [] });
});

test('a file that cannot be read may use anything', () => {
  const report = ask({ 'huge.ts': Buffer.alloc(17 * 2 ** 20, ' '), 'a.test.ts': "import './huge';" }, 'src/money.ts');
  expect(report).toMatchObject({
    tests: ['a.test.ts', 'src/cart.test.ts'],
    notes: [expect.stringContaining('huge.ts')],
  });
});

test('a slip in a name is refused', () => {
  expect(() => ask({}, 'src/mony.ts')).toThrow('src/mony.ts does not exist. Did you mean src/money.ts?');
  expect(() => ask({}, '../a.ts')).toThrow('outside the project');
  expect(() => ask({})).toThrow('This needs git');
});

describe('from git', () => {
  test('staged, unstaged and untracked files count', () => {
    const root = makeRepository(APP);
    expect(affected({ root })).toMatchObject({ changed: [], tests: [] });
    writeFiles(root, { 'src/money.ts': '' });
    git(root, 'add', '-A');
    writeFiles(root, { 'src/other.ts': '', 'né w.test.ts': '' });
    expect(affected({ root }).tests).toEqual(['né w.test.ts', ...BOTH]);
    expect(affected({ root, staged: true }).tests).toEqual(['src/cart.test.ts']);
  });

  test('the importers of a deleted or renamed file are followed, and a deleted test is not run', () => {
    const root = makeRepository({ ...APP, 'gone.test.ts': '// gone' });
    git(root, 'mv', 'src/money.ts', 'src/cash.ts');
    writeFiles(root, { 'src/other.ts': null, 'gone.test.ts': null });
    expect(affected({ root })).toMatchObject({ tests: BOTH, unmapped: ['gone.test.ts', 'src/cash.ts'] });
    expect(affected({ root, files: ['src/other.ts', 'gone.test.ts'] }).tests).toEqual(['src/other.test.ts']);
  });

  test('a ref is measured from the merge base, in a project below the top of its repository', () => {
    const top = makeRepository(Object.fromEntries(Object.entries(APP).map(([file, text]) => [`app/${file}`, text])));
    git(top, 'branch', 'work');
    writeFiles(top, { 'app/src/other.ts': '' });
    git(top, 'commit', '-am', 'On main');
    git(top, 'checkout', 'work');
    writeFiles(top, { 'app/src/money.ts': '' });
    git(top, 'commit', '-am', 'On the branch');
    expect(affected({ root: `${top}/app`, changed: 'main' }).tests).toEqual(['src/cart.test.ts']);
  });
});

test("a runner's arguments match the selected names and nothing like them", () => {
  const odd = '-a+b (1) $x.test.ts';
  const root = makeProject({
    [CONFIG]: { surfaces: { db: { files: ['db.sql'], features: ['F.1'] } } },
    'db.sql': '',
    [odd]: '',
    'all.spec.ts': "test('F.1 saves', () => {}); test('F21 loads', () => {});",
  });
  const project = openProject({ root, cache: false });
  const form = (name: RunnerForm) => runnerArguments(project, selectFor(project, { files: ['db.sql', odd] }), name);
  expect(form('vitest')).toEqual([`./${odd}`, 'all.spec.ts']);
  expect(form('jest')).toEqual(['\\x2da\\x2bb\\x20\\x281\\x29\\x20\\x24x\\.test\\.ts$', 'all\\.spec\\.ts$']);
  const titles = ['all.spec.ts F.1 saves', 'all.spec.ts F21 loads', `chromium ${odd} any`];
  expect(titles.map((title) => new RegExp(form('playwright')[0]!, 'i').test(title))).toEqual([true, false, true]);
});
