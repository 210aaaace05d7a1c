import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { installed, runTool } from './support/consumer.js';
import { makeProject, readFile, writeFiles } from './support/project.js';

const BAD_IMPORT = 'import "../repo/users.js";\n';

function member(name: string, more: object = {}) {
  return {
    [`packages/${name}/harness-verify.config.json`]: { extends: ['six-layers'], ...more },
    [`packages/${name}/src/repo/users.js`]: '',
    [`packages/${name}/src/ui/page.js`]: BAD_IMPORT,
  };
}

describe('the eslint command in a monorepo', () => {
  const monorepo = () =>
    makeProject({
      ...installed(),
      ...member('api'),
      ...member('web', { rules: { 'layer-imports': 'warn' } }),
      'eslint.config.mjs': 'import harness from "harness-verify/eslint"; export default [harness.configs.recommended];',
    });
  const lint = (tool: string, cwd: string, ...args: string[]) => {
    const { stdout, stderr } = runTool(cwd, `${tool}/bin/eslint.js`, ['--format=json', ...args]);
    expect(stdout, stderr).not.toBe('');
    const results: { filePath: string; messages: { ruleId: string; severity: number }[] }[] = JSON.parse(stdout);
    return results.flatMap(({ filePath, messages }) =>
      messages.map(({ ruleId, severity }) => `${filePath.split(path.sep).at(-4)} ${ruleId} ${severity}`),
    );
  };

  test.each(['eslint', 'eslint9'])(
    '%s judges each package by its own config, in workers and from any folder',
    (tool) => {
      const cwd = path.join(monorepo(), 'packages/web/src');
      expect(lint(tool, cwd, '--concurrency=2', '../..').sort()).toEqual([
        'api harness/layer-imports 2',
        'web harness/warning 1',
      ]);
    },
  );

  test("--cache is kept until a package's config or baseline changes", () => {
    const root = monorepo();
    const cached = () => lint('eslint', root, '--cache', 'packages');
    expect(cached()).toHaveLength(2);
    const stored = readFile(root, '.eslintcache');
    expect([cached().length, readFile(root, '.eslintcache')]).toEqual([2, stored]);
    writeFiles(root, {
      'packages/web/harness-verify.config.json': { extends: ['six-layers'], ignore: ['src/ui/**'] },
    });
    expect(cached()).toEqual(['api harness/layer-imports 2']);
    const entries = [{ file: 'src/ui/page.js', rule: 'layer-imports', key: 'src/repo/users.js' }];
    writeFiles(root, { 'packages/api/.harness-verify/baseline.json': { version: 1, entries } });
    expect(cached()).toEqual([]);
  });
});

test('oxlint runs the rules and their fixes, also in the script blocks of a component', () => {
  const component = (specifier: string) =>
    `<template><p /></template>\n<script>\n${BAD_IMPORT}</script>\n<script setup>\nimport "${specifier}";\n</script>\n`;
  const root = makeProject({
    ...installed(),
    'harness-verify.config.json': { extends: ['six-layers'] },
    '.oxlintrc.json': {
      jsPlugins: ['harness-verify/eslint'],
      categories: { correctness: 'off' },
      rules: { 'harness/layer-imports': 'error', 'harness/no-unresolved': 'error', 'harness/warning': 'warn' },
    },
    'src/repo/users.js': '',
    'src/ui/list.ts': `let a: 1;\n${BAD_IMPORT}import "not-declared";`,
    'src/ui/page.vue': component('./List'),
  });
  const { stdout, status } = runTool(root, 'oxlint/bin/oxlint', ['--format=unix', '--fix', 'src']);
  const found = [...stdout.matchAll(/^(src\S+): .* \[(\S+)\]$/gm)].map(([, place, rule]) => `${place} ${rule}`);
  expect(found.sort()).toEqual([
    'src/ui/list.ts:2:8 Error/harness(layer-imports)',
    'src/ui/list.ts:3:8 Warning/harness(warning)',
    'src/ui/page.vue:3:8 Error/harness(layer-imports)',
  ]);
  expect([status, readFile(root, 'src/ui/page.vue')]).toEqual([1, component('./list')]);
});
