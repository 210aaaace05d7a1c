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

/** On the hot path, where one more file to load costs more than the work. It is a dependency for its types. */
const BUNDLED_DEPENDENCIES = ['valibot'];

/** esbuild escapes strings but not regular expressions. ASCII source loads in half the memory and needs no decoding. */
function inAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** For each default import of a CommonJS module, esbuild would copy all of its properties at start-up. */
const plainBuiltIns: Plugin = {
  name: 'plain-built-ins',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:(?:fs|path)$/ }, ({ path, kind }) =>
      kind === 'import-statement' ? { path, namespace: 'plain' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'plain' }, ({ path }) => ({
      contents: `export default require('${path}');`,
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

export async function bundle(): Promise<void> {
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
      define: { ...shared.define, 'import.meta.url': 'bundleUrl' },
      banner: {
        js: "(function (module, require, __filename) {\n'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;",
      },
      footer: { js: '})' },
      plugins: [plainBuiltIns],
      supported: { 'dynamic-import': false },
      // Names stay, for stack traces.
      minifyWhitespace: true,
      minifySyntax: true,
      lineLimit: 200,
    }),
    build({
      ...shared,
      entryPoints: ['packages/cli/launcher.ts'],
      format: 'cjs',
      outfile: 'dist/cli.cjs',
      plugins: [plainBuiltIns],
      banner: { js: '#!/usr/bin/env node' },
    }),
  ]);
  fs.writeFileSync('dist/quick.cjs', inAscii(fs.readFileSync('dist/quick.cjs', 'utf8')));
  fs.chmodSync('dist/cli.cjs', 0o755);
  writeLicences(built.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {})));
  await writeBytecode();
}
