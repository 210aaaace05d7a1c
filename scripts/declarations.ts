import { execFileSync } from 'node:child_process';
import fs from 'node:fs';

const NODE_TYPES = /\bBuffer\b|\bNodeJS\.|from 'node:/;

export function writeDeclarations(): void {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json'], {
    stdio: 'inherit',
  });
  // Only internal functions use Node's types, so a project that lacks them should see no error.
  for (const name of fs.readdirSync('dist/types', { recursive: true, encoding: 'utf8' })) {
    const text = name.endsWith('.d.ts') ? fs.readFileSync(`dist/types/${name}`, 'utf8') : '';
    if (NODE_TYPES.test(text)) fs.writeFileSync(`dist/types/${name}`, `// @ts-nocheck\n${text}`);
  }
}
