import fs from 'node:fs';
import { build } from 'esbuild';
import { skipIndexes } from './skip-indexes.js';

async function minified(entry: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    plugins: [skipIndexes],
    minify: true,
    format: 'iife',
    target: 'es2022',
    write: false,
  });
  return JSON.stringify(outputFiles[0]?.text.trim());
}

/** Turns the graph page's script and style into strings, which `graph --format html` puts into the page. */
export async function writeGraphPage(): Promise<void> {
  fs.writeFileSync(
    'packages/report/graph/page-assets.generated.ts',
    '// Written by the build from packages/report/graph/page. Do not edit.\n' +
      `export const script: string = ${await minified('packages/report/graph/page/main.ts')};\nexport const style: string = ${await minified('packages/report/graph/page/style.css')};\n`,
  );
}
