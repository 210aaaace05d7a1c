import { printable } from '../../engine/index.js';
import type { Status } from './diagnosis.js';
import type { DoctorReport } from './examine.js';

const MARKS: Record<Status, string> = { ok: '✓', missing: '!', broken: '✗', skipped: '-' };
const NAME_WIDTH = 12;

export function formatDoctor({ checks }: DoctorReport): string {
  const blocks = checks.map(({ name, status, detail, fix }) => {
    const mend = fix ? [`Fix: ${fix.hint === undefined ? '' : `${fix.hint} `}\`${fix.command}\``] : [];
    const lines = [...detail.split('\n'), ...mend].map(printable);
    return `${MARKS[status]} ${name.padEnd(NAME_WIDTH)}${lines.join(`\n  ${' '.repeat(NAME_WIDTH)}`)}`;
  });
  const count = (wanted: Status): number => checks.filter(({ status }) => status === wanted).length;
  return `${blocks.join('\n')}\n\n${count('ok')} in order, ${count('missing')} not wired up, ${count('broken')} broken\n`;
}
