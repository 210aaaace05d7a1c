import fs from 'node:fs';
import { expect, test } from 'vitest';
import { installed } from '../../../test/support/consumer.js';
import { makeProject, readFile, writeFiles, type Files } from '../../../test/support/project.js';
import { check } from '../../api/check.js';
import { openProject } from '../../catalog/index.js';
import { diagnoseRules } from '../doctor/rules-fire.js';
import { destinationOf } from '../init/write.js';
import { changesOf, planSync } from '../sync/plan.js';
import { scaffoldProject } from './scaffold.js';

const scaffold = (root: string, dryRun = false) => scaffoldProject(destinationOf({ root }), 'six-layers', dryRun);

test('the skeleton has no finding, even with every golden rule strict, and its rules can fire', () => {
  const root = makeProject();
  scaffold(root);
  const project = openProject({ root, cache: false });
  expect(check({ root, cache: false })).toMatchObject({ findings: [], summary: { baselined: 0 } });
  expect(changesOf(planSync(project, { check: true }))).toEqual([]);
  expect(diagnoseRules(project).status).toBe('ok');
  const used = new Set(project.sources().map((file) => project.layout.layerOf(file)?.name));
  expect(project.config.layers.filter(({ name }) => !used.has(name))).toEqual([]);

  const lenient = [...project.config.rules].filter(
    ([, { options }]) => (options as { strict?: boolean }).strict === false,
  );
  const rules = Object.fromEntries(lenient.map(([id]) => [id, ['error', { strict: true }]]));
  writeFiles(root, { 'strict.json': { extends: ['./harness-verify.config.jsonc'], rules } });
  expect(lenient).not.toEqual([]);
  expect(check({ root, config: `${root}/strict.json`, cache: false }).findings).toEqual([]);
});

test("the skeleton's app stores a note and shows it", async () => {
  const root = makeProject(installed('zod'));
  scaffold(root);
  const app = (await import(`${root}/src/app/create-app.ts`)).createApp();
  await app(new Request('http://localhost/api/notes', { method: 'POST', body: '{ "text": "Hello" }' }));
  expect(await (await app(new Request('http://localhost/'))).text()).toContain('<li>Hello</li>');
});

test("a project's own files and settings stay", () => {
  const own = { 'progress.md': 'Mine.\n', 'eslint.config.js': 'export default [];\n', '.gitignore': 'node_modules\n' };
  const root = makeProject({
    ...own,
    'AGENTS.md': '# Mine\n',
    'pnpm-lock.yaml': '',
    'package.json': {
      scripts: { build: 'make', test: 'echo "Error: no test specified" && exit 1' },
      devDependencies: { 'harness-verify': 'file:x.tgz', zod: '4.0.0' },
    },
  });
  expect(scaffold(root)).toMatchObject({
    kept: ['.gitignore', 'eslint.config.js', 'progress.md'],
    extended: ['package.json', 'AGENTS.md'],
    install: 'pnpm install',
    notes: [
      expect.stringContaining('build script was kept'),
      expect.stringContaining('placeholder'),
      'Add dist to your .gitignore.',
    ],
  });
  for (const [name, text] of Object.entries(own)) expect(readFile(root, name)).toBe(text);
  expect(readFile(root, 'AGENTS.md')).toMatch(/^# Mine\n/);
  expect(readFile(root, '.github/workflows/gate.yml')).toContain('pnpm install');
  const manifest = JSON.parse(readFile(root, 'package.json'));
  expect(manifest).toMatchObject({
    scripts: { build: 'make', test: 'vitest run' },
    devDependencies: { 'harness-verify': 'file:x.tgz', zod: '4.0.0', vitest: expect.any(String) },
  });
  expect(manifest.dependencies).toBeUndefined();
});

test.for<[Files, string]>([
  [{ 'src/main.ts': '// mine\n' }, 'src/main.ts'],
  [{ 'harness-verify.config.json': {} }, 'never overwrites'],
  [{ docs: 'a file' }, 'needs a folder'],
  [{ 'package.json': '{' }, 'package.json'],
])('nothing is written beside %j', ([files, cause]) => {
  const root = makeProject(files);
  expect(() => scaffold(root)).toThrow(cause);
  expect(fs.readdirSync(root)).toHaveLength(1);
});

test('a dry run writes nothing', () => {
  const root = makeProject();
  expect(scaffold(root, true)).toMatchObject({ written: false, created: expect.arrayContaining(['src/main.ts']) });
  expect(fs.readdirSync(root)).toEqual([]);
});
