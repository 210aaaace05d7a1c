import type { OpenFile } from '../catalog/index.js';
import { LineMap, type Finding, type FixEdit } from '../engine/index.js';

/**
 * oxlint hands over each script block of a Vue, Svelte or Astro file as if it were the file. This judges the whole
 * file, and gives the findings of one block at their places within it.
 */
export function judgeScriptBlock(
  { project, path }: OpenFile,
  block: string,
  judge: (text: string) => Finding[],
): Finding[] {
  const saved = project.text(path) ?? '';
  const text = saved.includes(block) ? saved : `<script lang="ts">${block}</script>`;
  const start = text.indexOf(block);
  const isFirst = !text.slice(0, start).includes('</script');
  const inFile = new LineMap(text);
  const inBlock = new LineMap(block);
  const isInside = (offset: number): boolean => offset >= start && offset <= start + block.length;
  const shift = (edit: FixEdit): FixEdit =>
    edit.kind === 'replace' ? { ...edit, start: edit.start - start, end: edit.end - start } : edit;
  const fits = (edit: FixEdit): boolean => edit.kind === 'replace' && isInside(edit.start) && isInside(edit.end);
  return judge(text).flatMap((finding) => {
    const from = inFile.offsetAt(finding);
    const to = inFile.offsetAt({ line: finding.endLine, column: finding.endColumn });
    if (!isInside(from) && !(isFirst && from < start)) return [];
    const place = (offset: number): number => Math.min(Math.max(offset - start, 0), block.length);
    const { line: endLine, column: endColumn } = inBlock.positionAt(place(to));
    const fixes = finding.fixes.map((fix) => ({ ...fix, edits: fix.edits.every(fits) ? fix.edits.map(shift) : [] }));
    return [{ ...finding, ...inBlock.positionAt(place(from)), endLine, endColumn, fixes }];
  });
}
