import { expect, test } from 'vitest';
import { addedBy, goldenFindings } from '../../test/support/golden.js';

const RULE = 'no-orphans';
const empty = (...paths: string[]) => Object.fromEntries(paths.map((path) => [path, 'export const a = 1;']));
const orphans = (files: object, setting = {}) => goldenFindings(RULE, { ...files }, setting).map(({ file }) => file);

test('any import or mock keeps a file alive, but not its own, nor one in a comment', () => {
  const files = {
    ...empty('src/typed.ts', 'src/lazy.ts', 'src/tested.ts', 'src/dead.ts', 'src/mocked.ts'),
    'src/index.ts': "import type { A } from './typed'; import('./lazy'); // import './dead.js'",
    'src/selfish.ts': "import './selfish';",
    'a.test.ts': "import './src/tested'; vi.mock('./src/mocked.js');",
  };
  expect(orphans(files)).toEqual(['src/dead.ts', 'src/selfish.ts']);
  expect(orphans(files, { options: { entries: ['src/{dead,mocked,selfish}.ts'] } })).toEqual([]);
});

test('knows the entries of each package, also by their build output', () => {
  const manifest = {
    main: 'dist/library.js',
    bin: { x: './dist/run.js' },
    exports: { './extra': { import: './dist/extra.mjs' }, './icons/*': './dist/icons/*.js' },
    scripts: { start: 'node --import ./src/trace.ts dist/boot.js' },
  };
  const sources = ['library', 'run', 'extra', 'icons/star', 'trace', 'boot', 'dead'].map(
    (name) => `packages/a/src/${name}.ts`,
  );
  expect(orphans({ 'packages/a/package.json': manifest, ...empty(...sources) })).toEqual(['packages/a/src/dead.ts']);
});

test("knows a framework's files only where it is a dependency", () => {
  const files = empty('app/shop/page.tsx', 'app/shop/Card.tsx', 'middleware.ts', 'src/routes/+page.server.ts');
  expect(orphans({ ...files, 'package.json': { dependencies: { next: '1', '@sveltejs/kit': '1' } } })).toEqual([
    'app/shop/Card.tsx',
  ]);
  expect(orphans(files)).toHaveLength(4);
});

test('knows files that are loaded by their path or by a tool', () => {
  const files = {
    ...empty(
      'src/boot.tsx',
      'src/setup.ts',
      'src/jobs/crunch.ts',
      'src/queue.ts',
      'src/lambda.ts',
      'src/a.stories.tsx',
      'scripts/a.ts',
      'src/a.d.ts',
    ),
    'index.html': '<script type="module" src="/src/boot.tsx"></script>',
    'vite.config.ts': "export default { test: { setupFiles: './src/setup' } };",
    'src/main.ts': "new Worker(join(__dirname, 'jobs/crunch.js'));",
    'src/globals.ts': 'declare global {}\nexport {};',
    Dockerfile: 'CMD ["node", "src/queue.js"]',
    'serverless.yml': 'handler: src/lambda.handler',
  };
  expect(orphans(files)).toEqual([]);
});

test('removing the last import is charged to the change, and the remedy deletes the file', () => {
  const files = { ...empty('src/a.ts'), 'src/index.ts': "import './a';" };
  expect(addedBy(RULE, files, { 'src/index.ts': '' })).toEqual([
    'src/a.ts: nothing imports a.ts, and it is no entry point',
  ]);
  expect(goldenFindings(RULE, empty('src/a.ts'))[0]!.fixes[0]).toMatchObject({
    safe: false,
    edits: [{ kind: 'delete', file: 'src/a.ts' }],
  });
});

test('an import in an ignored file counts', () => {
  const files = { ...empty('src/a.ts'), 'src/index.ts': "import './old/b';", 'src/old/b.ts': "import '../a';" };
  expect(orphans(files, { config: { ignore: 'src/old' } })).toEqual([]);
});

