import path from 'node:path';
import fc from 'fast-check';
import type { Files } from './project.js';

export const LAYERS = ['types', 'repo', 'service', 'ui'];

export const SET_UP: Files = {
  'package.json': { name: 'app', imports: { '#*': './src/*.ts' }, exports: { './*': './src/*.ts' } },
  'tsconfig.json': { compilerOptions: { baseUrl: '.', paths: { '@/*': ['./src/*'] } } },
  'harness-verify.config.json': { layers: LAYERS.map((name) => ({ name, files: [`src/${name}/**`] })) },
};

/** Ways to name a file, given without "src/" and its extension. */
export const SPELLINGS: ((from: string, to: string) => string)[] = [
  (from, to) => `./${path.posix.relative(path.posix.dirname(from), to)}`,
  (from, to) => `./${path.posix.relative(path.posix.dirname(from), to)}.js`,
  (from, to) => `./x/../${path.posix.relative(path.posix.dirname(from), to)}.ts?v=2`,
  (_, to) => `@/${to}`,
  (_, to) => `src/${to}`,
  (_, to) => `#${to}`,
  (_, to) => `app/${to}`,
];

/** Ways to load a module while the importer loads. */
export const EAGER_FORMS: ((specifier: string, index: number) => string)[] = [
  (specifier) => `import '${specifier}';`,
  (specifier, index) => `import { value as v${index} } from "${specifier}"`,
  (specifier, index) => `import * as v${index} /* all */ from\n'${specifier}';`,
  (specifier) => `export {} from '${specifier}';`,
  (specifier) => `void 0; require(\`${specifier}\`);`,
  (specifier, index) => `import v${index} = require('${specifier}');`,
];

export const moduleName = fc
  .tuple(fc.constantFrom(...LAYERS), fc.constantFrom('a', 'b', 'deep/c'))
  .map((parts) => parts.join('/'));

export const edge = fc.record({
  from: moduleName,
  to: moduleName,
  spelling: fc.nat(SPELLINGS.length - 1),
  form: fc.nat(EAGER_FORMS.length - 1),
});

export type Edge = typeof edge extends fc.Arbitrary<infer Value> ? Value : never;

export function moduleText(name: string, edges: Edge[]) {
  const lines = edges
    .filter(({ from }) => from === name)
    .map(({ to, spelling, form }, index) => EAGER_FORMS[form]!(SPELLINGS[spelling]!(name, to), index));
  return `${lines.join('\n')}\nexport const value = 1;\n`;
}

export function sourcesOf(edges: Edge[]): Files {
  return Object.fromEntries(
    edges.flatMap(({ from, to }) => [from, to]).map((name) => [`src/${name}.ts`, moduleText(name, edges)]),
  );
}
