import type { Project, Violation } from '../../engine/index.js';
import type { Action } from './action.js';
import type { Step } from './planned-change.js';

/** An action as it was asked, what it meant, and the violations that it brings about. */
export interface Answer {
  asked: string;
  action: Action;
  step: Step;
  violations: Violation[];
}

export interface Verdict {
  /** The project as the change would leave it, and the files that were checked in it. */
  after: Project;
  files: readonly string[];
  answers: Answer[];
  violations: Violation[];
}
