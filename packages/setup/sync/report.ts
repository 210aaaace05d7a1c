import { plural, printable } from '../../engine/index.js';
import type { SyncPlan } from './plan.js';
import type { FileUpdate } from './updates.js';

type Change = 'create' | 'update' | 'remove' | 'none';

interface SyncReport {
  schemaVersion: 1;
  /** False when a check found drift. */
  ok: boolean;
  agents: string[];
  files: { path: string; change: Change }[];
  notes: string[];
}

function changeOf({ before, after }: FileUpdate): Change {
  if (before === after) return 'none';
  return after === null ? 'remove' : before === undefined ? 'create' : 'update';
}

export function toSyncReport({ agents, files, notes }: SyncPlan, check: boolean): SyncReport {
  const changes = files.map((file) => ({ path: file.path, change: changeOf(file) }));
  return {
    schemaVersion: 1,
    ok: !check || changes.every(({ change }) => change === 'none'),
    agents,
    files: changes,
    notes,
  };
}

const DRIFT = { create: 'missing', update: 'out of date', remove: 'no longer due' };
const DONE = { create: 'created', update: 'updated', remove: 'removed' };

export function formatSync({ agents, files, notes }: SyncReport, check: boolean): string {
  const changed = files.flatMap(({ path, change }) =>
    change === 'none' ? [] : [`${(check ? DRIFT : DONE)[change].padEnd(check ? 15 : 9)}${path}`],
  );
  const slices = agents.length > 0 ? `with slices for ${agents.join(', ')}` : 'with no slices (--agent adds them)';
  const kept = files.filter(({ change }) => change !== 'remove');
  const summary =
    check && changed.length > 0
      ? `✗ ${plural(changed.length, 'file')} out of step with the config. Run \`harness-verify sync\`.`
      : `✓ ${plural(kept.length, 'file')} in step with the config, ${slices}`;
  return `${[...changed, ...notes.map((note) => `Note: ${note}`), summary].map(printable).join('\n')}\n`;
}
