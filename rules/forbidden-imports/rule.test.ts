import { expect, test } from 'vitest';
import { ruleFindings, TWO_LAYERS } from '../../test/support/rule-test.js';

const files = {
  'src/ui/a.ts': "import './b';",
  'src/ui/b.ts': "import '../repo/c';",
  'src/ui/types.ts': "import type { Key } from '../secrets/key';",
  'src/repo/c.ts': "import './c';\nimport '../secrets/key';\nimport 'node:fs';",
  'src/secrets/key.ts': 'export type Key = 1;',
};
const find = (entry: object) =>
  ruleFindings(
    'forbidden-imports',
    { layers: TWO_LAYERS, forbid: [{ from: 'ui', to: 'src/secrets/**', ...entry }] },
    files,
  );

test('a plain entry finds direct imports only', () => {
  expect(find({})).toMatchObject([{ file: 'src/ui/types.ts', chain: [] }]);
});

test('a chain is reported once, where it leaves the selection', () => {
  expect(find({ transitive: true, allowTypes: true })).toMatchObject([
    {
      file: 'src/ui/b.ts',
      target: 'src/secrets/key.ts',
      chain: ['src/ui/b.ts', 'src/repo/c.ts', 'src/secrets/key.ts'],
      chainLines: [1, 2],
    },
  ]);
});

test('takes packages, exclusions and its own severity', () => {
  expect(find({ from: ['src', '!src/repo'], to: 'fs', transitive: true, severity: 'warn' })).toMatchObject([
    { file: 'src/ui/b.ts', target: 'fs', severity: 'warning' },
  ]);
});
