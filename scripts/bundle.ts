import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { build, type BuildOptions } from 'esbuild';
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

const SAMPLE_WRITE = JSON.stringify({
  hook_event_name: 'PreToolUse',
  tool_name: 'Write',
  tool_input: { file_path: 'src/domains/users/ui/Menu.tsx', content: "import { getUser } from '../service';\n" },
});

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
      banner: { js: "'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
      supported: { 'dynamic-import': false },
      // Without comments the bundle is ASCII, which V8 holds in half the memory. Names stay for stack traces.
      minifyWhitespace: true,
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
  fs.chmodSync('dist/cli.cjs', 0o755);
  writeLicences(built.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {})));
  await build({ ...shared, entryPoints: ['scripts/bytecode.ts'], format: 'esm', outfile: 'dist/bytecode.js' });
  execFileSync(process.execPath, ['dist/bytecode.js'], { input: SAMPLE_WRITE, stdio: ['pipe', 'ignore', 'inherit'] });
  fs.rmSync('dist/bytecode.js');
}
