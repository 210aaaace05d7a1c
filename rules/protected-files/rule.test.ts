import { expect, test } from 'vitest';
import { openProject } from '../../packages/catalog/index.js';
import { checkProject, judgeChange, type FileChange } from '../../packages/engine/index.js';
import { makeProject } from '../../test/support/project.js';

const open = () =>
  openProject({
    root: makeProject({ 'harness-verify.config.json': { protected: ['db'] }, 'db/1.sql': '', 'a.ts': '' }),
  });
const judge = (...files: FileChange[]) => judgeChange(open(), { files }).added.map(({ message }) => message);

test('refuses to create, modify or delete a protected file', () => {
  expect(judge({ path: 'db/2.sql', text: '' }, { path: 'a.ts', text: '//' })).toEqual([
    'db/2.sql is protected and may not be created',
  ]);
  expect(judge({ path: 'db/1.sql' })).toEqual(['db/1.sql is protected and may not be modified']);
  expect(judge({ path: 'db/1.sql', text: null })).toEqual(['db/1.sql is protected and may not be deleted']);
});

test('a change cannot lift the protection for itself', () => {
  expect(judge({ path: 'harness-verify.config.json', text: '{}' }, { path: 'db/1.sql', text: 'drop' })).toHaveLength(1);
});

test('a plain check has no change to refuse', () => {
  expect(checkProject(open()).violations).toEqual([]);
});