test.each<[string, object]>([
  ['path segments', { '.toolrc': "module.exports = { config: join(__dirname, 'src', 'jobs', 'nightly.js') };" }],
  ['a fork without extension', { 'src/index.ts': "fork(path.resolve(__dirname, 'jobs', 'nightly'));" }],
  ['a bare name', { 'src/index.ts': "new Worker(workerPath('nightly'));" }],
  ['a computed path', { 'src/index.ts': 'require(`./jobs/${name}.js`);' }],
  ['a listed folder', { 'src/index.ts': "readdirSync(join(__dirname, 'jobs'));" }],
  ['a glob over the build', { 'ormconfig.json': { jobs: ['dist/jobs/**/*.js'] } }],
  ["a runner's expression", { 'package.json': { jest: { testRegex: 'jobs/.*\\.ts$' } } }],
  ['a unit file', { 'deploy/nightly.service': 'ExecStart=/usr/bin/node /srv/shop/dist/jobs/nightly.js' }],
  ['a page', { 'README.md': 'Run `src/jobs/nightly.ts` once a day.' }],
  ["a package's files", { 'package.json': { name: 'kit', files: ['src/jobs'] } }],
])('a file that is named by %s is no orphan', (_name, files) => {
  expect(orphans({ ...empty('src/jobs/nightly.ts'), ...files })).toEqual([]);
});

test('patterns for a whole tree, a namesake and our own pages keep nothing alive', () => {
  const files = {
    ...empty('src/jobs/nightly.ts', 'scripts/nightly.ts'),
    'tsconfig.json': { include: ['src/jobs/**/*'] },
    'package.json': { scripts: { format: 'format "src/**/*.ts"', night: 'tsx scripts/nightly.ts' } },
    'AGENTS.md': '<!-- harness-verify:begin map -->\n`src/jobs/nightly.ts`\n<!-- harness-verify:end map -->\n',
    'src/index.ts': "export const kind = 'nightly';",
  };
  expect(orphans(files)).toEqual(['src/jobs/nightly.ts']);
});

const verdicts = (files: object) =>
  goldenFindings(RULE, { ...files }).map(
    ({ file, severity, fixes }) =>
      `${file} ${severity}${fixes.some(({ edits }) => edits.length > 0) ? ', deleted' : ''}`,
  );

test('a default export that a framework may load is not proven dead', () => {
  const paths = ['src/i18n/request.ts', 'src/loader.ts', 'src/components/card.tsx'];
  const files = Object.fromEntries(paths.map((path) => [path, 'export default {};']));
  expect(verdicts({ 'package.json': { dependencies: { next: '*', 'next-intl': '*' } }, ...files })).toEqual([
    'src/components/card.tsx error, deleted',
    'src/loader.ts warning',
  ]);
});

test.each([
  [{ '.gitmodules': '[submodule "pro"]\n\tpath = web/src/pro\n' }, 'warning'],
  [{ 'web/.gitignore': '/src/pro/\n' }, 'warning'],
  [{ 'web/.gitignore': 'src/extras\n', 'web/src/extras/b.ts': '' }, 'warning'],
  [{ 'clone.sh': 'DIR="web/src/site"\ngit clone "$URL" "$DIR"' }, 'warning'],
  [{ 'web/.gitignore': 'src/generated\nsrc/recordings\ndist\n' }, 'error, deleted'],
  [{ '.gitmodules': '\tpath = web/src/pro\n', 'web/src/pro/index.test.ts': '' }, 'error, deleted'],
])('nor is what code outside the checkout could import: %j', (files, verdict) => {
  const packages = { 'web/package.json': {}, 'api/package.json': {}, ...empty('web/src/a.ts', 'api/src/a.ts') };
  expect(verdicts({ ...packages, ...files })).toEqual(['api/src/a.ts error, deleted', `web/src/a.ts ${verdict}`]);
});

test('nor is what an unknown alias may lead to', () => {
  const index = "import '@/hooks/timer'; import '@parts/card'; import 'lodash/debounce';";
  const files = empty('src/hooks/timer.ts', 'src/parts/card/index.ts', 'src/debounce.ts', 'src/timer.ts');
  expect(verdicts({ 'package.json': { dependencies: { lodash: '*' } }, 'src/index.ts': index, ...files })).toEqual([
    'src/debounce.ts error, deleted',
    'src/hooks/timer.ts warning',
    'src/parts/card/index.ts warning',
    'src/timer.ts error, deleted',
  ]);
});

test('golden only counts what is kept as a record outside the source tree', () => {
  const files = empty('legacy/src/a.ts', 'notes/plugin/package/src/a.ts', 'src/legacy/a.ts');
  expect(orphans(files, { options: { strict: false } })).toEqual(['src/legacy/a.ts']);
});
