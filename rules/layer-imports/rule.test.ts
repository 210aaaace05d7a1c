import { expect, test } from 'vitest';
import { ruleFindings, ruleMessages, TWO_LAYERS } from '../../test/support/rule-test.js';

const page = { 'src/ui/page.ts': 'export const page = 1;\nexport type Props = 1;' };

test('points at the specifier, counting UTF-16 units, and cites the reason with its place', () => {
  const layers = [{ ...TWO_LAYERS[0], why: 'Data knows no screen.' }, TWO_LAYERS[1]];
  const files = { ...page, 'src/repo/a.ts': "\r\n/* 😀 */ import('../ui/page');" };
  expect(ruleFindings('layer-imports', { layers }, files)).toMatchObject([
    {
      line: 2,
      column: 17,
      endLine: 2,
      endColumn: 29,
      target: 'src/ui/page.ts',
      why: 'Data knows no screen.',
      source: 'harness-verify.config.json:8',
    },
  ]);
});

test('mayImport replaces the lower layers', () => {
  const layers = [TWO_LAYERS[0], { ...TWO_LAYERS[1], mayImport: [] }];
  const files = { ...page, 'src/repo/a.ts': '', 'src/ui/b.ts': "import '../repo/a';\nimport './page';" };
  expect(ruleMessages('layer-imports', { layers }, files)).toEqual(['ui may not import repo: src/repo/a.ts']);
});

test('mayImportTypes lets only type imports through', () => {
  const layers = [{ ...TWO_LAYERS[0], mayImportTypes: ['ui'] }, TWO_LAYERS[1]];
  const text = [
    "import type { Props } from '../ui/page';",
    "import { type Props as P } from '../ui/page';",
    "import { type Props as Q, page } from '../ui/page';",
  ];
  expect(ruleFindings('layer-imports', { layers }, { ...page, 'src/repo/a.ts': text.join('\n') })).toMatchObject([
    { line: 3 },
  ]);
});

test('code may not import a test, but a tool config may', () => {
  const files = {
    'test/helper.ts': '',
    'src/ui/a.ts': "import '../../test/helper';",
    'vitest.config.ts': "import './test/helper';",
    'vitest-setup-client.ts': "import './test/helper';",
  };
  expect(ruleMessages('layer-imports', { layers: TWO_LAYERS }, files)).toEqual([
    'ui may not import a test file: test/helper.ts',
  ]);
});

test('"tests": [] makes a test an ordinary file', () => {
  const files = { ...page, 'src/repo/a.test.ts': "import '../ui/page';" };
  expect(ruleMessages('layer-imports', { layers: TWO_LAYERS, tests: [] }, files)).toHaveLength(1);
});
