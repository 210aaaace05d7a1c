import { STATUSES, type Finding } from './model.js';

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

/** Cuts out the middle, since paths differ at both ends. */
export function shortened(text: string, most: number): string {
  const characters = [...text];
  if (characters.length <= most) return text;
  const head = Math.floor((most - 1) / 2);
  return `${characters.slice(0, head).join('')}…${characters.slice(head + 1 - most).join('')}`;
}
