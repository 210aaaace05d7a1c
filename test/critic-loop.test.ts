import { expect, test } from 'vitest';
import { makeProject, readFile, runCli } from './support/project.js';

const CONFIG = `{
  // The usual layout.
  "extends": ["six-layers", "docs"],
  "rules": { "no-unlayered": "error" } // no strays
}
`;

test('three refusals in an unmapped folder end in a mapping, a valid action and fresh guidance', () => {
  const root = makeProject({
    'harness-verify.config.jsonc': CONFIG,
    'CLAUDE.md': '@AGENTS.md\n',
    'src/types/user.ts': '',
  });
  const run = (...args: string[]) => runCli(root, args);
  const create = (name: string) => run('--action', `create file src/workers/${name}.ts`).status;
  expect(run('sync').status).toBe(0);
  expect(['mail', 'billing', 'cleanup'].map(create)).toEqual([1, 1, 1]);
  expect(run('sync', '--check').status).toBe(0);

  expect(JSON.parse(run('critic', '--json').stdout).patterns).toMatchObject([
    { kind: 'unmapped-folder', count: 3, proposal: { kind: 'mapping', files: 'src/workers/**', layer: 'runtime' } },
  ]);
  expect(run('critic', '--apply').stdout).toContain('Applied: Map src/workers/** to the layer runtime');
  expect(readFile(root, 'harness-verify.config.jsonc')).toMatch(/\/\/ The usual layout[^]*\/\/ no strays/);
  expect(create('mail')).toBe(0);

  expect(run('sync', '--check')).toMatchObject({ status: 1, stdout: expect.stringMatching(/out of date +AGENTS.md/) });
  expect(run('sync').status).toBe(0);
  expect(run('sync', '--check').status).toBe(0);
  expect(readFile(root, '.claude/rules/harness-verify-layer-runtime.md')).toContain('"src/workers/**"');
});
