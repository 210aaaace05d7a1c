import { expect, test } from 'vitest';
import { ruleFindings, TWO_LAYERS } from '../../test/support/rule-test.js';

const files = {
  'src/ui/page.ts': 'export const page = 1;\nexport type Props = 1;',
  'src/inner.ts': "\nexport * from './ui/page';",
  'src/outer.ts': "export { page, Props } from './inner';",
};

test('names the declaring file and every hop', () => {
  const found = ruleFindings(
    'layer-reexports',
    { layers: TWO_LAYERS },
    { ...files, 'src/repo/a.ts': "import { page } from '../outer';" },
  );
  expect(found).toMatchObject([
    {
      target: 'src/ui/page.ts',
      chain: ['src/repo/a.ts', 'src/outer.ts', 'src/inner.ts', 'src/ui/page.ts'],
      chainLines: [1, 1, 2],
    },
  ]);
});

test('a type passes where the layer may import types', () => {
  const layers = [{ ...TWO_LAYERS[0], mayImportTypes: ['ui'] }, TWO_LAYERS[1]];
  expect(
    ruleFindings(
      'layer-reexports',
      { layers },
      { ...files, 'src/repo/a.ts': "import type { Props } from '../outer';" },
    ),
  ).toEqual([]);
});
