import { structuredPatch } from 'diff';
import type { Project } from '../../engine/index.js';
import type { FileStep } from '../write/disk-steps.js';

/** A path as git writes it in a patch: in quotes when it holds a character that could end the line or the name. */
function quoted(path: string): string {
  return /["\\\p{Cc}]/u.test(path) ? JSON.stringify(path) : path;
}

function headerOf({ from, to }: FileStep): string[] {
  const first = `diff --git ${quoted(`a/${from ?? to}`)} ${quoted(`b/${to ?? from}`)}`;
  if (from === undefined) return [first, 'new file mode 100644'];
  if (to === undefined) return [first, 'deleted file mode 100644'];
  return from === to ? [first] : [first, `rename from ${quoted(from)}`, `rename to ${quoted(to)}`];
}

function hunksOf(base: Project, { from, to, text }: FileStep): string[] {
  if (text === undefined && to !== undefined) return [];
  const old = from === undefined ? '' : (base.text(from) ?? '');
  const range = (start: number, lines: number): string => `${lines === 0 ? start - 1 : start},${lines}`;
  return [
    `--- ${from === undefined ? '/dev/null' : quoted(`a/${from}`)}`,
    `+++ ${to === undefined ? '/dev/null' : quoted(`b/${to}`)}`,
    ...structuredPatch('', '', old, text ?? '', '', '', { context: 3 }).hunks.flatMap((hunk) => [
      `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
      ...hunk.lines,
    ]),
  ];
}

/** A patch in git's format. */
export function diffOf(base: Project, steps: readonly FileStep[]): string {
  return steps
    .flatMap((step) => [...headerOf(step), ...hunksOf(base, step)])
    .map((line) => `${line}\n`)
    .join('');
}
