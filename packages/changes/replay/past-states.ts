import {
  BASELINE_FILE,
  treeChanges,
  workingChanges,
  type FileChange,
  type Project,
  type RevisionStep,
} from '../../engine/index.js';

/** Every look-up may pass through all the overlays of a stack, so a tall one is replaced by a single overlay. */
const MOST_OVERLAYS = 40;

export interface PastState {
  revision: string;
  project: Project;
  overlays: number;
}

/** The project as past revisions held it, under today's config and with no baseline. All are overlays on the disk. */
export class PastStates {
  private first: PastState | undefined;

  constructor(private readonly today: Project) {}

  at(revision: string): PastState {
    if (this.first) return this.after(this.first, revision, this.changesBetween(this.first.revision, revision));
    const files = [...workingChanges(this.today.root, revision).undo()].map(([path, text]) => ({ path, text }));
    const project = this.overlay(this.today, [...this.replayable(files), { path: BASELINE_FILE, text: null }]);
    return (this.first = { revision, project, overlays: 0 });
  }

  /** Shares all that is known of the files that the changes leave alone. */
  after(state: PastState, revision: string, changes: readonly FileChange[]): PastState {
    if (changes.length === 0) return { ...state, revision };
    return { revision, project: this.overlay(state.project, changes), overlays: state.overlays + 1 };
  }

  flattened(state: PastState): PastState {
    return state.overlays < MOST_OVERLAYS ? state : this.at(state.revision);
  }

  changesBetween(from: string, to: string): FileChange[] {
    return this.changesOf([{ from, to }])[0] ?? [];
  }

  changesOf(steps: readonly RevisionStep[]): FileChange[][] {
    return treeChanges(this.today.root, steps).map((files) => this.replayable(files));
  }

  private replayable(files: readonly FileChange[]): FileChange[] {
    const kept = new Set([BASELINE_FILE, ...this.today.config.files.filter((file) => file !== 'package.json')]);
    return files.filter(({ path }) => !kept.has(path));
  }

  private overlay(project: Project, files: readonly FileChange[]): Project {
    return project.withChange({ files }, { keepConfig: true, isPast: true });
  }
}
