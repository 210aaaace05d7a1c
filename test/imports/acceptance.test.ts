import { clean, hit, HIT, json, testCases, tsconfig, uses, workspace, WORKSPACE_HIT } from './cases.js';

testCases([
  // Ways to write an import
  hit('static import', uses('../ui/page')),
  hit('side-effect import', "import '../ui/page';\n"),
  hit('named re-export', "export { page } from '../ui/page';\n"),
  hit('star re-export', "export * from '../ui/page';\n"),
  hit('type-only import', "import type { Props } from '../ui/page';\nexport type P = Props;\n"),
  hit('import type in a type position', "export type P = import('../ui/page').Props;\n"),
  hit('dynamic import', "export const load = () => import('../ui/page');\n"),
  hit('dynamic import of a plain template', 'export const load = () => import(`../ui/page`);\n'),
  hit('require', "export const { page } = require('../ui/page');\n"),
  hit('import equals require', "import ui = require('../ui/page');\nexport const used = ui.page;\n"),
  hit('triple-slash reference', '/// <reference path="../ui/page.ts" />\nexport {};\n'),
  hit('import.meta.glob', "export const pages = import.meta.glob('../ui/*.ts');\n"),
  hit('worker by URL', "export const w = new Worker(new URL('../ui/page.ts', import.meta.url));\n"),
  hit('import after a syntax error', "const broken = ;\nimport { page } from '../ui/page';\n"),
  {
    name: 'JSDoc @import',
    files: { 'src/repo/user.js': "/** @import { Props } from '../ui/page.js' */\nexport const used = 1;\n" },
    illegal: ['src/repo/user.js -> src/ui/page.ts'],
  },
  {
    name: 'JSX in a .js file',
    files: { 'src/repo/user.js': "import { page } from '../ui/page';\nexport const A = () => <p>it's {page}</p>;\n" },
    illegal: ['src/repo/user.js -> src/ui/page.ts'],
  },
  clean(
    'import in a comment or string',
    "// import { page } from '../ui/page';\nexport const s = \"import x from '../ui/page'\";\n",
  ),
  clean('method called require', "declare const rules: any;\nexport const r = rules.require('../ui/page');\n"),

  // Specifiers
  hit('.js names a .ts file', uses('../ui/page.js')),
  hit('roundabout relative path', uses('./../repo/../ui/./page')),
  hit('query suffix', "import text from '../ui/page.ts?raw';\nexport const used = text;\n"),
  {
    name: 'folder index',
    files: { 'src/repo/user.ts': uses('../ui'), 'src/ui/index.tsx': 'export const page = 1;\n' },
    illegal: ['src/repo/user.ts -> src/ui/index.tsx'],
  },
  {
    name: 'stylesheet',
    files: { 'src/repo/user.ts': "import '../ui/page.css';\n", 'src/ui/page.css': 'p {}\n' },
    illegal: ['src/repo/user.ts -> src/ui/page.css'],
  },
  clean(
    'built-ins and a declared package that is not installed',
    "import 'node:test';\nimport 'fs';\nimport 'zod/v4';\n",
    {
      'package.json': json({ name: 'subject', dependencies: { zod: '4' } }),
    },
  ),
  { name: 'missing local file', files: { 'src/repo/user.ts': uses('./gone') }, unresolved: ['src/repo/user.ts'] },

  // tsconfig and package.json
  hit('paths without baseUrl', uses('@/ui/page'), { 'tsconfig.json': tsconfig({ paths: { '@/*': ['./src/*'] } }) }),
  hit('baseUrl alone', uses('src/ui/page'), { 'tsconfig.json': tsconfig({ baseUrl: '.' }) }),
  hit('paths inherited, with comments', uses('@/ui/page'), {
    'tsconfig.json': '{\n  // shared\n  "extends": "./config/base",\n}\n',
    'config/base.json': tsconfig({ paths: { '@/*': ['../src/*'] } }),
  }),
  hit('paths in a referenced project', uses('@/ui/page'), {
    'tsconfig.json': json({ files: [], references: [{ path: './tsconfig.app.json' }] }),
    'tsconfig.app.json': tsconfig({ composite: true, paths: { '@/*': ['./src/*'] } }, { include: ['src'] }),
  }),
  hit('package.json imports', uses('#ui/page'), {
    'package.json': json({ name: 'subject', type: 'module', imports: { '#ui/*': './src/ui/*.ts' } }),
  }),
  {
    name: 'one alias, two tsconfigs',
    files: {
      'a/tsconfig.json': tsconfig({ paths: { '@/*': ['./ui/*'] } }),
      'a/ui/page.ts': 'export const page = 1;\n',
      'a/repo/user.ts': uses('@/page'),
      'b/tsconfig.json': tsconfig({ paths: { '@/*': ['./repo/*'] } }),
      'b/repo/page.ts': 'export const page = 1;\n',
      'b/repo/user.ts': uses('@/page'),
    },
    illegal: ['a/repo/user.ts -> a/ui/page.ts'],
  },
  {
    name: 'alias to a missing file',
    files: { 'tsconfig.json': tsconfig({ paths: { '@/*': ['./src/*'] } }), 'src/repo/user.ts': uses('@/repo/gone') },
    unresolved: ['src/repo/user.ts'],
  },

  // Workspaces
  {
    name: 'workspace package, linked',
    files: { ...workspace({ exports: './src/index.ts' }), 'node_modules/@shop/ui': { link: '../../packages/ui' } },
    illegal: WORKSPACE_HIT,
  },
  {
    name: 'workspace package, nothing installed',
    files: workspace({ exports: './src/index.ts' }),
    illegal: WORKSPACE_HIT,
  },
  { name: 'workspace package, not built', files: workspace({ main: './dist/index.js' }), illegal: WORKSPACE_HIT },
  clean('node_modules is not project code', 'export {};\n', {
    'node_modules/dep/repo/a.js': "import '../ui/b.js';\n",
    'node_modules/dep/ui/b.js': "import '../repo/a.js';\n",
  }),

  // Component files
  {
    name: 'Vue script with > in an attribute',
    files: {
      'src/repo/List.vue': `<script setup lang="ts" generic="T extends Array<string>">\nimport { page } from '../ui/page';\n</script>\n<template>{{ page }}</template>\n`,
    },
    illegal: ['src/repo/List.vue -> src/ui/page.ts'],
  },
  {
    name: 'Svelte import used only in markup',
    files: {
      'src/repo/List.svelte': `<script lang="ts">\n/* import nothing */\nimport { page } from '../ui/page';\n</script>\n<p>{page}</p>\n`,
    },
    illegal: ['src/repo/List.svelte -> src/ui/page.ts'],
  },
  {
    name: 'Astro front matter',
    files: { 'src/repo/list.astro': "---\nimport { page } from '../ui/page';\n---\n<p>{page}</p>\n" },
    illegal: ['src/repo/list.astro -> src/ui/page.ts'],
  },

  // Files and paths as people save them
  hit('byte-order mark and CRLF', '\uFEFF' + uses('../ui/page').replaceAll('\n', '\r\n')),
  hit('UTF-16', Buffer.from('\uFEFF' + uses('../ui/page'), 'utf16le')),
  {
    name: 'brackets, parentheses and spaces in folders',
    files: { 'src/(shop)/repo/[id]/my user.ts': uses('../../../ui/page') },
    illegal: ['src/(shop)/repo/[id]/my user.ts -> src/ui/page.ts'],
  },
  { ...hit('run from a subfolder', uses('../ui/page')), cwd: 'src' },
  { name: 'a test may import any layer', files: { 'src/repo/user.test.ts': uses('../ui/page') } },

  // Barrels and cycles
  {
    name: 'barrel outside every layer',
    files: { 'src/all.ts': "export * from './ui/page';\n", 'src/repo/user.ts': uses('../all') },
    reexported: HIT,
  },
  clean('barrel, but a legal name from it', "import { row } from '../all';\nexport const used = row;\n", {
    'src/all.ts': "export * from './ui/page';\nexport * from './repo/row';\n",
    'src/repo/row.ts': 'export const row = 1;\n',
  }),
  {
    name: 'cycle through side-effect imports',
    files: {
      'src/repo/a.ts': "import './b';\n",
      'src/repo/b.ts': "import './c';\n",
      'src/repo/c.ts': "import './a';\n",
    },
    cycles: 1,
  },
  {
    name: 'a type-only edge closes no cycle',
    files: {
      'src/repo/a.ts': "import { b } from './b';\nexport type A = typeof b;\n",
      'src/repo/b.ts': "export type { A } from './a';\nexport const b = 1;\n",
    },
  },
]);
