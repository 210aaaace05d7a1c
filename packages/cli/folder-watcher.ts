import fs from 'node:fs';
import { childPath, errorCode, isWithin, toAbsolutePath, UserError } from '../engine/index.js';

/** Watches chosen folders, each by itself: a recursive watch would take in all of node_modules. */
export class FolderWatcher {
  private readonly watchers = new Map<string, fs.FSWatcher>();

  constructor(
    private readonly root: string,
    private readonly onChange: (path: string) => void,
  ) {}

  /** Throws a `UserError` when the system has no watches left, since a missed change would leave a false pass. */
  add(folder: string): void {
    if (this.watchers.has(folder)) return;
    try {
      const watcher = fs.watch(toAbsolutePath(this.root, folder), (event, name) => {
        const path = name === null ? folder : childPath(folder, name);
        if (event === 'rename' && this.watchers.has(path)) this.drop(path);
        this.onChange(path);
      });
      watcher.on('error', () => {
        this.drop(folder);
        this.onChange(folder);
      });
      this.watchers.set(folder, watcher);
    } catch (error) {
      const code = errorCode(error);
      if (code !== 'ENOSPC' && code !== 'EMFILE') return;
      throw new UserError(`The system cannot watch more folders (${code}). Raise its limit, or "ignore" some.`);
    }
  }

  /** Stops watching a folder and those below it. One that is made again under the same name needs a new watch. */
  private drop(top: string): void {
    for (const [folder, watcher] of this.watchers) {
      if (folder !== top && !isWithin(top, folder)) continue;
      watcher.close();
      this.watchers.delete(folder);
    }
  }

  close(): void {
    for (const watcher of this.watchers.values()) watcher.close();
  }
}
