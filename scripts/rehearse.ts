// Arguments: the quick bundle, then command lines with one argument to a line. Stores the bytecode that they needed.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { bytecodeFile, loadQuickBundle } from '../packages/cli/quick-bundle.js';

const [bundle = '', ...lines] = process.argv.slice(2);
const runs = lines.map((line) => line.split('\n'));
const { script, main } = loadQuickBundle(bundle, runs[0] ?? [], createRequire(bundle));
for (const args of runs) await main(args, (name) => Promise.reject(new Error(`${name} is no quick command.`)));
fs.writeFileSync(bytecodeFile(bundle, runs[0] ?? []), script.createCachedData());
