import { STATUSES, type Finding, type Import } from './model.js';

export function figure(count: number): string {
  return count.toLocaleString('en');
}

export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 || noun === 'baselined' ? '' : 's'}`;
}

/** "2 errors", "5 baselined": one for each status that occurs. */
export function tally(findings: readonly Finding[]): { status: string; text: string }[] {
  return STATUSES.flatMap((status) => {
    const count = findings.filter(({ cause }) => cause.status === status).length;
    return count > 0 ? [{ status, text: counted(count, status) }] : [];
  });
}

/** "40", or "✗ 2/40" when two of them have a finding, or "✗ 40" when all have. */
export function importCount(imports: readonly Import[]): string {
  const marked = imports.filter(({ findings }) => findings.length > 0).length;
  const share = marked < imports.length ? `${figure(marked)}/` : '';
  return `${marked > 0 ? `✗\u2009${share}` : ''}${figure(imports.length)}`;
}

/** Cuts out the middle, since paths differ at both ends. */
export function shortened(text: string, most: number): string {
  const characters = [...text];
  if (characters.length <= most) return text;
  const head = Math.floor((most - 1) / 2);
  return `${characters.slice(0, head).join('')}…${characters.slice(head + 1 - most).join('')}`;
}
