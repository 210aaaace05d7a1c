import { expect, test } from 'vitest';
import { openProject } from '../../packages/catalog/index.js';
import { judgeChange } from '../../packages/engine/index.js';
import { findingsOf, makeProject } from '../../test/support/project.js';
import { preset } from './preset.js';

const files = {
  'package.json': { name: 'shop' },
  'src/utils/time.ts': 'export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));',
  'src/service/mixed.ts': `export class Users {} export class Mailer {}
    console.log(process.env.A, JSON.parse(text).a, new Promise((r) => setTimeout(r, 1)));${'\n'.repeat(500)}`,
  'src/a.test.ts': "it.only('a', () => {});",
};

test.each([[['golden']], [['six-layers', 'golden']]])('%j turns on all ten rules', (presets) => {
  const lenient = Object.entries(preset.config.rules!).filter(([, setting]) => Array.isArray(setting));
  const rules = Object.fromEntries(lenient.map(([rule]) => [rule, ['error', { strict: true }]]));
  const findings = findingsOf({ ...files, 'harness-verify.config.json': { extends: presets, rules } });
  const golden = Object.keys(preset.config.rules!).sort();
  expect(golden).toHaveLength(10);
  expect([...new Set(findings.map(({ rule }) => rule))].sort()).toEqual(golden);
  expect(findings.filter(({ fixes, why }) => fixes.length === 0 || why === '')).toEqual([]);
});

test('judging one write reads no unrelated folder, and waits for no test or importer', () => {
  const root = makeProject({
    ...files,
    'src/far/away.ts': '',
    'harness-verify.config.json': { extends: ['six-layers', 'golden'] },
  });
  const project = openProject({ root, cache: false });
  const listed: string[] = [];
  const list = project.view.list.bind(project.view);
  project.view.list = (folder) => (listed.push(folder), list(folder));
  const text = 'export function total(items) { return items.reduce((sum, item) => sum + item.price, 0); }';
  const { added } = judgeChange(project, { files: [{ path: 'src/service/total.ts', text }] }, { deferred: false });
  expect(added).toEqual([]);
  expect(listed).toContain('src/utils');
  expect(listed).not.toContain('src/far');
});
