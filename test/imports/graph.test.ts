import { clean, HIT, testCases, tsconfig, uses } from './cases.js';

const ROW = { 'src/repo/row.ts': 'export const row = 1;\n' };
const BOTH = { ...ROW, 'src/all.ts': "export * from './ui/page';\nexport * from './repo/row';\n" };
const through = (name: string, barrel: string, text = uses('../all'), files = {}) => ({
  ...clean(name, text, { 'src/all.ts': barrel, ...files }),
  reexported: HIT,
});
const pair = (name: string, a: string, cycles: number, files = {}) => ({
  name,
  files: { 'src/repo/a.ts': a, 'src/repo/b.ts': "import './a';\nexport class B {}\nexport interface I {}\n", ...files },
  cycles,
});

testCases([
  through('renamed on the way', "export { page as thing } from './ui/page';\n", "import { thing } from '../all';\n"),
  through('imported, then exported', "import { page } from './ui/page';\nexport { page };\n"),
  through(
    'as the default export',
    "import { page } from './ui/page';\nexport default page;\n",
    "import thing from '../all';\n",
  ),
  through('as a namespace', "export * as page from './ui/page';\n"),
  through('through two barrels', "export * from './more';\n", undefined, {
    'src/more.ts': "export { page } from './ui/page';\n",
  }),
  through(
    'CommonJS barrel',
    "module.exports = { ...require('./ui/page') };\n",
    "const { page } = require('../all');\n",
  ),
  through('a member of the whole module', BOTH['src/all.ts'], "import * as all from '../all';\nall.page;\n", ROW),
  through('the whole module passed on', BOTH['src/all.ts'], "import * as all from '../all';\nuse(all);\n", ROW),
  through('destructured from import()', BOTH['src/all.ts'], "const { page } = await import('../all');\n", ROW),
  {
    ...through('barrels that re-export each other', "export * from './more';\n", undefined, {
      'src/more.ts': "export * from './all';\nexport * from './ui/page';\n",
    }),
    cycles: 1,
  },
  clean('a legal member of the whole module', "import * as all from '../all';\nall.row;\n", BOTH),
  clean("the barrel's own name hides the star's", uses('../all'), {
    'src/all.ts': "export * from './ui/page';\nexport const page = 2;\n",
  }),
  clean('a name that is wrapped, not re-exported', "import { wrapped } from '../all';\n", {
    'src/all.ts': "import { page } from './ui/page';\nexport const wrapped = () => page;\n",
  }),

  pair('a value closes a cycle', "import { B } from './b';\nnew B();\n", 1),
  pair('extending a class closes one', "import { B } from './b';\nexport class A extends B {}\n", 1),
  pair('a top-level require closes one', "require('./b');\n", 1),
  pair('an eager glob closes one', "import.meta.glob('./b.ts', { eager: true });\n", 1),
  pair('a file that imports itself', "import './a';\n", 1),
  pair('import() closes none', "import('./b');\n", 0),
  pair('require in a function closes none', "export const f = () => require('./b');\n", 0),
  pair('inline type marks close none', "import { type B } from './b';\n", 0),
  pair('an unmarked interface closes none', "import { I } from './b';\n", 0),
  pair('a class used as a type closes none', "import { B } from './b';\nexport let b: B;\n", 0),
  pair('unless the compiler keeps the import', "import { B } from './b';\nexport let b: B;\n", 1, {
    'tsconfig.json': tsconfig({ verbatimModuleSyntax: true }),
  }),
  pair(
    'or decorator metadata needs the class',
    "import { B } from './b';\n@D() export class A { constructor(b: B) {} }\n",
    1,
    {
      'tsconfig.json': tsconfig({ emitDecoratorMetadata: true }),
    },
  ),
  pair('cycles that share a file are one cycle', "import './b';\nimport './c';\n", 1, {
    'src/repo/c.ts': "import './a';\n",
  }),
  pair('separate cycles are two', "import './b';\nimport './c';\n", 2, {
    'src/repo/c.ts': "import './d';\n",
    'src/repo/d.ts': "import './c';\n",
  }),
]);
