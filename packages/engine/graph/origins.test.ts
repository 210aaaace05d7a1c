import { expect, test } from 'vitest';
import { makeProject } from '../../../test/support/project.js';
import { openProject } from '../../catalog/index.js';
import { originOf } from './origins.js';

test('a barrel that is searched again and again gives each name the origin of a first search', () => {
  const root = makeProject({
    'index.ts': ['inner', 'a', 'gone', 'b', 'late'].map((name) => `export * from './${name}';`).join('\n'),
    'inner.ts': "export * from './deep';\nexport * from './index';",
    'deep.ts': 'export const shared = 1;',
    'a.ts': 'export const shared = 2, twice = 1;\nexport type Both = 1;',
    'b.ts': "export const twice = 2, Both = 1;\nexport { renamed as alias } from './end';\nexport default 1;",
    'late.ts': "export * from './end';",
    'end.ts': 'export const renamed = 1, twice = 3;',
  });
  const names = ['missing', 'other', 'third', 'shared', 'twice', 'Both', 'alias', 'renamed', 'default', 'none'];
  const project = openProject({ root });
  for (let search = 0; search < 30; search++) originOf(project, 'index.ts', `absent${search}`);
  const origins = names.map((name) => originOf(project, 'index.ts', name));
  expect(origins).toEqual(names.map((name) => originOf(openProject({ root }), 'index.ts', name)));
  expect(origins.flatMap((each) => each?.file ?? [])).toEqual(['deep.ts', 'a.ts', 'a.ts', 'end.ts', 'end.ts']);
});

test('a name that is written with an escape is found behind a barrel', () => {
  const root = makeProject({ 'index.ts': "export * from './a';", 'a.ts': 'export const \\u0061b = 1;' });
  expect(originOf(openProject({ root }), 'index.ts', 'ab')?.file).toBe('a.ts');
});
