import { expect, test } from 'vitest';
import { ruleFindings } from '../../test/support/rule-test.js';

const find = (naming: unknown, ...names: string[]) =>
  ruleFindings(
    'file-naming',
    { layers: [{ name: 'all', files: ['src'], naming }] },
    Object.fromEntries(names.map((name) => [`src/${name}`, ''])),
  );

test.for([
  ['kebab-case', 'HTTPClient.service.ts', 'http-client.service.ts'],
  ['camelCase', 'user-role.ts', 'userRole.ts'],
  ['PascalCase', 'user_role.vue', 'UserRole.vue'],
  ['snake_case', 'ÜberRole.js', 'über_role.js'],
])('%s turns %s into %s', ([naming, written, corrected]) => {
  expect(find(naming, written!)).toMatchObject([{ fixes: [{ edits: [{ kind: 'move', to: `src/${corrected}` }] }] }]);
});

test('accepts any listed style, and names that are dictated', () => {
  expect(
    find(
      ['PascalCase', 'camelCase'],
      'Page.tsx',
      'usePage.ts',
      'index.ts',
      '[id].tsx',
      '+page.svelte',
      '用户.ts',
      'read-me.md',
    ),
  ).toEqual([]);
});
