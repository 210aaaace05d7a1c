import fs from 'node:fs';
import { bundle } from './bundle.js';
import { writeDeclarations } from './declarations.js';
import { writeGraphPage } from './graph-page.js';
import { writeRegistries } from './registries.js';

const withTypes = !process.argv.includes('--no-types');

for (const entry of fs.existsSync('dist') ? fs.readdirSync('dist') : []) {
  if (withTypes || entry !== 'types') fs.rmSync(`dist/${entry}`, { recursive: true });
}
writeRegistries();
await writeGraphPage();
await bundle(process.argv.includes('--readable'));
// The catalog can be imported only once its registry is written.
const { configJsonSchema } = await import('./json-schema.js');
fs.writeFileSync('schema.json', `${JSON.stringify(configJsonSchema(), null, 2)}\n`);
if (withTypes) writeDeclarations();
