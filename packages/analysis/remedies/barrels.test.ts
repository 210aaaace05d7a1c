import { expect, test } from 'vitest';
import { makeProject } from '../../../test/support/project.js';
import { openProject } from '../../catalog/index.js';
import { routesTo } from './barrels.js';

test('code is followed through barrels under every name that it gets on the way', () => {
  const root = makeProject({
    'rate.ts': 'export const RATE = 1;\n',
    'other.ts': 'export const other = 1;\n',
    'renamed.ts': "import { RATE } from './rate';\nexport { RATE as FACTOR };\n",
    'index.ts': "export * from './rate';\nexport * from './renamed';\nexport * from './other';\n",
    'by-name.ts': "import { RATE } from './index';\n",
    'by-other-name.ts': "import { FACTOR } from './index';\n",
    'unrelated.ts': "import { other } from './index';\n",
  });
  const routes = routesTo(openProject({ root, settings: {} }), { file: 'rate.ts', names: ['RATE'] });
  expect(routes.map(({ file }) => file)).toEqual(['index.ts', 'renamed.ts', 'by-name.ts', 'by-other-name.ts']);
});
