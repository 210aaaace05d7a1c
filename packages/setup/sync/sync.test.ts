import fs from 'node:fs';
import fc from 'fast-check';
import { format } from 'prettier';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { git, makeProject, makeRepository, readFile, writeFiles, type Files } from '../../../test/support/project.js';
import { LAYERED, LAYERS, refuse } from '../../../test/support/refusals.js';
import { check } from '../../api/check.js';
import { openProject } from '../../catalog/index.js';
import { changesOf, planSync } from './plan.js';
import { withSection } from './sections.js';
import { writeUpdates } from './updates.js';

const CONFIG = 'harness-verify.config.json';
const UI_SLICE = '.claude/rules/harness-verify-layer-ui.md';

function sync(root: string, ...agents: string[]) {
  const plan = planSync(openProject({ root, cache: false }), { agents });
  writeUpdates(root, changesOf(plan));
  return plan;
}

const drift = (root: string) =>
  changesOf(planSync(openProject({ root, cache: false }), { check: true })).map(({ path }) => path);
const pathsOf = (root: string, slice: string) => parse(readFile(root, slice).split('---')[1]!).paths;

const RICH: Files = {
  ...LAYERED,
  'docs/ui guide.md': '',
  'docs/ipc.md': '',
  'src/ui/billing/page.ts': '',
  [CONFIG]: {
    extends: 'docs',
    layers: [
      ...LAYERS.slice(0, 3),
      {
        ...LAYERS[3],
        why: 'Screens <never> store',
        fix: 'Call `getUser`.',
        docs: 'docs/ui guide.md',
        naming: 'kebab-case',
      },
    ],
    domains: { folders: 'src/ui/<domain>', docs: { billing: 'docs/ipc.md' } },
    forbid: [{ from: 'service', to: 'react', why: 'No screens here.' }],
    protected: 'migrations',
    principles: [{ id: 'no-clock', where: 'service', ban: { call: 'Date.now' }, why: 'Tests need a fixed time.' }],
    surfaces: { ipc: { files: 'src/{repo,types}', features: 'F9', docs: 'docs/ipc.md' } },
    rules: { 'surface-map': 'off' },
  },
};

