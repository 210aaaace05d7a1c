import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { build } from 'esbuild';
import type { RunKind } from '../packages/cli/quick-bundle.js';

const USERS = 'src/domains/users';

/** For each kind of run, command lines that take its usual paths. */
const REHEARSALS: Record<RunKind, string[][]> = {
  check: [['check'], ['check'], ['check', '--json', '--rule', 'layer-imports']],
  action: [
    ['--action', `create file ${USERS}/types/role.ts`],
    ['--action', `import ${USERS}/repo/user-repo.ts from ${USERS}/service/index.ts`],
  ],
  // From here on, `golden` is on.
  hook: [['hook']],
  helper: [['check', '--no-cache', '--rule', 'prefer-shared-utils', '--rule', 'one-concept-per-file']],
};

const SAMPLE_WRITE = JSON.stringify({
  hook_event_name: 'PreToolUse',
  tool_name: 'Write',
  tool_input: {
    file_path: `${USERS}/ui/Menu.tsx`,
    content: "import { getUser } from '../service';\nexport function menu() { return getUser('1'); }\n",
  },
});

/** V8 stores bytecode only for functions that have run, so the quick commands are rehearsed on the example project. */
export async function writeBytecode(): Promise<void> {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'harness-verify-build-'));
  try {
    const rehearse = path.join(home, 'rehearse.mjs');
    await build({
      entryPoints: ['scripts/rehearse.ts'],
      bundle: true,
      platform: 'node',
      format: 'esm',
      outfile: rehearse,
    });
    const cwd = path.join(home, 'shop');
    fs.cpSync('fixtures/shop', cwd, { recursive: true });
    fs.writeFileSync(`${cwd}/.gitignore`, 'dist\n');
    for (const [kind, runs] of Object.entries(REHEARSALS)) {
      if (kind === 'hook') {
        fs.renameSync(`${cwd}/harness-verify.config.json`, `${cwd}/layers.json`);
        fs.writeFileSync(`${cwd}/harness-verify.config.json`, '{ "extends": ["./layers.json", "golden"] }');
      }
      const args = [rehearse, path.resolve('dist/quick.cjs'), kind, ...runs.map((run) => run.join('\n'))];
      execFileSync(process.execPath, args, { cwd, input: SAMPLE_WRITE, stdio: ['pipe', 'ignore', 'inherit'] });
    }
  } finally {
    fs.rmSync(home, { recursive: true, force: true });
  }
}
