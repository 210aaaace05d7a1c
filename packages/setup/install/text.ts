import { structuredPatch } from 'diff';
import { printable } from '../../engine/index.js';
import type { FileUpdate, Installation } from './installation.js';

const DONE = { create: 'Created', update: 'Updated', delete: 'Deleted', unchanged: 'Unchanged' } as const;

function diffLines({ file, before = '', after = '' }: FileUpdate): string[] {
  const { hunks } = structuredPatch(file, file, before, after, '', '', { context: 1 });
  return hunks.flatMap(({ lines }) => lines.map((line) => `  ${line.trimEnd().replaceAll('\t', '  ')}`));
}

/** One line for each file. A dry run also shows the lines that would change. */
export function formatInstallation({ changes, notes }: Installation, dryRun: boolean): string {
  const lines = changes.flatMap((change) => {
    const { file, status, purpose } = change;
    if (!dryRun || status === 'unchanged') return [`${DONE[status]} ${file}: ${purpose}`];
    return [`Would ${status} ${file}: ${purpose}`, ...diffLines(change)];
  });
  return `${[...(lines.length > 0 ? lines : ['Nothing to change.']), ...notes].map(printable).join('\n')}\n`;
}
