import { expect, test } from 'vitest';
import { addedBy, fixed, flagged, goldenFindings } from '../../test/support/golden.js';

const RULE = 'no-implicit-dependencies';

test('finds reads of the environment, writes to globals and computed imports', () => {
  const bad = [
    'use(process.env.PORT)',
    'use(process["env"]["PORT"])',
    'use(import.meta.env.VITE_URL)',
    'const { PORT } = process.env',
    'const { env } = process; use(env.PORT)',
    'import { env } from "node:process"; use(env.PORT)',
    'import { env as settings } from "node:process"; use(settings.PORT)',
    'import proc from "process"; use(proc.env.PORT)',
    'const all = process.env; use(all.PORT)',
    'use(Deno.env.get("PORT"))',
    'process.env.TZ = "UTC"',
    'globalThis.cache = {}',
    '(window as any).store = store',
    'window["store"] = store',
    'global.count++',
    'cache = {}',
    'declare let hits: number; function count() { hits++ }',
    'use({ ...process.env })',
    'delete window.fetch',
    'window.app.user = user',
    'const root = globalThis; root.cache ??= {}',
    'Array.prototype.last = function () {}',
    'Object.defineProperty(String.prototype, "shout", {})',
    'Object.assign(globalThis, { a })',
    'Math.random = () => 4',
    'import(name)',
    'import(`./plugins/${name}.js`)',
    'require("./" + name)',
    'const load = createRequire(import.meta.url); load(name)',
  ];
  expect(flagged(RULE, bad)).toEqual(bad);
});

test('leaves alone what only looks like one', () => {
  const good = [
    '// process.env.PORT',
    'function run(process) { return process.env.PORT }',
    'use(job.process.env.PORT)',
    'spawn(command, { env: { ...process.env, A: 1 } })',
    'function run(env = process.env) { use(env.PORT) }',
    'function run({ port = process.env.PORT }) {}',
    'const { env = process.env } = options; use(env.PORT)',
    'use(options.env ?? process.env)',
    'import { spawn } from "node:child_process"; const vars = { ...process.env, A: 1 }; spawn(a, { env: vars })',
    'spawn(command, { env: Object.assign({}, process.env) })',
    'let a, cache; cache = {}; function set(b) { b = 1 } exports = module.exports = set',
    'const window = {}; window.store = 1',
    'const self = this; self.count = 1',
    'window.location.href = "/"',
    'window.document.title = "a"',
    'window.onerror = report',
    'use(window.innerWidth)',
    'function Shape() {} Shape.prototype.area = () => 0',
    'Object.assign({}, window)',
    'process.exitCode = 1',
    'if (import.meta.env.DEV) mountTools()',
    'import("./a.js"); import(`./b.js`)',
    'import(`./locales/${language}.json`)',
    'function run(require) { require(name) }',
  ];
  expect(flagged(RULE, good)).toEqual([]);
});

test('the config layer may read the environment, whatever the layers are called', () => {
  const files = Object.fromEntries(
    ['src/config/db.ts', 'src/env.ts', 'src/setup/a.ts', 'vite.config.ts'].map((path) => [path, 'use(process.env.A)']),
  );
  const filesFlagged = (setting: object) => goldenFindings(RULE, files, setting).map(({ file }) => file);
  expect(filesFlagged({})).toEqual(['src/setup/a.ts']);
  expect(
    filesFlagged({
      config: {
        layers: [
          { name: 'config', files: 'src/setup' },
          { name: 'app', files: 'src' },
        ],
      },
    }),
  ).toEqual(['src/config/db.ts', 'src/env.ts']);
  expect(filesFlagged({ options: { config: ['src/setup', 'src/env.ts'] } })).toEqual(['src/config/db.ts']);
  expect(filesFlagged({ options: { allow: ['A'] } })).toEqual([]);
});

test('the build mode is only a warning, and a misplaced config module is one finding', () => {
  const many = Array.from({ length: 21 }, (_, index) => `use(process.env.A${index});`).join('\n');
  expect(goldenFindings(RULE, { 'a.ts': 'use(process.env.NODE_ENV)', 'b.ts': many })).toMatchObject([
    { severity: 'warning' },
    { message: 'b.ts reads the environment 21 times outside the config layer' },
  ]);
});

test('takes the value from the config module that has it, and puts a constant specifier in place', () => {
  const files = {
    'config.ts': 'export const config = { db: { url: process.env.DB_URL }, port: Number(process.env.PORT) };',
    'a.ts': 'use(process.env.DB_URL);',
    'b.ts': 'use(process.env.PORT);',
    'c.ts': "const path = './a'; import(path);",
  };
  const [same, converted, constant] = goldenFindings(RULE, files);
  expect(fixed(same!, files)).toEqual({ 'a.ts': "import { config } from './config';\nuse(config.db.url);" });
  expect(converted!.fixes).toMatchObject([{ description: expect.stringContaining('Use config.port'), edits: [] }]);
  expect(fixed(constant!, files)).toEqual({ 'c.ts': "const path = './a'; import('./a');" });
});

test('unless strict, it finds a setting that goes round the config module, and not what is mostly meant', () => {
  const options = { strict: false };
  const bad = ['use(process.env.API_KEY)', '(globalThis as any).cache ??= {}', 'Array.prototype.last = last'];
  const meant = [
    'use(process.env.CI, process.env.NODE_ENV)',
    'import(plugin)',
    'if (!Array.prototype.at) Array.prototype.at = at',
  ];
  expect(flagged(RULE, [...bad, ...meant], { options })).toEqual(bad);
  expect(addedBy(RULE, { 'a.ts': '' }, { 'a.ts': bad.join(';\n') }, { options })).toHaveLength(3);
  const placed = { options: { ...options, config: 'config.ts' }, files: { 'config.ts': '' } };
  expect(flagged(RULE, [bad[0]!, ...meant], placed)).toEqual([bad[0]]);
});

test("the remedy does not take another module's import for the config of the same name", () => {
  const files = {
    'config.ts': 'export const config = { url: process.env.DB_URL };\nexport const other = 1;',
    'theme.ts': 'export const config = { url: "/logo.png" };',
    'a.ts': "import { config } from './theme';\nimport { other } from './config';\nuse(process.env.DB_URL);",
  };
  expect(goldenFindings(RULE, files)[0]!.fixes).toMatchObject([{ edits: [] }]);
});
