import type * as ChildProcess from 'node:child_process';
import fs from 'node:fs';
import nodePath from 'node:path';
import { remember } from '../collections.js';
import { errorCode, UserError } from '../errors.js';
import { loadLibrary } from '../load-library.js';
import { gitEnvironment } from './environment.js';

export interface GitOptions {
  input?: string | Buffer;
  env?: NodeJS.ProcessEnv;
}

type Answer = ChildProcess.SpawnSyncReturns<Buffer>;

let answers: Map<string, Answer> | undefined;

/** Runs work that changes nothing that git can see, and asks git each of its questions only once. */
export function askingGitOnce<Result>(work: () => Result): Result {
  answers = new Map();
  try {
    return work();
  } finally {
    answers = undefined;
  }
}

function spawnGit(folder: string, args: readonly string[], options: GitOptions): Answer {
  const { spawnSync } = loadLibrary<typeof ChildProcess>('node:child_process');
  const env = gitEnvironment(options.env);
  const ask = (): Answer => spawnSync('git', args, { cwd: folder, input: options.input, env, maxBuffer: 2 ** 30 });
  const isPlain = options.input === undefined && options.env === undefined;
  return answers && isPlain ? remember(answers, [folder, ...args].join('\0'), ask) : ask();
}

/** Runs git without a shell. Throws a `UserError` with git's own reason when it fails. */
export function gitBytes(folder: string, args: readonly string[], options: GitOptions = {}): Buffer {
  const { error, status, stdout, stderr } = spawnGit(folder, args, options);
  if (errorCode(error) === 'ENOENT') throw new UserError('This needs git, which is not installed.');
  if (status === 0) return stdout;
  const reason = error?.message ?? stderr.toString().trim().split('\n')[0] ?? '';
  if (/not a git repository/i.test(reason))
    throw new UserError(`This needs git, and ${folder} is in no git repository.`);
  throw new UserError(`git ${args[0]} failed: ${reason}`);
}

export function git(folder: string, args: readonly string[], options?: GitOptions): string {
  return gitBytes(folder, args, options).toString();
}

/** Git's answer without its last line end, or undefined when it fails or is not there. */
export function tryGit(folder: string, args: readonly string[], options: GitOptions = {}): string | undefined {
  const { status, stdout } = spawnGit(folder, args, options);
  return status === 0 ? stdout.toString().replace(/\n$/, '') : undefined;
}

/** Where git is asked each question once, three that nearly always come share one process. Undefined in doubt. */
function basicsOf(root: string): Record<'prefix' | 'mergeHeadFile' | 'head', string | undefined> | undefined {
  const questions = ['--show-prefix', '--git-path', 'MERGE_HEAD', '--verify', '--quiet', 'HEAD'];
  const lines = (answers && tryGit(root, ['rev-parse', ...questions])?.split('\n')) ?? [];
  return lines.length === 3 ? { prefix: lines[0], mergeHeadFile: lines[1], head: lines[2] } : undefined;
}

/** The project's folder inside its repository: "" at the top, else with a trailing slash. Throws without git. */
export function repositoryPrefix(root: string): string {
  return basicsOf(root)?.prefix ?? git(root, ['rev-parse', '--show-prefix']).replace(/\n$/, '');
}

export function resolveCommit(root: string, ref: string): string {
  repositoryPrefix(root);
  const commit = tryGit(root, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`]);
  if (commit) return commit;
  throw new UserError(`Git does not know "${ref}".${shallowHint(root)}`);
}

/** Undefined before the first commit, and without git. */
export function headCommit(root: string): string | undefined {
  return basicsOf(root)?.head ?? tryGit(root, ['rev-parse', '--verify', '--quiet', 'HEAD']);
}

export function isShallowClone(root: string): boolean {
  return tryGit(root, ['rev-parse', '--is-shallow-repository']) === 'true';
}

export function emptyTree(root: string): string {
  return git(root, ['hash-object', '-t', 'tree', '--stdin'], { input: '' }).trim();
}

/** The commit that changes are measured from: the merge base with `ref`, or HEAD, or the empty tree. */
export function baseRevision(root: string, ref?: string): string {
  if (ref === undefined) {
    const head = headCommit(root);
    if (head) return head;
    repositoryPrefix(root);
    return emptyTree(root);
  }
  const base = tryGit(root, ['merge-base', resolveCommit(root, ref), 'HEAD', ...mergeHeads(root)]);
  if (base) return base;
  throw new UserError(`"${ref}" and HEAD have no common ancestor.${shallowHint(root)}`);
}

/** The commits that are being merged into HEAD, while a merge waits for its commit. */
export function mergeHeads(root: string): string[] {
  const file = basicsOf(root)?.mergeHeadFile ?? tryGit(root, ['rev-parse', '--git-path', 'MERGE_HEAD']);
  const location = file === undefined ? '' : nodePath.resolve(root, file);
  return (fs.existsSync(location) && fs.readFileSync(location, 'latin1').match(/^[\da-f]{40,}/gm)) || [];
}

function shallowHint(root: string): string {
  return isShallowClone(root)
    ? ' This clone is shallow: run `git fetch --unshallow`, or check out with fetch-depth 0.'
    : '';
}

/** The project's folder and those above it, up to the top of its repository, as project paths. */
export function foldersToTop({ root }: { root: string }): string[] {
  const depth = (tryGit(root, ['rev-parse', '--show-prefix']) ?? '').split('/').length - 1;
  return Array.from({ length: depth + 1 }, (_, up) => Array(up).fill('..').join('/'));
}
