import { expect, test } from 'vitest';
import { makeProject, type Files } from '../../../test/support/project.js';
import { openProject } from '../../catalog/index.js';
import { proposeLinterSettings } from './linter-settings.js';
import { planInit } from './plan.js';

const SOURCES = {
  'src/app.ts': 'console.warn(1); console.log(1);',
  'src/report/print.ts': 'console.log(1);',
  'src/a.test.ts': '',
};
const open = (files: Files) => openProject({ root: makeProject({ ...SOURCES, ...files }), settings: {}, cache: false });
const allowing = ['error', { allow: ['warn'], scripts: ['src/report'] }];

test.each<[Files, object | undefined]>([
  [
    {
      'eslint.config.js':
        "export default [{ rules: { 'no-console': ['error', { allow: ['warn'] }] } }, { files: ['src/report/**'], rules: { 'no-console': 'off' } }];",
    },
    { 'no-console': allowing },
  ],
  [
    {
      'biome.json': {
        linter: { rules: { suspicious: { noConsole: { level: 'error', options: { allow: ['warn'] } } } } },
        overrides: [{ includes: ['src/report/**'], linter: { rules: { suspicious: { noConsole: 'off' } } } }],
      },
    },
    { 'no-console': allowing },
  ],
  [{ '.eslintrc.json': { rules: { 'no-console': 0 } } }, { 'no-console': ['error', { allow: ['*'], strict: false }] }],
  [
    { '.eslintrc.json': { overrides: [{ files: ['src/report/**'], rules: { 'no-console': 0 } }] } },
    { 'no-console': ['error', { scripts: ['src/report'], strict: false }] },
  ],
  [{ '.eslintrc.json': { overrides: [{ files: ['*.test.ts'], rules: { 'no-console': 0 } }] } }, undefined],
  [{ 'biome.json': { linter: { enabled: false } } }, undefined],
  [{ '.oxlintrc.json': { rules: { 'max-lines': ['warn', 800] } } }, { 'max-file-lines': ['warn', { max: 800 }] }],
  [{ '.eslintrc.json': { rules: { 'max-lines': ['error', { max: 200, skipComments: true }] } } }, undefined],
  [
    { '.eslintrc.json': { rules: { 'jest/expect-expect': [2, { assertFunctionNames: ['expect', 'check*'] }] } } },
    { 'no-weakened-tests': ['error', { assertions: ['check*'], strict: false }] },
  ],
  [{ 'biome.json': '{ "linter": ' }, undefined],
])('%j', (files, rules) => {
  expect(proposeLinterSettings(open(files)).settings.rules).toEqual(rules);
});

test('init writes them, and records only what the linter forbids', () => {
  const { baseline } = planInit(open({ '.eslintrc.json': { rules: { 'no-console': [2, { allow: ['warn'] }] } } }));
  expect(baseline?.filter(({ rule }) => rule === 'no-console').map(({ key }) => key)).toEqual([
    'console.log',
    'console.log',
  ]);
});
