import type { Change, FileChange, PlannedImport, Project, Severity, ViolationInput } from '../../engine/index.js';
import { Places } from './places.js';

/** An import that a move makes it necessary to rewrite. */
export interface ImportUpdate {
  file: string;
  line: number;
  from: string;
  to: string;
}

/** What one action turned out to mean. */
export interface Step {
  readAs: string;
  /** Facts for the answer when it is valid. */
  notes?: string[];
  /** The files that it writes or removes. */
  paths: string[];
  /** Set when it names a whole folder, whatever will be written there. */
  folder?: string;
  /** For an import: where it leads, and how to say that a layer may not do so. */
  edge?: { file: string; target: string | undefined; refusal: string };
  updates?: ImportUpdate[];
  /** What is wrong with the action itself, whatever the rules say. */
  fault?: ViolationInput & { file: string; severity: Severity };
  /** It names a path outside the project. */
  isOutside?: boolean;
  /** Set when a pass would prove nothing: why not. */
  doubt?: string | undefined;
}

/** The change that some actions add up to, built one action at a time. */
export class PlannedChange {
  readonly imports: PlannedImport[] = [];
  /** Files that stand for a folder or layer. They count as there already, so only their imports are judged. */
  readonly standIns = new Set<string>();
  /** Files that are to be edited in a way that is not known. */
  readonly openEdits = new Set<string>();
  /** Imports, as "file:offset", that a move breaks and whose author will spell them anew. */
  readonly respelled = new Set<string>();
  private readonly files = new Map<string, FileChange>();
  private current: Places | undefined;

  constructor(
    private readonly project: Project,
    private readonly cwd: string | undefined,
    readonly isPlan = false,
  ) {}

  /** Reads operands against the project as the actions so far leave it. */
  get places(): Places {
    const files = [...this.files.values()];
    const state = (): Project =>
      files.length > 0 ? this.project.withChange({ files }, { keepConfig: true }) : this.project;
    return (this.current ??= new Places(state(), this.cwd));
  }

  get change(): Change {
    return { files: [...this.files.values()], imports: this.imports };
  }

  deletes(path: string): boolean {
    return this.files.get(path)?.text === null;
  }

  /** Where a file is after the moves so far. */
  placeOf(path: string): string {
    return (this.deletes(path) && [...this.files.values()].find(({ movedFrom }) => movedFrom === path)?.path) || path;
  }

  apply(changes: readonly FileChange[]): void {
    const earlier = new Map(
      changes.flatMap(({ path }) => (this.files.has(path) ? [[path, this.files.get(path)]] : [])),
    );
    for (const { path, text, movedFrom } of changes) {
      const old = earlier.get(path);
      const origin = movedFrom === undefined ? old?.movedFrom : (earlier.get(movedFrom)?.movedFrom ?? movedFrom);
      const kept = old?.text === null ? '' : old?.text;
      this.files.set(path, {
        path,
        text: text === undefined ? kept : text,
        movedFrom: text === null ? undefined : origin,
      });
    }
    this.current = undefined;
  }
}
