import { expect, test } from 'vitest';
import { makeProject, readFile, runCli, type Files } from '../../../test/support/project.js';
import { check } from '../../api/check.js';
import { openProject } from '../../catalog/index.js';
import { affected } from '../affected/affected.js';
import { proposeMap } from './propose.js';
import { isEmptyProposal } from './text.js';
import { writeProposal } from './write.js';

const CONFIG = 'harness-verify.config.json';
const CODE: Files = {
  'src/money.ts': '',
  'src/cart/add.ts': "import '../money.js'; import './total.js';",
  'src/cart/total.ts': '',
  'tests/helper.ts': "import '../src/money.js';",
  'tests/cart.test.ts': "import '../src/cart/add.js'; test('F1', () => {});",
  'tests/bill.test.ts': "import './helper.js'; test('F2', () => {});",
};
const APP = { ...CODE, 'feature_list.json': [{ id: 'F1' }, { id: 'F2' }] };
const open = (root: string) => openProject({ root, cache: false });

test('files of one folder that the same features reach make a surface, and nothing is written unasked', () => {
  const root = makeProject({ ...APP, [CONFIG]: '{}' });
  expect(JSON.parse(runCli(root, ['surfaces', '--json']).stdout)).toEqual({
    schemaVersion: 1,
    surfaces: {
      cart: { files: ['src/cart/add.ts', 'src/cart/total.ts'], features: ['F1'] },
      money: { files: ['src/money.ts'], features: ['F1', 'F2'] },
    },
    missingFeatures: {},
    written: null,
  });
  expect(readFile(root, CONFIG)).toBe('{}');
});

test('with no features and no declared entry, the roots of the graph get the tests that import them', () => {
  expect(proposeMap(open(makeProject(CODE))).surfaces).toEqual({
    add: { files: ['src/cart/add.ts'], tests: ['tests/cart.test.ts'] },
  });
});

test("writing adds to the map and keeps the file's own text", () => {
  const lines = [
    '{',
    '\t"surfaces": {',
    '\t\t"money": { "files": ["src/money.ts"], "features": ["F1"] } // shared',
    '\t}',
    '}',
  ];
  const root = makeProject({ ...APP, [CONFIG]: lines.join('\r\n') });
  writeProposal(open(root), proposeMap(open(root)));
  expect(readFile(root, CONFIG).split('\r\n')).toEqual([
    ...lines.slice(0, 2),
    '\t\t"money": { "files": ["src/money.ts"], "features": ["F1", "F2"] }, // shared',
    '\t\t"cart": { "files": ["src/cart/add.ts", "src/cart/total.ts"], "features": ["F1"] }',
    ...lines.slice(3),
  ]);
});

test.each<Files>([
  { [CONFIG]: { features: 'feature_list.json' } },
  { [CONFIG]: { surfaces: { money: { files: 'src/money.ts' } } } },
  { [CONFIG]: { surfaces: { money: { files: 'src/money.ts', features: 'F1' } } } },
  { [CONFIG]: { surfaces: 'map.json' }, 'map.json': { money: { files: 'src/money.ts', features: [] } } },
  { [CONFIG]: { surfaces: 'map.json' }, 'map.json': { invariants: [] } },
  { 'package.json': { 'harness-verify': { features: 'feature_list.json' } } },
  { 'harness-verify.config.yaml': 'features: feature_list.json' },
])('after writing, the rule and the proposal have nothing left: %j', (files) => {
  const root = makeProject({ ...APP, ...files });
  writeProposal(open(root), proposeMap(open(root)));
  expect(isEmptyProposal(proposeMap(open(root)))).toBe(true);
  expect(check({ root, rules: ['surface-map'], cache: false }).findings).toEqual([]);
});

test('routes and commands become surfaces, with the tests that no import ties to them', () => {
  const root = makeProject({
    [CONFIG]: '{}',
    'package.json': { name: 'shop', bin: 'src/cli.ts', dependencies: { next: '15' } },
    'src/cli.ts': '',
    'src/server.ts':
      "import users from './users'; import carts from './carts'; app.use('/api/users', users).use('/api/carts', carts);",
    'src/users.ts': "import './names'; router.get('/:id', show); export default router;",
    'src/carts.ts': "router.post('/', (req) => {}); export default router;",
    'src/names.ts': "export const load = () => api.post('/names', name);",
    'src/app/(shop)/orders/[id]/page.tsx': '',
    'tests/users.test.ts': 'fetch(`${base}/api/users/${id}`);',
    'tests/carts.test.ts': "fetch('http://localhost/api/carts?full');",
    'tests/orders.spec.ts': "page.goto('/orders/7');",
    'tests/cli.test.ts': "spawnSync('tsx', ['src/cli.ts']);",
  });
  const proposal = proposeMap(open(root));
  expect(proposal.surfaces).toMatchObject({
    'users-api': { description: 'API routes: users', files: ['src/users.ts'], tests: ['tests/users.test.ts'] },
    'carts-api': { files: ['src/carts.ts'], tests: ['tests/carts.test.ts'] },
    'orders-pages': { files: ['src/app/(shop)/orders/[id]/page.tsx'], tests: ['tests/orders.spec.ts'] },
    'shop-command': { files: ['src/cli.ts'], tests: ['tests/cli.test.ts'] },
  });
  expect(Object.keys(proposal.surfaces)).toHaveLength(4);
  writeProposal(open(root), proposal);
  expect(isEmptyProposal(proposeMap(open(root)))).toBe(true);
  expect(affected(open(root), { files: ['src/names.ts'] }).tests).toEqual(['tests/users.test.ts']);
});
