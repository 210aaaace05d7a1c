import { remember, type Edit, type TextEdit } from '../../engine/index.js';

function isSameEdit(a: TextEdit, b: TextEdit): boolean {
  return a.start === b.start && a.end === b.end && a.text === b.text;
}

function pathsOf(edit: Edit): string[] {
  return edit.kind === 'move' ? [edit.file, edit.to] : [edit.file];
}

/** Edits that were computed on one snapshot and do not get in each other's way. */
export class Batch {
  readonly edits: Edit[] = [];
  private readonly replacements = new Map<string, TextEdit[]>();
  /** Files that are created, moved or deleted, or whose imports a move rewrites. No other remedy may touch them. */
  private readonly claimed = new Set<string>();

  /** Takes all of a remedy's edits or none, and tells which. An edit that is already there counts as taken. */
  add(edits: readonly Edit[]): boolean {
    const paths = edits.flatMap(pathsOf);
    const changesFiles = edits.some(({ kind }) => kind !== 'replace');
    if (paths.some((path) => this.claimed.has(path) || (changesFiles && this.replacements.has(path)))) return false;
    const rivals = (edit: Edit): TextEdit[] =>
      edit.kind === 'replace'
        ? (this.replacements.get(edit.file) ?? []).filter(({ start, end }) => start <= edit.end && edit.start <= end)
        : [];
    if (edits.some((edit) => rivals(edit).some((rival) => !isSameEdit(rival, edit as TextEdit)))) return false;
    for (const edit of edits.filter((each) => rivals(each).length === 0)) {
      this.edits.push(edit);
      if (edit.kind === 'replace') remember(this.replacements, edit.file, () => []).push(edit);
    }
    if (changesFiles) for (const path of paths) this.claimed.add(path);
    return true;
  }
}
