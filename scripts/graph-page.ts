import fs from 'node:fs';
import { buildSync } from 'esbuild';

function minified(entry: string): string {
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    write: false,
  });
  return JSON.stringify(outputFiles[0]?.text.trim());
}

/** Turns the graph page's script and style into strings, which `graph --format html` puts into the page. */
export function writeGraphPage(): void {
  fs.writeFileSync(
    'packages/graph/page-assets.generated.ts',
    '// Written by the build from packages/graph/page. Do not edit.\n' +
      `export const script: string = ${minified('packages/graph/page/main.ts')};\nexport const style: string = ${minified('packages/graph/page/style.css')};\n`,
  );
}
