import { expect, test } from 'vitest';
import { ruleFindings } from '../../test/support/rule-test.js';

const IMPORTS = [
  'react',
  'react/jsx-runtime',
  'react-dom',
  'node:fs/promises',
  'path',
  '@aws/s3',
  'zod',
  'virtual:a',
  './b',
];

test.for([
  [{ deny: ['react'] }, ['react', 'react/jsx-runtime']],
  [{ deny: ['react/jsx-runtime'] }, ['react/jsx-runtime']],
  [{ deny: ['react*'] }, ['react', 'react/jsx-runtime', 'react-dom']],
  [{ deny: ['fs', 'node:path'] }, ['fs/promises', 'path']],
  [{ deny: ['@aws/*'] }, ['@aws/s3']],
  [{ deny: ['node:*'], allow: ['path'] }, ['fs/promises']],
  [{ allow: ['zod', 'react*', 'node:*'] }, ['@aws/s3']],
])('%j denies %j', ([packages, denied]) => {
  const files = { 'src/a.ts': IMPORTS.map((name) => `import '${name}';`).join('\n'), 'src/b.ts': '' };
  const found = ruleFindings('layer-packages', { layers: [{ name: 'core', files: ['src'], packages }] }, files);
  expect(found.map(({ target }) => target)).toEqual(denied);
});
