import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { check } from '../../packages/api/check.js';

export const REPOSITORY = path.resolve(import.meta.dirname, '../..');
export const BIN = path.join(
  REPOSITORY,
  JSON.parse(fs.readFileSync(path.join(REPOSITORY, 'package.json'), 'utf8')).bin['harness-verify'],
);

/** Text, bytes, a symbolic link, a value to store as JSON, or null to delete. */
export type Files = Record<string, string | Buffer | { link: string } | object | null>;

export function writeFiles(root: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (content === null) fs.rmSync(file, { recursive: true, force: true });
    else if (typeof content === 'string' || Buffer.isBuffer(content)) fs.writeFileSync(file, content);
    else if ('link' in content) fs.symlinkSync(content.link as string, file);
    else fs.writeFileSync(file, JSON.stringify(content, null, 2));
  }
}

/** A temporary folder that holds the files until the current test ends. */
export function makeProject(files: Files = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'harness-verify-')));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  writeFiles(root, files);
  return root;
}

export function readFile(root: string, name: string) {
  return fs.readFileSync(path.join(root, name), 'utf8');
}

/** Checks a project in this process, from source. */
export function findingsOf(files: Files, rule?: string) {
  const { findings } = check({ root: makeProject(files), cache: false });
  return findings.filter((finding) => rule === undefined || finding.rule === rule);
}

/** Runs the built command. */
export function runCli(cwd: string, args: string[] = [], { input = '' as string | Buffer, env = {} } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    cwd,
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    timeout: 110_000,
    env: { ...process.env, NO_COLOR: '1', ...env },
  });
  return { status, stdout, stderr };
}

export function git(root: string, ...args: string[]) {
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false', 'init.defaultBranch=main'];
  return execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], {
    cwd: root,
    encoding: 'utf8',
    stdio: 'pipe',
  });
}

/** A project with its files in a first commit. */
export function makeRepository(files: Files) {
  const root = makeProject(files);
  git(root, 'init');
  git(root, 'add', '-A');
  git(root, 'commit', '-m', 'Start');
  return root;
}
