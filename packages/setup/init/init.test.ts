import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { makeProject, readFile, runCli, writeFiles, type Files } from '../../../test/support/project.js';
import { check } from '../../api/check.js';
import { openProject } from '../../catalog/index.js';
import { BASELINE_FILE } from '../../engine/index.js';
import { CONFIG_FILE, planInit, type InitOptions } from './plan.js';
import { toInitReport } from './report.js';
import { writePlan } from './write.js';

/** Each line is a file, then ">" and the specifiers that it imports. One that ends in an extension is a project path. */
function sources(drawing: string): Files {
  const lines = drawing
    .trim()
    .split(/\s*\n\s*/)
    .map((line) => line.split(/ > | /));
  return Object.fromEntries(
    lines.map(([file = '', ...targets]) => [file, targets.map((to) => importOf(file, to)).join('')]),
  );
}

function importOf(file: string, to: string) {
  const specifier = /\.\w+$/.test(to) ? `./${'../'.repeat(file.split('/').length - 1)}${to}` : to;
  return `import ${JSON.stringify(specifier)};\n`;
}

/** Runs init, and makes sure that check is then silent. */
function adopt(files: Files, options?: InitOptions) {
  const root = makeProject(files);
  const plan = planInit(openProject({ root, settings: {}, cache: false }), options);
  writePlan(plan);
  expect(check({ root, cache: false }).findings).toEqual([]);
  const { layers, summary, preset } = toInitReport(plan, true);
  const planted = (file: string, to: string) => {
    writeFiles(root, { [file]: importOf(file, to) });
    const { findings } = check({ root, cache: false, paths: [file] });
    writeFiles(root, { [file]: null });
    return findings.map(({ rule }) => rule);
  };
  return { ...plan.draft.settings, ...summary, names: layers.map(({ name }) => name), preset, planted };
}

const PLAIN = sources(`
  src/zebra/a.ts
  src/zebra/b.ts > src/mango/a.ts
  src/mango/a.ts > src/zebra/a.ts
  src/mango/b.ts > src/zebra/a.ts
  src/apple/a.ts > src/mango/a.ts
  src/main.ts > src/apple/a.ts
  scripts/release.ts > src/main.ts`);

describe('inferred layers', () => {
  it('follow the imports, and the few that point upward go into the baseline', () => {
    const { names, baselined, files, layered, planted } = adopt(PLAIN);
    expect(names).toEqual(['zebra', 'mango', 'apple', 'entry', 'scripts']);
    expect([baselined, files, layered]).toEqual([1, 7, 7]);
    expect(planted('src/zebra/new.ts', 'src/mango/a.ts')).toEqual(['layer-imports']);
    expect(planted('src/apple/new.ts', 'src/zebra/a.ts')).toEqual([]);
  });

  it('follow convention where the imports say nothing, and leave JSON and styles to all', () => {
    const { names, planted } = adopt({
      ...sources('app/page.tsx\ncomponents/a.tsx\nlib/a.ts\ntypes/a.ts\nmiddleware.ts'),
      'data.json': {},
    });
    expect(names).toEqual(['types', 'lib', 'components', 'app', 'entry']);
    expect(planted('lib/new.ts', 'data.json')).toEqual([]);
  });

  it('cut a flat library by depth', () => {
    const { layers } = adopt(
      sources(`
        src/types.ts
        src/scan.ts > src/types.ts
        src/parse.ts > src/scan.ts
        src/print.ts > src/parse.ts
        src/index.ts > src/print.ts`),
    );
    expect(layers).toEqual([
      { name: 'types', files: ['src/types.ts'] },
      { name: 'base', files: ['src/scan.ts'] },
      { name: 'core', files: ['src/*.ts'] },
      { name: 'entry', files: ['src/index.ts'] },
    ]);
  });

  it('stay few among many folders', () => {
    const chain = Array.from({ length: 40 }, (_, at) => `src/f${at}/a.ts${at > 0 ? ` > src/f${at - 1}/a.ts` : ''}`);
    const { names, baselined, layered, planted } = adopt(sources(chain.join('\n')));
    expect([names.length, baselined, layered]).toEqual([10, 0, 40]);
    expect(planted('src/f0/new.ts', 'src/f39/a.ts')).toEqual(['layer-imports']);
  });

  it('take odd folder names as they are', () => {
    const { layered, planted } = adopt(
      sources('src/{a,b}/x.ts\nsrc/[id]/x.ts > src/{a,b}/x.ts\nsrc/größe/x.ts > src/[id]/x.ts\nsrc/!(x)/x.ts'),
    );
    expect(layered).toBe(4);
    expect(planted('src/{a,b}/new.ts', 'src/größe/x.ts')).toEqual(['layer-imports']);
  });

  it('cut across domains that are built alike, and find their public entries', () => {
    const slice = (name: string, extra = '') => `
      src/${name}/${name}.entity.ts
      src/${name}/${name}.service.ts > src/${name}/${name}.entity.ts${extra}
      src/${name}/${name}.controller.ts > src/${name}/${name}.service.ts`;
    const { names, domains, planted } = adopt(sources(slice('users') + slice('orders', ' src/users/users.service.ts')));
    expect(names).toEqual(['entity', 'service', 'controller']);
    expect(domains).toEqual({ folders: ['src/<domain>'], public: ['**/*.service.*'] });
    expect(planted('src/orders/new.service.ts', 'src/users/users.entity.ts')).toEqual(['domain-boundaries']);
  });

  it('order workspace packages, and keep apps apart in both directions', () => {
    const manifests = ['packages/db', 'packages/api', 'apps/web', 'apps/admin'].map((folder) => [
      `${folder}/package.json`,
      { name: `@x/${folder.split('/')[1]}`, main: 'index.ts' },
    ]);
    const { names, planted } = adopt({
      'package.json': { workspaces: ['packages/*', 'apps/*'] },
      ...Object.fromEntries(manifests),
      ...sources(
        'packages/db/index.ts\npackages/api/index.ts > @x/db\napps/web/index.ts > @x/api\napps/admin/index.ts > @x/api',
      ),
    });
    expect(names).toEqual(['db', 'api', 'admin', 'web']);
    expect(planted('packages/db/new.ts', '@x/api')).toEqual(['layer-imports']);
    expect(planted('apps/admin/new.ts', '@x/web')).toEqual(['layer-imports']);
    expect(planted('apps/web/new.ts', '@x/admin')).toEqual(['forbidden-imports']);
  });

  it('are shared by apps that are built alike', () => {
    const app = (name: string) =>
      sources(['utils', 'hooks', 'pages'].map((folder) => `apps/${name}/src/${folder}/a.ts`).join('\n'));
    const { layers, planted } = adopt({ ...app('one'), ...app('two') });
    expect(layers?.[0]).toEqual({ name: 'utils', files: ['apps/{one,two}/src/utils'] });
    expect(planted('apps/one/src/utils/new.ts', 'apps/one/src/pages/a.ts')).toEqual(['layer-imports']);
    expect(planted('apps/one/src/pages/new.ts', 'apps/two/src/utils/a.ts')).toEqual(['forbidden-imports']);
  });

  it('keep a client and its server apart', () => {
    const { planted } = adopt(
      sources('src/shared/a.ts\nsrc/client/a.ts > src/shared/a.ts\nsrc/server/a.ts > src/shared/a.ts'),
    );
    expect(planted('src/client/new.ts', 'src/server/a.ts')).toHaveLength(1);
    expect(planted('src/server/new.ts', 'src/client/a.ts')).toHaveLength(1);
  });
});

