import fs from 'node:fs';
import { parse as parseToml } from 'smol-toml';
import { expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { makeProject, readFile, writeFiles, type Files } from '../../../test/support/project.js';
import { check } from '../../api/check.js';
import { openProject } from '../../catalog/index.js';
import { applyInstallation, planInstallation } from '../install/installation.js';
import { changesOf, planSync } from '../sync/plan.js';
import { writeUpdates } from '../sync/updates.js';

const CONFIG = 'harness-verify.config.json';
const CLAUDE = '.claude/agents/architecture-reviewer.md';
const CODEX = '.codex/agents/architecture-reviewer.toml';
const config = (why: string, more = {}) => ({ [CONFIG]: { layers: [{ name: 'repo', files: 'src', why }], ...more } });
const project = (files: Files = {}) => makeProject({ 'src/a.ts': '', ...config('Data knows no screen.'), ...files });
const open = (root: string) => openProject({ root, cache: false });

function install(root: string, agents: string[], uninstall = false) {
  const options = { agents, uninstall, preCommit: false, mcp: false, workflows: true, open: () => open(root) };
  applyInstallation(planInstallation(root, options));
}

const sync = (root: string) => writeUpdates(root, changesOf(planSync(open(root))));
const frontMatter = (root: string, file: string) => parseYaml(readFile(root, file).split('---\n')[1]!);

test("every host gets a reviewer that its own settings keep from writing, and skills in the standard's form", () => {
  const root = project(config('Say """ and \\d.', { extends: ['docs'] }));
  install(root, ['all']);
  expect(frontMatter(root, CLAUDE).tools).toBe('Read, Grep, Glob');
  expect(frontMatter(root, '.cursor/agents/architecture-reviewer.md').readonly).toBe(true);
  expect(frontMatter(root, '.github/agents/architecture-reviewer.agent.md').tools).toEqual(['read', 'search']);
  expect(frontMatter(root, '.gemini/agents/architecture-reviewer.md').tools.join()).not.toMatch(/write|replace|shell/);
  expect(frontMatter(root, '.opencode/agents/architecture-reviewer.md').permission['*']).toBe('deny');
  const codex = parseToml(readFile(root, CODEX));
  expect(codex.sandbox_mode).toBe('read-only');
  expect(codex.developer_instructions).toMatch(/Say """[^]*"findings"/);
  expect(readFile(root, CLAUDE)).toContain(codex.developer_instructions);
  for (const folder of ['.claude/skills', '.agents/skills']) {
    const names = fs.readdirSync(`${root}/${folder}`);
    expect(names).toHaveLength(5);
    for (const name of names)
      expect(frontMatter(root, `${folder}/${name}/SKILL.md`)).toEqual({ name, description: expect.any(String) });
  }
  expect(check({ root, cache: false }).findings).toEqual([]);
});

test("sync follows the config and the recipes, keeps the user's text, and restores the restriction", () => {
  const root = project();
  install(root, ['claude', 'codex']);
  sync(root);
  writeFiles(root, {
    ...config('Rows only.'),
    [CLAUDE]: `${readFile(root, CLAUDE).replace('Glob', 'Glob, Write\nmodel: opus')}\nMind the cache.\n`,
    [CODEX]: `${readFile(root, CODEX)}model = "mine"\n`,
    '.claude/skills/hand-over': null,
    '.harness-verify/recipes/add-table/recipe.json': { version: 1 },
  });
  sync(root);
  expect(frontMatter(root, CLAUDE)).toMatchObject({ tools: 'Read, Grep, Glob', model: 'opus' });
  expect(readFile(root, CLAUDE)).toMatch(/Rows only[^]*Mind the cache/);
  expect(parseToml(readFile(root, CODEX))).toMatchObject({
    model: 'mine',
    developer_instructions: expect.stringContaining('Rows only'),
  });
  for (const file of ['AGENTS.md', '.agents/skills/build-feature/SKILL.md'])
    expect(readFile(root, file)).toContain('`add-table`');
  expect(fs.existsSync(`${root}/.claude/skills/hand-over`)).toBe(false);
  expect(changesOf(planSync(open(root), { check: true }))).toEqual([]);
});

test('uninstalling leaves the skills that another host reads, and at last nothing, whatever the config', () => {
  const root = project();
  install(root, ['codex', 'gemini']);
  writeFiles(root, { [CONFIG]: '{' });
  install(root, ['codex'], true);
  expect([CODEX, '.agents/skills/plan-change'].map((file) => fs.existsSync(`${root}/${file}`))).toEqual([false, true]);
  install(root, [], true);
  expect(fs.readdirSync(root).filter((name) => /agents|codex|gemini/.test(name))).toEqual([]);
});

test("someone's own file of the same name is neither replaced nor removed", () => {
  const root = project({ [CLAUDE]: 'Mine.\n' });
  expect(() => install(root, ['claude'])).toThrow("someone's own");
  install(root, [], true);
  sync(root);
  expect(readFile(root, CLAUDE)).toBe('Mine.\n');
});
