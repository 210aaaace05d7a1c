import fs from 'node:fs';
import * as prettier from 'prettier';
import { describe, expect, it } from 'vitest';
import { adopt, sources } from '../../../test/support/adopt.js';
import { makeProject, readFile, runCli, writeFiles, type Files } from '../../../test/support/project.js';
import { check } from '../../api/check.js';
import { openProject } from '../../catalog/index.js';
import { BASELINE_FILE } from '../../engine/index.js';
import { CONFIG_FILE, planInit } from './plan.js';
import { formatFindings, formatNextSteps } from './report.js';
import { writePlan } from './write.js';

const PLAIN = sources(`
  src/domain/a.ts
  src/domain/b.ts > src/infra/a.ts
  src/application/a.ts > src/domain/a.ts
  src/application/b.ts > src/domain/a.ts
  src/infra/a.ts > src/application/a.ts src/domain/a.ts
  scripts/release.ts > src/infra/a.ts`);

describe('the first five minutes', () => {
  it("uses the project's package manager, and ends with an import that is refused", () => {
    const steps = formatNextSteps(adopt({ ...PLAIN, 'pnpm-lock.yaml': '' }));
    expect(steps).not.toMatch(/\bnp[mx] /);
    expect(steps).toMatch(/pnpm exec harness-verify --action "src\/domain\/a.ts imports src\/application\/a.ts"\n$/);
  });

  it('names the code that it leaves in no layer, by its outermost folder', () => {
    const plan = adopt({ ...PLAIN, ...sources('src/misc/a.ts\nsrc/misc/deep/b.ts') });
    expect(formatFindings(plan)).toContain('\nIn no layer: src/misc (2 files)');
  });

  it.each<[Files, string]>([
    [
      { 'vitest.config.ts': "export default { test: { include: ['unit/**/*.spec.{js,ts}'] } }" },
      'unit/architecture.spec.ts',
    ],
    [sources('checks/a.test.js > vitest'), 'checks/architecture.test.js'],
  ])('suggests a test file that vitest finds', (files, path) => {
    expect(formatNextSteps(adopt({ ...PLAIN, ...files }))).toContain(`in ${path}:`);
  });

  it('writes what Prettier accepts', async () => {
    const plan = adopt({ ...PLAIN, '.prettierrc': '{}', '.prettierignore': 'out' });
    writePlan(plan);
    expect(await prettier.check(plan.text, { filepath: plan.file, useTabs: true, printWidth: 40 })).toBe(true);
    expect(readFile(plan.root, '.prettierignore')).toBe('out\n.harness-verify/\n');
    expect(check({ root: plan.root, cache: false }).findings).toEqual([]);
  });

  it('picks up a feature list, and no other file of that name', () => {
    expect(adopt({ ...PLAIN, 'docs/feature_list.json': [{ description: 'a', passes: false }] }).features).toBe(
      'docs/feature_list.json',
    );
    expect(adopt({ ...PLAIN, 'features.json': [{ title: 'Fast' }] }).features).toBeUndefined();
  });

  it('passes a project with no source file yet, but not one whose files match no layer', () => {
    const root = makeProject({ [CONFIG_FILE]: { extends: ['six-layers'] }, 'eslint.config.js': '' });
    expect(check({ root, cache: false })).toMatchObject({
      ok: true,
      findings: [{ message: expect.stringContaining('no source file yet') }],
    });
    writeFiles(root, { 'elsewhere/a.ts': '' });
    expect(() => check({ root, cache: false })).toThrow('No layer matches');
  });
});

