import fs from 'node:fs';
import nodePath from 'node:path';
import { ensureLocalFolder, git, gitBytes, repositoryPrefix, tryGit } from '../../engine/index.js';
import { encodeAs, type FileStep } from '../write/disk-steps.js';

const FALLBACK_IDENTITY = {
  GIT_AUTHOR_NAME: 'harness-verify',
  GIT_AUTHOR_EMAIL: 'harness-verify@localhost',
  GIT_COMMITTER_NAME: 'harness-verify',
  GIT_COMMITTER_EMAIL: 'harness-verify@localhost',
};

/** Builds commits on top of one, from objects alone: neither the working tree nor the index is touched. */
export class CommitBuilder {
  private readonly prefix: string;
  private readonly entries = new Map<string, { mode: string; blob: string }>();

  constructor(
    private readonly root: string,
    private readonly parent: string,
    /** The files that differ from the commit on disk, whose text was therefore read from git. */
    private readonly dirty: ReadonlySet<string>,
  ) {
    this.prefix = repositoryPrefix(root);
    for (const line of git(root, ['ls-tree', '-r', '-z', parent]).split('\0')) {
      const [, mode, blob, path] = /^(100\d+) blob (\w+)\t(.+)$/s.exec(line) ?? [];
      if (mode && blob && path) this.entries.set(path, { mode, blob });
    }
  }

  /** Whether the commit holds every file that some steps start from. */
  holds(steps: readonly FileStep[]): boolean {
    return steps.every(({ from }) => from === undefined || this.entries.has(from));
  }

  /** The tree of the parent with some steps taken. */
  treeWith(steps: readonly FileStep[]): string {
    const index = nodePath.join(ensureLocalFolder(this.root, 'cache'), `index-${process.pid}`);
    const env = { GIT_INDEX_FILE: index };
    const removed = steps.flatMap(({ from, to }) =>
      from === undefined || from === to ? [] : [`0 ${'0'.repeat(this.parent.length)}\t${this.prefix}${from}\0`],
    );
    const written = steps.flatMap((step) => {
      const mode = this.entries.get(step.from ?? '')?.mode ?? '100644';
      return step.to === undefined ? [] : [`${mode} ${this.blobOf(step, step.to)}\t${this.prefix}${step.to}\0`];
    });
    try {
      git(this.root, ['read-tree', this.parent], { env });
      git(this.root, ['update-index', '-z', '--index-info'], { env, input: [...removed, ...written].join('') });
      return git(this.root, ['write-tree'], { env }).trim();
    } finally {
      fs.rmSync(index, { force: true });
    }
  }

  /** Creates a branch that does not exist yet, and returns its commit. */
  createBranch(name: string, tree: string, message: string): string {
    const env = tryGit(this.root, ['var', 'GIT_COMMITTER_IDENT']) === undefined ? FALLBACK_IDENTITY : {};
    const commit = git(this.root, ['commit-tree', tree, '-p', this.parent], { env, input: message }).trim();
    git(this.root, ['update-ref', `refs/heads/${name}`, commit, ''], { env });
    return commit;
  }

  /** Text from disk goes through git's own line-end filters. Text from git has been through them. */
  private blobOf({ from, text }: FileStep, path: string): string {
    const blob = this.entries.get(from ?? '')?.blob;
    if (text === undefined) return blob as string;
    const store = (filters: string, old: Buffer | undefined): string =>
      git(this.root, ['hash-object', '-w', '--stdin', filters], { input: encodeAs(old, text) }).trim();
    if (from === undefined || blob === undefined) return store(`--path=${path}`, undefined);
    if (this.dirty.has(from)) return store('--no-filters', gitBytes(this.root, ['cat-file', 'blob', blob]));
    return store(`--path=${path}`, fs.readFileSync(nodePath.join(this.root, from)));
  }
}
