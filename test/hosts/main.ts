// `npm run test:hosts [-- vitest arguments]`: installs the hosts, then runs *.live.ts with no network but loopback.
import { spawnSync } from 'node:child_process';
import { installHosts } from './installation.js';
import { isolated } from './isolation.js';

if (process.platform !== 'linux') throw new Error('The hosts are run in a network namespace, which needs Linux.');
installHosts();
const vitest = [process.execPath, 'node_modules/vitest/vitest.mjs', 'run', '--config', 'test/hosts/vitest.config.ts'];
process.exitCode = spawnSync(...isolated([...vitest, ...process.argv.slice(2)]), { stdio: 'inherit' }).status ?? 1;
