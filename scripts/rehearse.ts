// Arguments: the quick bundle, a kind of run, then command lines with one argument to a line.
// Stores the bytecode that they needed.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { bytecodeFile, loadQuickBundle, type RunKind } from '../packages/cli/quick-bundle.js';

const [bundle = '', kind, ...lines] = process.argv.slice(2) as [string, RunKind, ...string[]];
const load = createRequire(bundle);
// V8 takes bytecode only under the flags that it was made with, and only a helper thread starts after they are set.
if (kind !== 'helper') Object.assign(load('node:v8') as object, { setFlagsFromString: () => undefined });
const { script, exports } = loadQuickBundle(bundle, kind, load);
for (const line of lines)
  await exports.main(line.split('\n'), (name) => Promise.reject(new Error(`${name} is no quick command.`)));
fs.writeFileSync(bytecodeFile(bundle, kind), script.createCachedData());
