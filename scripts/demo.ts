import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

const { bin } = JSON.parse(fs.readFileSync('package.json', 'utf8')) as { bin: Record<string, string> };

/** Each step with the exit code that it is meant to show. */
const STEPS: readonly [args: string[], exitCode: number][] = [
  [['check'], 1],
  [['--action', 'create file src/domains/users/types/role.ts'], 0],
  [['--action', 'import src/domains/users/ui from src/domains/users/repo'], 1],
  [['explain', 'src/domains/users/ui/UserPage.tsx'], 0],
];

process.stdout.write('The project in fixtures/shop has two bad imports.\n');
for (const [args, exitCode] of STEPS) {
  process.stdout.write(`\n$ harness-verify ${args.map((arg) => (arg.includes(' ') ? `"${arg}"` : arg)).join(' ')}\n`);
  const command = [bin['harness-verify'] ?? '', ...args, '--root', 'fixtures/shop', '--no-cache'];
  const { status } = spawnSync(process.execPath, command, { stdio: 'inherit' });
  if (status !== exitCode) process.exitCode = 1;
}
