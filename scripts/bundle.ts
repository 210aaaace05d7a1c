import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { build, type BuildOptions } from 'esbuild';

interface Manifest {
  version: string;
  dependencies: Record<string, string>;
  peerDependencies: Record<string, string>;
}

const ENTRIES = {
  cli: 'packages/cli/main.ts',
  index: 'packages/api/index.ts',
  eslint: 'packages/eslint-plugin/index.ts',
  vitest: 'packages/vitest/index.ts',
};

/** On the hot path, where one more file to load costs more than the work. It is a dependency for its types. */
const BUNDLED_DEPENDENCIES = ['valibot'];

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
  };
  const entryPoints = Object.fromEntries(Object.entries(ENTRIES).filter(([, file]) => fs.existsSync(file)));
  await build({
    ...shared,
    entryPoints,
    format: 'esm',
    splitting: true,
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
  });
  fs.writeFileSync('dist/cli.js', `#!/usr/bin/env node\n${fs.readFileSync('dist/cli.js', 'utf8')}`, { mode: 0o755 });
  fs.chmodSync('dist/cli.js', 0o755);
}
