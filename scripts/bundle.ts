import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { withEagerInitialisers } from './eager-initialisers.js';
import { writeLicences } from './licences.js';
import { otherCommands } from './registries.js';
import { skipIndexes } from './skip-indexes.js';

interface Manifest {
  version: string;
  dependencies: Record<string, string>;
  peerDependencies: Record<string, string>;
}

const ENTRIES = {
  index: 'packages/api/index.ts',
  eslint: 'packages/eslint-plugin/index.ts',
  vitest: 'packages/api/vitest/index.ts',
};

/** What is imported from these is on the hot path, where one more file to load costs more than the work. */
const BUNDLED_DEPENDENCIES = ['valibot'];

/** esbuild escapes strings but not regular expressions. ASCII source loads in half the memory and needs no decoding. */
function inAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Spares each start some milliseconds: esbuild would copy all properties of a built-in for every default import. */
const LIGHT_BUILT_INS: Readonly<Record<string, string>> = {
  'node:fs': "export default require('node:fs');",
  'node:path': "export default require('node:path');",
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
      plugins: [skipIndexes],
      outdir: 'dist',
      chunkNames: 'chunks/[name]-[hash]',
      // Bundled CommonJS libraries require built-ins.
      banner: {
        js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
      },
    }),
    build({
      ...shared,
      entryPoints: { quick: 'packages/cli/main.ts', helper: 'packages/cli/helper-launcher.ts' },
      format: 'cjs',
      outdir: 'dist',
      outExtension: { '.js': '.cjs' },
      banner: { js: "'use strict';" },
      define: { ...shared.define, 'import.meta.url': '__filename' },
      plugins: [skipIndexes, lightBuiltIns],
      supported: { 'dynamic-import': false },
      minify: !readable,
      lineLimit: 200,
    }),
    build({
      ...shared,
      entryPoints: ['packages/cli/launcher.ts'],
      format: 'cjs',
      outfile: 'dist/cli.cjs',
      banner: { js: '#!/usr/bin/env node' },
    }),
  ]);
  fs.writeFileSync('dist/quick.cjs', withEagerInitialisers(inAscii(fs.readFileSync('dist/quick.cjs', 'utf8'))));
  fs.chmodSync('dist/cli.cjs', 0o755);
  writeLicences(built.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {})));
}