describe('what sync writes', () => {
  test('a slice has just the rules of its part, scoped as each agent reads it', () => {
    const root = makeProject(RICH);
    sync(root, 'claude', 'cursor', 'copilot');
    const ui = readFile(root, UI_SLICE);
    expect(ui).toContain('- It may not import `repo`. Screens \\<never\\> store. Call `getUser`.');
    expect(ui).toContain('[docs/ui guide.md](../../docs/ui%20guide.md)');
    expect(ui).not.toMatch(/no-clock|react/);
    expect(readFile(root, '.claude/rules/harness-verify-layer-service.md')).toMatch(
      /`react`. No screens here[^]*no-clock.*fixed time/,
    );
    expect(pathsOf(root, '.claude/rules/harness-verify-domain-billing.md')).toEqual(['src/ui/billing/**']);
    expect(readFile(root, '.cursor/rules/harness-verify-surface-ipc.mdc')).toMatch(
      /\nglobs: src\/repo\/\*\*,src\/types\/\*\*\nalwaysApply: false\n[^]*`F9`[^]*ipc.md/,
    );
    expect(readFile(root, '.github/instructions/harness-verify-layer-ui.instructions.md')).toMatch(
      /^---\napplyTo: "src\/ui\/\*\*"\n---\n/,
    );
    expect(readFile(root, 'ARCHITECTURE.md')).toMatch(
      /\| `ui` \|[^]*```mermaid[^]*## Principles[^]*fixed time[^]*## Surfaces/,
    );
    expect(readFile(root, 'AGENTS.md').split('\n').length).toBeLessThan(35);
  });

  test('the map says what belongs where in about a page, and built-in rules are only named', () => {
    const domains = [
      { folders: 'src/domains/<domain>', public: 'index.ts' },
      { folders: 'plugins/<domain>', public: 'main.ts', mayImport: { '*': [] } },
    ];
    const forbid = Array.from({ length: 30 }, (_, at) => ({ from: 'ui', to: `package-${at}`, why: 'Too heavy.' }));
    const config = { extends: ['six-layers', 'golden'], domains, forbid };
    const root = makeProject({ [CONFIG]: config, 'src/domains/cart/repo/a.ts': '', 'plugins/tax/main.ts': '' });
    sync(root);
    const [map, page] = [readFile(root, 'AGENTS.md'), readFile(root, 'ARCHITECTURE.md')];
    expect(map).toMatch(
      /`repo`: .* Data access\.[^]*Domains in `plugins\/`: `tax`[^]*`main.ts`[^]*26 more prohibitions/,
    );
    expect(map.split('\n').length).toBeLessThan(45);
    expect(page).toContain('`tax`: It may import no other domain.');
    expect(page).toMatch(/- Built in: .*`max-file-lines` \(max 500\), `no-console`/);
  });

  test('passes the doc rules, and survives Prettier', async () => {
    const root = makeProject(RICH);
    for (const { path } of sync(root, 'claude', 'copilot').files) {
      writeFiles(root, { [path]: await format(readFile(root, path), { parser: 'markdown', singleQuote: true }) });
    }
    expect(drift(root)).toEqual([]);
    expect(check({ root, cache: false }).findings).toEqual([]);
  });

  test("a slice's globs leave out other layers, and a preset's unused spellings", () => {
    const layers = [
      { name: 'core', files: 'src/core' },
      { name: 'rest', files: 'src/**' },
    ];
    const nested = makeProject({ [CONFIG]: { layers }, 'src/core/a.ts': '', 'src/[id]/b.ts': '', 'src/main.ts': '' });
    sync(nested, 'claude');
    expect(pathsOf(nested, '.claude/rules/harness-verify-layer-rest.md')).toEqual(['src/?id?/**', 'src/*']);
    const preset = makeProject({ [CONFIG]: { extends: 'six-layers' }, 'src/domains/a/services/b.ts': '' });
    sync(preset, 'claude');
    expect(pathsOf(preset, '.claude/rules/harness-verify-layer-service.md')).toEqual(['src/domains/*/services/**']);
    expect(pathsOf(preset, UI_SLICE)).toEqual(['src/domains/*/ui/**']);
  });

  test.each<[Files, string[]]>([
    [{}, []],
    [{ '.claude/settings.local.json': '{}' }, []],
    [{ 'CLAUDE.md': '', '.cursorrules': '' }, ['claude', 'cursor']],
    [{ '.github/copilot-instructions.md': '', '.github/workflows/ci.yml': '' }, ['copilot']],
  ])('finds the agents in use in %j', (files, agents) => {
    expect(sync(makeProject({ ...LAYERED, ...files })).agents).toEqual(agents);
  });

  test.each([
    ['Our notes.\n', true],
    ['@AGENTS.md\n', false],
    [{ link: 'AGENTS.md' }, false],
  ])('gives Claude Code the map when a CLAUDE.md of %j would hide it', (claude, isNeeded) => {
    const root = makeProject({ ...LAYERED, 'AGENTS.md': '', 'CLAUDE.md': claude });
    sync(root);
    expect(fs.existsSync(`${root}/.claude/rules/harness-verify-map.md`)).toBe(isNeeded);
    expect(drift(root)).toEqual([]);
  });

  test('a lesson reaches the slice, and a clone without the trace agrees', () => {
    const root = makeRepository({ ...LAYERED, 'CLAUDE.md': '@AGENTS.md\n' });
    sync(root);
    for (const name of 'abc') refuse(root, { [`src/ui/${name}.ts`]: "import '../repo/users';" });
    expect(drift(root)).toEqual([]);
    sync(root);
    expect(readFile(root, UI_SLICE)).toContain('Often refused: `ui` may not import `repo`');
    git(root, 'add', '-A');
    git(root, 'commit', '-m', 'Sync');
    const clone = makeProject();
    git(clone, 'clone', '--config', 'core.autocrlf=true', root, '.');
    expect(drift(clone)).toEqual([]);
    expect(changesOf(sync(clone))).toEqual([]);
  });

  test('a check passes over slices that git ignores', () => {
    const root = makeProject({ ...LAYERED, '.gitignore': '.claude\n' });
    sync(root);
    writeFiles(root, { 'CLAUDE.md': '' });
    expect(drift(root)).toEqual([]);
  });
});

describe('what sync keeps', () => {
  test('any text around the marks', () => {
    const text = fc
      .array(fc.constantFrom('a', ' ', '\n', '\r\n', '\t', '$&', 'é', '<!-- x -->', '# '))
      .map((parts) => parts.join(''));
    const set = (page: string, body: string) => withSection('a.md', page, { name: 'map', command: 'sync', body });
    const property = fc.property(text, text, (before, after) => {
      const page = set(before, 'old') + after;
      expect(page.startsWith(before)).toBe(true);
      expect(set(page, 'old')).toBe(page);
      expect(set(page, 'new $&').replaceAll('\r', '')).toBe(page.replace('old', () => 'new $&').replaceAll('\r', ''));
      expect(set(page, 'new').endsWith(after)).toBe(true);
    });
    fc.assert(property, { seed: 7 });
  });

  test.each([
    ['a byte-order mark and CRLF', Buffer.from('\uFEFF# Ünsere\r\nno line end')],
    ['UTF-16', Buffer.from('\uFEFF# Ünsere\r\n', 'utf16le')],
    ['a legacy code page', Buffer.from([0x23, 0x20, 0xdc, 0x93, 0x0a])],
    ['marks in a code block', Buffer.from('```\n<!-- harness-verify:begin architecture -->\n```\n')],
  ])('the bytes of a page with %s', (_, bytes) => {
    const root = makeProject({
      ...LAYERED,
      [CONFIG]: { layers: [{ ...LAYERS[0], why: '型 → 無' }] },
      'ARCHITECTURE.md': bytes,
    });
    sync(root);
    expect(fs.readFileSync(`${root}/ARCHITECTURE.md`).subarray(0, bytes.length)).toEqual(bytes);
    expect(drift(root)).toEqual([]);
  });

  test('a page under another letter case', () => {
    const root = makeProject({ ...LAYERED, 'architecture.md': 'Ours.\n' });
    expect(sync(root).files.map(({ path }) => path)).toEqual(['AGENTS.md', 'architecture.md']);
  });

  test("others' rule files, and others' text in a slice that is no longer due", () => {
    const root = makeProject({ ...LAYERED, '.claude/rules/harness-verify-notes.md': 'Mine.\n' });
    sync(root);
    writeFiles(root, {
      [UI_SLICE]: `${readFile(root, UI_SLICE)}Also mine.\n`,
      [CONFIG]: { layers: LAYERS.slice(0, 2) },
    });
    expect(drift(root)).toContain('.claude/rules/harness-verify-layer-service.md');
    sync(root);
    const stems = ['layer-repo', 'layer-types', 'layer-ui', 'notes'];
    expect(fs.readdirSync(`${root}/.claude/rules`)).toEqual(stems.map((stem) => `harness-verify-${stem}.md`));
    expect(readFile(root, UI_SLICE)).toMatch(/no longer generated -->\nAlso mine.\n$/);
    writeFiles(root, LAYERED);
    sync(root);
    expect(readFile(root, UI_SLICE)).toMatch(/Also mine[^]*It may import/);
  });

  test.each<[Files, string]>([
    [
      { 'ARCHITECTURE.md': 'a\n<!-- harness-verify:begin architecture -->\nMine.\n' },
      'ARCHITECTURE.md:2: the "architecture" section never ends',
    ],
    [{ 'ARCHITECTURE.md': '<!-- harness-verify:end architecture -->\n' }, 'ends without having begun'],
    [{ 'ARCHITECTURE.md': '```\nopen\n' }, 'never closed'],
    [{ 'ARCHITECTURE.md/x': '' }, 'is a folder'],
    [{ [UI_SLICE]: 'Mine.\n' }, "someone's own"],
    [{ [CONFIG]: null }, 'harness-verify init'],
  ])('everything, when it cannot go on with %j', (files, cause) => {
    const root = makeProject({ ...LAYERED, ...files });
    expect(() => sync(root)).toThrow(cause);
    expect(fs.existsSync(`${root}/AGENTS.md`)).toBe(false);
  });
});

test('names a missing doc of each block of domains', () => {
  const domains = ['a', 'b'].map((top) => ({ folders: `${top}/<domain>`, docs: { [`in-${top}`]: [`${top}.md`] } }));
  const { notes } = sync(makeProject({ [CONFIG]: { domains }, 'a/in-a/index.ts': '', 'b/in-b/index.ts': '' }));
  expect(notes).toEqual([expect.stringContaining('names a.md'), expect.stringContaining('names b.md')]);
});
