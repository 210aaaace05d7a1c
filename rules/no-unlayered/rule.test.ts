import { expect, test } from 'vitest';
import { ruleFindings, TWO_LAYERS } from '../../test/support/rule-test.js';

const names = [
  'src/ui/a.ts',
  'src/misc.ts',
  'src/db.config.ts',
  'cmd/main.go',
  'src/a.test.ts',
  'vite.config.ts',
  '.storybook/main.ts',
  'src/env.d.ts',
  'README.md',
];
const files = Object.fromEntries(names.map((name) => [name, '']));
const find = (config: object) =>
  ruleFindings('no-unlayered', config, files).map(({ file, severity }) => `${severity} ${file}`);

test('warns of source in any language, and not of tests or tool files', () => {
  expect(find({ layers: TWO_LAYERS })).toEqual([
    'warning cmd/main.go',
    'warning src/db.config.ts',
    'warning src/misc.ts',
  ]);
});

test('takes a level and files to allow', () => {
  expect(find({ layers: TWO_LAYERS, rules: { 'no-unlayered': ['error', { allow: ['src'] }] } })).toEqual([
    'error cmd/main.go',
  ]);
});

test('is silent when there are no layers', () => {
  expect(find({})).toEqual([]);
});
