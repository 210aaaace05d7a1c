import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { groupBy } from '../../engine/index.js';

interface ProcessEntry {
  pid: number;
  parent: number;
}

/** From /proc where there is one, since slim containers have no `ps`. */
function processTable(): ProcessEntry[] {
  if (process.platform !== 'linux') {
    const table = spawnSync('ps', ['-A', '-o', 'pid=', '-o', 'ppid='], { encoding: 'utf8' }).stdout ?? '';
    return [...table.matchAll(/(\d+)\s+(\d+)/g)].map(([, pid, parent]) => ({
      pid: Number(pid),
      parent: Number(parent),
    }));
  }
  const names = fs.existsSync('/proc') ? fs.readdirSync('/proc') : [];
  return names
    .filter((name) => /^\d+$/.test(name))
    .flatMap((name) => {
      try {
        const stat = fs.readFileSync(`/proc/${name}/stat`, 'latin1');
        return [{ pid: Number(name), parent: Number(stat.slice(stat.lastIndexOf(')') + 2).split(' ')[1]) }];
      } catch {
        return [];
      }
    });
}

function signalIfAlive(target: number, signal: NodeJS.Signals): void {
  try {
    process.kill(target, signal);
  } catch {
    // It has ended already.
  }
}

/** A process that leads a group of its own, and all that it started. */
export class ProcessTree {
  /** Kept between signals: once a parent has ended, its children can no longer be traced to it. */
  private readonly members: Set<number>;

  constructor(private readonly leader: number) {
    this.members = new Set([leader]);
  }

  /** Reaches the group, and the descendants that have left it for groups of their own. */
  signal(signal: NodeJS.Signals): void {
    if (process.platform === 'win32') return void spawnSync('taskkill', ['/pid', String(this.leader), '/T', '/F']);
    const children = groupBy(processTable(), ({ parent }) => parent);
    for (const member of this.members) for (const { pid } of children.get(member) ?? []) this.members.add(pid);
    for (const member of this.members) {
      signalIfAlive(-member, signal);
      signalIfAlive(member, signal);
    }
  }

  /** Ends what a command that has exited left running in the background. */
  endLeftovers(): void {
    if (process.platform !== 'win32') signalIfAlive(-this.leader, 'SIGKILL');
  }
}
