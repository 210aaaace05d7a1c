// Run by the build in a process of its own: V8 stores bytecode only for the functions that have run.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { bytecodeFile, loadQuickBundle } from '../packages/cli/quick-bundle.js';

const bundle = path.resolve('dist/quick.cjs');
const root = fs.mkdtempSync(path.join(os.tmpdir(), 'harness-verify-build-'));
const users = 'src/domains/users';
try {
  fs.cpSync('fixtures/shop', root, { recursive: true });
  fs.writeFileSync(`${root}/.gitignore`, 'dist\n');
  fs.writeFileSync(`${root}/golden.json`, '{ "extends": ["./harness-verify.config.json", "six-layers", "golden"] }');
  process.chdir(root);
  const { script, main } = loadQuickBundle(bundle);
  const runs = [
    ['check'],
    ['check', '--json'],
    ['check', '--config', 'golden.json'],
    ['--action', `create file ${users}/types/role.ts`],
    ['--action', `import ${users}/repo/user-repo.ts from ${users}/ui/UserPage.tsx`],
    ['hook', '--root', root],
  ];
  for (const args of runs) await main(args, (name) => Promise.reject(new Error(`${name} is no quick command.`)));
  fs.writeFileSync(bytecodeFile(bundle), script.createCachedData());
} finally {
  process.chdir(os.tmpdir());
  fs.rmSync(root, { recursive: true, force: true });
}
