import type { ChildProcess, SpawnOptions } from 'node:child_process';
import nodePath from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type crossSpawn from 'cross-spawn';
import { errorCode, loadLibrary } from '../../engine/index.js';
import { inheritedEnvironment } from './config.js';
import { ProcessTree } from './process-tree.js';

export const DEFAULT_TIMEOUT = 600;

const GRACE_MS = 2000;
const DRAIN_MS = 250;
const HEARTBEAT_MS = 15_000;
const KEPT_CHARACTERS = 4 * 2 ** 20;
const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Text is for the shell, and is only ever what the project's own files hold. A list reaches a program as it is. */
type CommandLine = string | readonly string[];

/** How long a command may take, and who hears of its progress. */
export interface Supervision {
  /** In seconds. */
  timeout?: number | undefined;
  onProgress?: ((line: string) => void) | undefined;
  onOutput?: ((text: string) => void) | undefined;
}

export interface CommandOptions extends Supervision {
  cwd: string;
  input?: string | undefined;
  env?: NodeJS.ProcessEnv | undefined;
}

interface CommandResult {
  /** How it failed, such as "exited with 1". Undefined when it did not. */
  failure: string | undefined;
  exitCode: number | null;
  timedOut: boolean;
  started: boolean;
  /** The end of standard output, and of both streams together. Without colour codes. */
  stdout: string;
  output: string;
}

/** Runs a command in a process group of its own, so that a time limit or Ctrl-C ends all that it started. */
export async function runCommand(command: CommandLine, options: CommandOptions): Promise<CommandResult> {
  // It finds npm.cmd on Windows, and quotes the arguments for it.
  const spawn = loadLibrary<typeof crossSpawn>('cross-spawn');
  const [program = '', ...args] = typeof command === 'string' ? [command] : command;
  const settings: SpawnOptions = {
    cwd: options.cwd,
    env: environmentFor(options),
    shell: typeof command === 'string',
    detached: process.platform !== 'win32',
    stdio: [options.input === undefined ? 'ignore' : 'pipe', 'pipe', 'pipe'],
  };
  try {
    return await supervise(spawn(program, args, settings), program, options);
  } catch (error) {
    const cause = errorCode(error) === 'ENOENT' ? `${program} was not found` : `${errorCode(error) ?? String(error)}`;
    const failure = `could not be started: ${cause}`;
    return { failure, exitCode: null, timedOut: false, started: false, stdout: '', output: '' };
  }
}

/** With the installed packages' programs on the path, as in an npm script. */
function environmentFor({ cwd, env }: CommandOptions): NodeJS.ProcessEnv {
  const inherited = inheritedEnvironment();
  const folders: string[] = [];
  for (let folder = cwd; !folders.includes(folder); folder = nodePath.dirname(folder)) folders.push(folder);
  const key = Object.keys(inherited).find((name) => name.toUpperCase() === 'PATH') ?? 'PATH';
  const path = [...folders.map((folder) => nodePath.join(folder, 'node_modules', '.bin')), inherited[key]];
  // Started from inside node:test, a further node:test would report to that one and not to us.
  return { ...inherited, NODE_TEST_CONTEXT: undefined, [key]: path.join(nodePath.delimiter), ...env };
}

function capture(child: ChildProcess, { input, onOutput }: CommandOptions): { stdout: string; output: string } {
  const texts = { stdout: '', output: '' };
  const append = (key: keyof typeof texts, text: string): void => {
    texts[key] += text;
    if (texts[key].length > 2 * KEPT_CHARACTERS) texts[key] = texts[key].slice(-KEPT_CHARACTERS);
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding('utf8').on('data', (text: string) => {
      if (stream === child.stdout) append('stdout', text);
      append('output', text);
      onOutput?.(text);
    });
  }
  // A command is free not to read its input.
  child.stdin?.on('error', () => undefined).end(input);
  return texts;
}

async function supervise(child: ChildProcess, program: string, options: CommandOptions): Promise<CommandResult> {
  const { timeout = DEFAULT_TIMEOUT, onProgress } = options;
  const exited = new Promise<void>((resolve, reject) => child.once('error', reject).once('exit', () => resolve()));
  if (child.pid === undefined) return exited.then(() => Promise.reject(new Error(`${program} has no process`)));
  const closed = new Promise((resolve) => child.once('close', resolve));
  const texts = capture(child, options);
  const tree = new ProcessTree(child.pid);
  let stoppedBy: NodeJS.Signals | 'timeout' | undefined;
  const timers: NodeJS.Timeout[] = [];
  const stop = (cause: NodeJS.Signals | 'timeout'): void => {
    stoppedBy = cause;
    tree.signal('SIGTERM');
    timers.push(setTimeout(() => tree.signal('SIGKILL'), GRACE_MS));
  };
  const began = Date.now();
  timers.push(
    setTimeout(stop, timeout * 1000, 'timeout'),
    setInterval(() => onProgress?.(`  still running after ${Math.round((Date.now() - began) / 1000)} s`), HEARTBEAT_MS),
  );
  for (const signal of INTERRUPTS) process.on(signal, stop);
  try {
    await exited;
    // A process in the background can hold the pipes open for ever.
    await Promise.race([closed, new Promise((resolve) => timers.push(setTimeout(resolve, DRAIN_MS)))]);
  } finally {
    for (const timer of timers) clearTimeout(timer);
    for (const signal of INTERRUPTS) process.off(signal, stop);
    if (stoppedBy) tree.signal('SIGKILL');
    else tree.endLeftovers();
    for (const stream of child.stdio) stream?.destroy();
  }
  if (stoppedBy && stoppedBy !== 'timeout') process.kill(process.pid, stoppedBy);
  const { exitCode, signalCode } = child;
  const ending = exitCode === null ? `was ended by ${signalCode}` : `exited with ${exitCode}`;
  const timedOut = stoppedBy === 'timeout';
  return {
    failure: timedOut
      ? `was ended after its time limit of ${timeout} s`
      : exitCode === 0 && !stoppedBy
        ? undefined
        : ending,
    exitCode,
    timedOut,
    started: true,
    stdout: stripVTControlCharacters(texts.stdout),
    output: stripVTControlCharacters(texts.output),
  };
}
