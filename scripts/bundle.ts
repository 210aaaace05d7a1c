import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { writeBytecode } from './bytecode.js';
import { writeLicences } from './licences.js';
import { otherCommands } from './registries.js';

interface Manifest {
  version: string;
  dependencies: Record<string, string>;
  peerDependencies: Record<string, string>;
}

const ENTRIES = {
  index: 'packages/api/index.ts',
  eslint: 'packages/eslint-plugin/index.ts',
  vitest: 'packages/vitest/index.ts',
};

/** What is imported from these is on the hot path, where one more file to load costs more than the work. */
const BUNDLED_DEPENDENCIES = ['valibot', 'oxc-parser'];

/** esbuild escapes strings but not regular expressions. ASCII source loads in half the memory and needs no decoding. */
function inAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/**
 * Spares each start some milliseconds: esbuild would copy all properties of a built-in for every default import,
 * and `node:module` brings the module loader with it, though most runs need only `require`.
 */
const LIGHT_BUILT_INS: Readonly<Record<string, string>> = {
  'node:fs': "export default require('node:fs');",
  'node:path': "export default require('node:path');",
  'node:module': `
    export const createRequire = (from) => (from === __filename ? ownRequire : require('node:module').createRequire(from));
    export const isBuiltin = (name) => require('node:module').isBuiltin(name);`,
};

const lightBuiltIns: Plugin = {
  name: 'light-built-ins',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path, kind }) =>
      kind === 'import-statement' && path in LIGHT_BUILT_INS ? { path, namespace: 'light' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'light' }, ({ path }) => ({ contents: LIGHT_BUILT_INS[path] }));
  },
};

/** Most quick runs read no tree from the parser's memory, and the code for it would make the bundle an eighth larger. */
const TREE_READER = 'oxc-parser/src-js/generated/deserialize/ts.js';

const lateTreeReader: Plugin = {
  name: 'late-tree-reader',
  setup(bundler) {
    bundler.onResolve({ filter: /deserialize/ }, ({ path }) =>
      path === TREE_READER ? { path, namespace: 'late' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'late' }, () => ({
      contents: `
        let reader;
        export const deserialize = (...args) => (reader ??= ownRequire('./tree-reader.cjs')).deserialize(...args);`,
    }));
  },
};

function sourceHash(): string {
  const hash = createHash('sha1').update(fs.readFileSync('package.json'));
  for (const folder of ['packages', 'rules', 'presets']) {
    const files = fs
      .readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((file) => /(?<!\.test)\.ts$/.test(file));
    for (const file of files.sort()) hash.update(fs.readFileSync(`${folder}/${file}`));
  }
  return hash.digest('hex').slice(0, 12);
}

/** `readable` keeps the names of functions, for profiles. */
export async function bundle(readable: boolean): Promise<void> {
  const { version, dependencies, peerDependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8')) as Manifest;
  const shared: BuildOptions = {
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    mainFields: ['module', 'main'],
    external: Object.keys({ ...dependencies, ...peerDependencies }).filter(
      (name) => !BUNDLED_DEPENDENCIES.includes(name),
    ),
    define: { __VERSION__: JSON.stringify(version), __BUILD_ID__: JSON.stringify(sourceHash()) },
    logLevel: 'warning',
    metafile: true,
  };
  const commands = Object.fromEntries(
    otherCommands().map((name) => [`commands/${name}`, `packages/cli/commands/${name}.ts`]),
  );
  const built = await Promise.all([
    build({
      ...shared,
      entryPoints: { ...ENTRIES, ...commands },
      format: 'esm',
      splitting: true,
      outdir: 'dist',
      chunkNames: 'chunks/[name]-[hash]',
      // Bundled CommonJS libraries require built-ins.
      banner: {
        js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
      },
    }),
    build({
      ...shared,
      entryPoints: ['packages/cli/main.ts'],
      format: 'cjs',
      outfile: 'dist/quick.cjs',
      define: { ...shared.define, 'import.meta.url': '__filename' },
      banner: {
        js: "(function (module, require, __filename) {\n'use strict';\nconst ownRequire = require;",
      },
      footer: { js: '})' },
      plugins: [lightBuiltIns, lateTreeReader],
      supported: { 'dynamic-import': false },
      minify: !readable,
      lineLimit: 200,
    }),
    build({
      ...shared,
      entryPoints: [TREE_READER],
      format: 'cjs',
      outfile: 'dist/tree-reader.cjs',
      minify: !readable,
      lineLimit: 200,
    }),
    build({
      ...shared,
      entryPoints: { cli: 'packages/cli/launcher.ts', helper: 'packages/cli/helper-launcher.ts' },
      format: 'cjs',
      outdir: 'dist',
      outExtension: { '.js': '.cjs' },
      plugins: [lightBuiltIns],
      banner: { js: '#!/usr/bin/env node' },
    }),
  ]);
  fs.writeFileSync('dist/quick.cjs', inAscii(fs.readFileSync('dist/quick.cjs', 'utf8')));
  fs.chmodSync('dist/cli.cjs', 0o755);
  writeLicences(built.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {})));
  await writeBytecode();
}
