import {
  changesOfEdits,
  judgeChange,
  type Edit,
  type FileChange,
  type Project,
  type Violation,
} from '../../engine/index.js';
import type { FileStep } from '../write/disk-steps.js';
import type { Skipped } from './harm.js';

/** Edits gathered on top of a project, none of them written yet. */
export class PendingEdits {
  private readonly texts = new Map<string, string | null>();
  /** The path on disk that a moved file came from, by its present path. */
  private readonly sources = new Map<string, string>();
  private latest: Project | undefined;

  /** What was left out of these edits. */
  readonly skipped: Skipped[] = [];

  constructor(readonly base: Project) {
    base.files();
  }

  /** The project as the edits so far leave it. */
  get project(): Project {
    if (this.texts.size === 0) return this.base;
    if (!this.latest) {
      this.latest = this.base.withChange({ files: this.changes() }, { keepConfig: true });
      // Once its files are listed, remedies look for mocks and callers in all of them.
      this.latest.files();
    }
    return this.latest;
  }

  /** Old path to new. */
  get moves(): Map<string, string> {
    return new Map([...this.sources].map(([to, from]) => [from, to]));
  }

  /** The findings that some further edits would add. */
  judge(edits: readonly Edit[]): Violation[] {
    const files = changesOfEdits(this.project, edits);
    return judgeChange(this.project, { files }, { deferred: false, keepConfig: true, exhaustive: true }).added;
  }

  apply(edits: readonly Edit[]): void {
    this.adopt(changesOfEdits(this.project, edits));
  }

  adopt(changes: readonly FileChange[]): void {
    for (const { path, text = null, movedFrom } of changes) {
      this.texts.set(path, text);
      if (movedFrom === undefined) continue;
      const source = this.sources.get(movedFrom) ?? movedFrom;
      this.sources.delete(movedFrom);
      if (source !== path && this.base.view.kind(source) === 'file') this.sources.set(path, source);
    }
    this.latest = undefined;
  }

  changes(): FileChange[] {
    return [...this.texts].map(([path, text]) => ({ path, text, movedFrom: this.sources.get(path) }));
  }

  /** Sorted by path, with nothing for a file that ends as it began. */
  steps(): FileStep[] {
    const { moves, base } = this;
    return [...this.texts.keys()].sort().flatMap((path): FileStep[] => {
      const text = this.texts.get(path) ?? undefined;
      const stays = base.view.kind(path) === 'file' && !moves.has(path);
      if (text === undefined) return stays ? [{ from: path, to: undefined, text, before: base.text(path) }] : [];
      const from = this.sources.get(path) ?? (stays ? path : undefined);
      const before = from === undefined ? undefined : base.text(from);
      const isSame = from !== undefined && text === (before ?? '');
      return isSame && from === path ? [] : [{ from, to: path, text: isSame ? undefined : text, before }];
    });
  }
}