describe('aliases', () => {
  it.each([
    [
      'vite.config.ts',
      "export default { resolve: { alias: { '#k': fileURLToPath(new URL('./src/kit', import.meta.url)) } } }",
    ],
    [
      'vite.config.js',
      "const dir = path.join(__dirname, 'src'); export default { alias: [{ find: /^#k/, replacement: `${dir}/kit` }] }",
    ],
    ['build/webpack.base.js', "throw 1; module.exports = { resolve: { alias: { '#k': resolve('src/kit') } } }"],
    ['next.config.js', "module.exports = { webpack(c) { c.resolve.alias['#k'] = __dirname + '/src/kit' } }"],
    ['vue.config.js', "module.exports = { chainWebpack: (c) => c.resolve.alias.set('#k', resolve('src/kit')) }"],
    ['.babelrc', '{ "plugins": [["module-resolver", { "alias": { "#k": "./src/kit", "unused": "./src" } }]] }'],
  ])('are read from %s without running it', (file, text) => {
    const { aliases, baseline } = adopt({ [file]: text, ...sources('src/kit/a.ts\nsrc/ui/a.ts > #k/a') });
    expect([aliases, baseline]).toEqual([{ '#k': 'src/kit' }, []]);
  });

  it('are found by where the imports fit when no config can be read', () => {
    expect(adopt(sources('src/kit/a.ts\nsrc/ui/a.ts > ~/kit/a')).aliases).toEqual({ '~': 'src' });
  });
});

it('ignores built code and broken samples', () => {
  const { ignore } = adopt({
    ...PLAIN,
    ...sources('dist/a.js\nsrc/x.min.js\ntemplates/a.ts > ./generated'),
  });
  expect(ignore).toEqual(['{dist,templates}', '**/*.min.js']);
});

it('accepts helpers among the tests that the code is used to importing', () => {
  const users = ['a', 'b', 'c', 'd'].map((name) => `src/${name}.ts > test/fakes/store.ts`).join('\n');
  const { exceptions, baseline } = adopt(sources(`${users}\ntest/fakes/store.ts\ntest/a.test.ts`));
  expect([exceptions, baseline]).toMatchObject([[{ target: ['test/fakes'] }], []]);
});

it('says what the imports do not show', () => {
  const notes = (files: Files) => {
    const root = makeProject({
      ...sources('src/a.ts > ./gone'),
      'package.json': { dependencies: { nuxt: '4' } },
      ...files,
    });
    return planInit(openProject({ root, settings: {}, cache: false })).proposed.notes.join('\n');
  };
  expect(notes({})).toMatch(/nuxt lets code use names.*\nNo dependency is installed/);
  expect(notes({ 'node_modules/nuxt/package.json': {} })).not.toContain('No dependency');
});

describe('the command', () => {
  it('writes without a terminal, names the next steps, and never overwrites', () => {
    const root = makeProject(PLAIN);
    const { status, stdout } = runCli(root, ['init']);
    expect(status).toBe(0);
    expect(stdout).toMatch(/harness-verify\/eslint[^]*harness-verify\/vitest[^]*harness-verify install/);
    writeFiles(root, { [CONFIG_FILE]: '{}' });
    expect(runCli(root, ['init', '--yes'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('never overwrites'),
    });
    expect(readFile(root, CONFIG_FILE)).toBe('{}');
  });

  it('writes nothing on a dry run', () => {
    const root = makeProject(PLAIN);
    expect(JSON.parse(runCli(root, ['init', '--dry-run', '--json']).stdout)).toMatchObject({
      schemaVersion: 1,
      written: false,
    });
    expect(fs.readdirSync(root).sort()).toEqual(['scripts', 'src']);
  });

  it('keeps a baseline that is there, and says what is left', () => {
    const kept = '{ "version": 1, "entries": [] }';
    const root = makeProject({ ...PLAIN, [BASELINE_FILE]: kept });
    expect(runCli(root, ['init']).stdout).toContain('`check` will still report 1 finding');
    expect(readFile(root, BASELINE_FILE)).toBe(kept);
  });

  it('needs a preset where there is no code yet', () => {
    const root = makeProject();
    expect(runCli(root, ['init'])).toMatchObject({ status: 2, stderr: expect.stringContaining('--preset') });
    expect(runCli(root, ['init', '--preset', 'platform']).status).toBe(0);
  });
});
