import { expect, test } from 'vitest';
import { extractImports } from '../../packages/api/structure.js';
import { makeProject, type Files } from '../support/project.js';
import { clean, hit, json, testCases, tsconfig, uses, workspace, WORKSPACE_HIT } from './cases.js';

const USER = 'src/repo/user.ts';
const using = (name: string) => ({ 'package.json': { name: 'subject', dependencies: { [name]: '1' } } });
const unresolved = (name: string, text: string, files: Files) => ({ ...clean(name, text, files), unresolved: [USER] });
const decorated = (name: string, member: string, cycles: number, options = {}) => ({
  ...clean(
    `decorator metadata: ${name}`,
    `import { Cart } from './cart';\ndeclare const at: any;\n@at export class User { ${member} }`,
    {
      'tsconfig.json': tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true, ...options }),
      'src/repo/cart.ts': "import { User } from './user';\nexport class Cart { user = new User(); }",
    },
  ),
  cycles,
});
const cycleThrough = (text: string) => clean(text, text, { 'src/repo/back.ts': "import './user';" });

testCases([
  hit('require behind a cast', "export const a = (require as any)('../ui/page');"),
  hit('require in parentheses', "export const a = (require)('../ui/page');"),
  { name: 'a trailing slash', files: workspace({ main: 'dist/index.js' }, '@shop/ui/'), illegal: WORKSPACE_HIT },

  cycleThrough("import text from './back.ts?raw'; text;"),
  cycleThrough("import Worker from './back?worker&inline'; Worker;"),
  cycleThrough("import.meta.glob('./*.ts', { eager: true, query: '?raw' });"),
  { ...cycleThrough("import.meta.glob('./*.ts', { eager: true });"), cycles: 1 },
  cycleThrough("export const a = 1; export * as User from './user';"),
  decorated('an undecorated method', 'pay(cart: Cart) {}', 0),
  decorated('a type argument', '@at carts!: Promise<Cart>;', 0),
  decorated('a nullable type, strict', '@at cart!: Cart | null;', 0, { strict: true }),
  decorated('a nullable type, loose', '@at cart!: Cart | null;', 1),
  decorated('a constructor', 'constructor(private cart: Cart) {}', 1),
  decorated('a property', '@at cart!: Cart;', 1),
  decorated('beside a decorated parameter', 'pay(@at sum: number): Cart { throw sum; }', 1),

  clean('a scaled image', "require('./logo.png');", { ...using('expo'), 'src/repo/logo@3x.png': '' }),
  unresolved('a scaled image on the web', "require('./logo.png');", { 'src/repo/logo@3x.png': '' }),

  hit("SvelteKit's alias", uses('$ui/page'), {
    ...using('@sveltejs/kit'),
    'svelte.config.js': "export default { kit: { alias: { '$ui/*': 'src/ui/*' } } };",
  }),
  hit("SvelteKit's library folder", uses('$lib/page'), {
    ...using('@sveltejs/kit'),
    'svelte.config.js': "export default { kit: { files: { lib: 'src/ui' } } };",
  }),
  clean("another route's types", "import type { PageData } from '../routes/$types';"),
  clean('what Nuxt brings along', "import 'vue-router';", using('nuxt')),
  hit("Nuxt's source folder", uses('~/page'), {
    ...using('nuxt'),
    'nuxt.config.ts': "export default defineNuxtConfig({ srcDir: 'src/ui/' });",
  }),
  hit("Nuxt's alias", uses('#ui/page'), {
    ...using('nuxt'),
    'nuxt.config.ts': "export default { alias: { '#ui': fileURLToPath(new URL('./src/ui', import.meta.url)) } };",
  }),

  hit("Deno's import map", uses('@/ui/page.ts'), { 'deno.jsonc': json({ imports: { '@/': './src/' } }) }),
  hit("Deno's workspace", uses('@shop/ui/page'), {
    'deno.json': { workspace: ['./src/*'] },
    'src/ui/deno.json': { name: '@shop/ui', exports: { './page': './page.ts' } },
  }),
  clean("Deno's packages", "import 'zod/mini';\nimport 'jsr:@std/path@1';", {
    'deno.json': { imports: { zod: 'npm:zod@4' } },
  }),

  clean('a declared module', "import '~build/time';", { 'env.d.ts': "declare module '~build/*';" }),
  unresolved('a module that is only added to', "import '~build/time';", {
    'env.d.ts': "export {};\ndeclare module '~build/time' {}",
  }),
  clean('types from a declared pattern under an alias', "import type { Data } from '@/data/';", {
    'tsconfig.json': tsconfig({ paths: { '@/*': ['./src/*'] } }),
    'env.d.ts': "declare module '@/data/*';",
  }),
  unresolved('a missing file of a declared kind', "import '@/logo.svg';", {
    'tsconfig.json': tsconfig({ paths: { '@/*': ['./src/*'] } }),
    'env.d.ts': "declare module '*.svg';",
  }),

  hit('the only tsconfig with paths', uses('@/ui/page'), {
    'tsconfig.json': tsconfig({}),
    'tsconfig.web.json': tsconfig({ paths: { '@/*': ['./src/*'] } }),
  }),
  unresolved('a tsconfig with paths for other files', uses('@/ui/page'), {
    'tsconfig.json': tsconfig({}),
    'tsconfig.web.json': tsconfig({ paths: { '@/*': ['./src/*'] } }, { include: ['web'] }),
  }),
]);

test.for<[string, Files, string[]]>([
  ['a.ts', using('react-native'), ['menu.ts', 'menu.ios.ts', 'menu.native.ts']],
  ['a.ios.ts', using('react-native'), ['menu.ios.ts']],
  ['a.android.ts', using('react-native'), ['menu.native.ts']],
  ['a.web.ts', using('react-native'), ['menu.ts']],
  ['a.ts', {}, ['menu.ts']],
  ['a.tv.ts', { 'tsconfig.json': tsconfig({ moduleSuffixes: ['.tv', ''] }) }, ['menu.tv.ts']],
])('%s reaches the variants of its platforms, with %j', ([importer, files, targets]) => {
  const variants = Object.fromEntries(['', '.ios', '.native', '.tv'].map((suffix) => [`menu${suffix}.ts`, '']));
  const root = makeProject({ ...files, ...variants, [importer]: "import './menu';" });
  expect(extractImports(importer, { root }).map(({ target }) => target)).toEqual(targets);
});