describe('known layouts', () => {
  const SIX = sources(`
    src/domains/a/types/a.ts
    src/domains/a/repo/a.ts > src/domains/a/types/a.ts src/wire/a.ts
    src/domains/a/service/a.ts > src/domains/a/repo/a.ts
    src/domains/a/ui/a.ts > src/domains/a/service/a.ts
    src/wire/a.ts`);

  it('are extended, with the folders that they do not know', () => {
    expect(adopt(SIX)).toMatchObject({
      preset: 'six-layers',
      layers: [{ name: 'repo', files: ['src/wire'] }],
      baselined: 0,
    });
  });

  it('can be passed over, or chosen', () => {
    expect(adopt(SIX, { infer: true }).preset).toBeNull();
    expect(adopt(PLAIN, { preset: 'hexagonal' })).toMatchObject({ preset: 'hexagonal', layered: 7 });
    expect(() => adopt(PLAIN, { preset: 'platform' })).toThrow('places none');
    expect(() => adopt(PLAIN, { preset: 'claen' })).toThrow('Did you mean "clean"?');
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
    const { aliases, baselined } = adopt({ [file]: text, ...sources('src/kit/a.ts\nsrc/ui/a.ts > #k/a') });
    expect([aliases, baselined]).toEqual([{ '#k': 'src/kit' }, 0]);
  });

  it('are found by where the imports fit when no config can be read', () => {
    expect(adopt(sources('src/kit/a.ts\nsrc/ui/a.ts > ~/kit/a')).aliases).toEqual({ '~': 'src' });
  });
});

it('ignores built code and broken samples', () => {
  const { ignore, baselined } = adopt({
    ...PLAIN,
    ...sources('dist/a.js\nsrc/x.min.js\ntemplates/a.ts > ./generated'),
  });
  expect([ignore, baselined]).toEqual([['{dist,templates}', '**/*.min.js'], 1]);
});

it('takes mocks and tool settings for tooling, unless the program imports them', () => {
  const files = { ...PLAIN, ...sources('mocks/a.ts > src/main.ts\nhttps-config/a.ts\napp-config/a.ts') };
  const { layers } = adopt({ ...files, ...sources('src/apple/b.ts > app-config/a.ts') });
  expect(layers?.at(-1)).toEqual({ name: 'tooling', files: ['{https-config,mocks,scripts}'] });
});

it('says what the imports do not show', () => {
  const notes = (files: Files) => {
    const root = makeProject({
      ...sources('src/a.ts > h3'),
      'package.json': { dependencies: { nuxt: '4' } },
      ...files,
    });
    return planInit(openProject({ root, settings: {}, cache: false })).draft.notes.join('\n');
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
