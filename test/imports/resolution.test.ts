import { BASE, clean, hit, HIT, json, testCases, tsconfig, uses, workspace, WORKSPACE_HIT } from './cases.js';

const UNRESOLVED = ['src/repo/user.ts'];
const paths = tsconfig({ paths: { '@/*': ['./src/*'] } });
const withConfig = (extra: object) => ({
  'harness-verify.config.json': { ...(BASE['harness-verify.config.json'] as object), ...extra },
});
const inWorkspace = (name: string, files: object, illegal = WORKSPACE_HIT) => ({ name, files: { ...files }, illegal });
const built = {
  '.gitignore': 'dist\n',
  'packages/ui/dist/index.js': 'export const page = 1;\n',
  'packages/ui/dist/index.d.ts': '',
};

testCases([
  hit('.tsx names a .ts file', uses('../ui/page.tsx')),
  hit('source beside its build', uses('../ui/page.js'), { 'src/ui/page.js': '', 'src/ui/page.d.ts': '' }),
  hit('a file outranks a folder', uses('../ui/page'), { 'src/ui/page/index.ts': '' }),
  hit('backslashes', "import '..\\\\ui\\\\page';\n"),
  hit('webpack loader', "import '!!raw-loader!../ui/page.ts';\n"),
  hit('jsconfig', uses('@/ui/page'), { 'jsconfig.json': paths }),
  hit('second path of an alias', uses('@/page'), {
    'tsconfig.json': tsconfig({ paths: { '@/*': ['./none/*', './src/ui/*'] } }),
  }),
  hit('longest alias wins', uses('@/x/page'), {
    'tsconfig.json': tsconfig({ paths: { '@/*': ['./src/repo/*'], '@/x/*': ['./src/ui/*'] } }),
  }),
  hit('paths under an inherited baseUrl', uses('@/page'), {
    'tsconfig.json': tsconfig({ paths: { '@/*': ['ui/*'] } }, { extends: './base.json' }),
    'base.json': tsconfig({ baseUrl: 'src' }),
  }),
  hit('a list of bases, with configDir', uses('@/ui/page'), {
    'tsconfig.json': json({ extends: ['./c/a.json', './c/b.json'] }),
    'c/a.json': tsconfig({ paths: { '@/*': ['./wrong/*'] } }),
    'c/b.json': tsconfig({ paths: { '@/*': ['${configDir}/src/*'] } }),
  }),
  hit('base that is not installed', uses('@/ui/page'), {
    'tsconfig.json': tsconfig({ paths: { '@/*': ['./src/*'] } }, { extends: '@tsconfig/node20/tsconfig.json' }),
  }),
  hit('base behind package exports', uses('@/ui/page'), {
    'tsconfig.json': json({ extends: 'bases/strict' }),
    'node_modules/bases/package.json': json({ name: 'bases', exports: { './strict': './configs/s.json' } }),
    'node_modules/bases/configs/s.json': tsconfig({ paths: { '@/*': ['${configDir}/src/*'] } }),
  }),
  hit('base in a workspace package', uses('@/ui/page'), {
    'package.json': json({ workspaces: ['tools/*'] }),
    'tsconfig.json': json({ extends: '@shop/tsconfig/base.json' }),
    'tools/ts/package.json': json({ name: '@shop/tsconfig' }),
    'tools/ts/base.json': tsconfig({ paths: { '@/*': ['../../src/*'] } }),
  }),
  hit('tsconfig that extends itself', uses('@/ui/page'), {
    'tsconfig.json': tsconfig({ paths: { '@/*': ['./src/*'] } }, { extends: './tsconfig.json' }),
  }),
  hit('the reference that includes the file', uses('@/page'), {
    'tsconfig.json': json({
      files: [],
      references: [{ path: './tsconfig.node.json' }, { path: './tsconfig.app.json' }],
    }),
    'tsconfig.node.json': tsconfig({ paths: { '@/*': ['./src/repo/*'] } }, { include: ['vite.config.ts'] }),
    'tsconfig.app.json': tsconfig({ paths: { '@/*': ['./src/ui/*'] } }, { include: ['src/**/*'] }),
    'src/repo/page.ts': '',
  }),
  hit('tsconfig in UTF-16', uses('@/ui/page'), { 'tsconfig.json': Buffer.from(`\uFEFF${paths}`, 'utf16le') }),
  hit('rootDirs', uses('./page'), { 'tsconfig.json': tsconfig({ rootDirs: ['src/repo', 'src/ui'] }) }),
  hit('conditions in package.json imports', uses('#page'), {
    'package.json': json({ imports: { '#page': { types: './dist/ui/page.d.ts', default: './dist/ui/page.js' } } }),
  }),
  hit('a package importing itself', uses('subject/page'), {
    'package.json': json({ name: 'subject', exports: { './page': './src/ui/page.ts' } }),
  }),
  hit('aliases in the config', uses('$lib/page'), withConfig({ aliases: { '$lib/*': 'src/ui/*' } })),
  hit('a bundler-style alias in the config', uses('~/ui/page'), withConfig({ aliases: { '~': './src' } })),
  hit('a link to a folder', uses('./linked/page'), { 'src/repo/linked': { link: '../ui' } }),
  hit('a link to a file', uses('./alias'), { 'src/repo/alias.ts': { link: '../ui/page.ts' } }),
  hit('a loop of links', uses('../ui/page'), {
    'src/a': { link: 'b' },
    'src/b': { link: 'a' },
    'src/repo/up': { link: '../../..' },
  }),
  { ...hit('wrong letter case', uses('../UI/Page')), unresolved: UNRESOLVED },
  {
    name: 'another Unicode form of the name',
    files: { 'src/repo/user.ts': uses('../ui/caf\u00e9'), 'src/ui/cafe\u0301.ts': '' },
    illegal: ['src/repo/user.ts -> src/ui/cafe\u0301.ts'],
  },
  {
    name: "SvelteKit's $lib before its tsconfig is generated",
    files: {
      'package.json': json({ devDependencies: { '@sveltejs/kit': '2' } }),
      'tsconfig.json': json({ extends: './.svelte-kit/tsconfig.json' }),
      'src/lib/ui/page.ts': '',
      'src/repo/user.ts': `${uses('$lib/ui/page')}import './$types';\nimport '$env/static/private';\n`,
    },
    illegal: ['src/repo/user.ts -> src/lib/ui/page.ts'],
  },
  clean(
    'virtual modules and URLs',
    "import 'virtual:pwa';\nimport '$app/stores';\nimport 'https://example.com/a.js';\nimport 'astro:content';\n",
  ),
  clean('a catch-all path and a package', "import 'zod';\nimport 'path';\n", {
    'tsconfig.json': tsconfig({ paths: { '*': ['./src/*'] } }),
    'package.json': json({ dependencies: { zod: '4' } }),
  }),
  clean('a package that only has types', "import type { Node } from 'estree';\n", {
    'package.json': json({ devDependencies: { '@types/estree': '1' } }),
  }),
  clean('generated code of the same layer', uses('./generated/client'), { '.gitignore': 'generated/\n' }),
  clean('generated file by its suffix', uses('./routes.gen'), { '.gitignore': '*.gen.ts\n' }),
  clean('ignored files are not checked', 'export {};\n', {
    'src/repo/.gitignore': 'old.ts\n',
    'src/repo/old.ts': uses('../ui/page'),
  }),
  {
    name: 'a file that .gitignore takes back',
    files: { '.gitignore': 'src/repo/*\n!src/repo/user.ts\n', 'src/repo/user.ts': uses('../ui/page') },
    illegal: HIT,
  },
  {
    ...clean('generated code is judged by its path', uses('../ui/generated/client'), { '.gitignore': 'generated/\n' }),
    illegal: ['src/repo/user.ts -> src/ui/generated/client.ts'],
  },
  {
    ...clean('ignoring all .js excuses no missing file', uses('./gone.js'), { '.gitignore': '*.js\n' }),
    unresolved: UNRESOLVED,
  },
  clean('a package that is named like the folder of its importer', uses('repo'), {
    'package.json': json({ dependencies: { repo: '1' } }),
    'tsconfig.json': tsconfig({ baseUrl: 'src' }),
    'src/repo/index.ts': "import 'repo';",
  }),
  { ...clean('an alias that nothing declares', uses('@/ui/page')), unresolved: UNRESOLVED },
  {
    ...clean('missing file under a baseUrl', uses('src/ui/gone'), { 'tsconfig.json': tsconfig({ baseUrl: '.' }) }),
    unresolved: UNRESOLVED,
  },

  inWorkspace('workspace package, built', {
    ...workspace({ main: './dist/index.js', types: './dist/index.d.ts' }),
    ...built,
  }),
  inWorkspace('workspace package, built and committed', {
    ...workspace({ main: './dist/index.js' }),
    ...built,
    '.gitignore': '',
  }),
  inWorkspace(
    'workspace with conditions',
    workspace({ exports: { '.': { types: './dist/index.d.ts', import: './dist/esm/index.mjs' } } }),
  ),
  inWorkspace('workspace with no entry', workspace({})),
  inWorkspace('workspace bundle of another name', workspace({ main: './dist/shop-ui.cjs' })),
  inWorkspace('deep path into a workspace build', workspace({}, '@shop/ui/dist/index.js')),
  inWorkspace('relative path into a build', { ...workspace({}, '../../ui/dist/index.js'), ...built }),
  inWorkspace(
    'workspace subpath pattern',
    { ...workspace({ exports: { './*': './dist/*.js' } }, '@shop/ui/button'), 'packages/ui/src/button.tsx': '' },
    ['packages/repo/src/user.ts -> packages/ui/src/button.tsx'],
  ),
  inWorkspace('pnpm workspace', {
    ...workspace({}),
    'package.json': '{}',
    'pnpm-workspace.yaml': "packages:\n  # all\n  - 'packages/**'\ncatalog:\n  a: 1\n",
  }),
  inWorkspace('pnpm workspace as a flow list', {
    ...workspace({}),
    'package.json': '{}',
    'pnpm-workspace.yaml': 'packages: [packages/*]\n',
  }),
  inWorkspace('yarn workspace', {
    ...workspace({}),
    'package.json': json({ workspaces: { packages: ['./packages/*/'] } }),
  }),
  inWorkspace('a file: dependency', {
    ...workspace({}),
    'package.json': '{}',
    'packages/repo/package.json': json({ dependencies: { '@shop/ui': 'file:../ui' } }),
  }),
  inWorkspace(
    'another major version comes from the registry',
    {
      ...workspace({ version: '2.0.0' }),
      'packages/repo/package.json': json({ dependencies: { '@shop/ui': '^1.0.0' } }),
    },
    [],
  ),
]);
