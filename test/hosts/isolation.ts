import os from 'node:os';

/** A program and arguments that run a command in a network namespace of its own, with only loopback. */
export function isolated(command: string[]): [string, string[]] {
  const asRoot = process.getuid?.() === 0 ? [] : ['--map-root-user'];
  return ['unshare', ['--net', ...asRoot, 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh', ...command]];
}

export function assertIsolated() {
  if (Object.keys(os.networkInterfaces()).join() !== 'lo')
    throw new Error('A real host may start only where there is no network. Use `npm run test:hosts`.');
}
