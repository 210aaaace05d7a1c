import { compareViolations, toReport, type Report } from '../../engine/index.js';
import { isError } from './judge.js';
import type { ImportUpdate } from './planned-change.js';
import type { Verdict } from './verdict.js';

export interface ActionResult {
  /** As it was asked. */
  action: string;
  readAs: string;
  ok: boolean;
  notes: string[];
  /** For a move: the imports to rewrite with it. */
  updates: ImportUpdate[];
  /** Indices into the report's findings. */
  findings: number[];
}

/** What `--action --json` prints. */
export interface ActionReport extends Report {
  actions: ActionResult[];
}

export function toActionReport({ after, files, answers, violations }: Verdict): ActionReport {
  const sorted = [...violations].sort(compareViolations);
  const indices = new Map(sorted.map((violation, index) => [violation, index]));
  const actions = answers.map(({ asked, step: { readAs, notes = [], updates = [] }, violations: own }) => {
    const findings = own.flatMap((violation) => indices.get(violation) ?? []).sort((a, b) => a - b);
    return { action: asked, readAs, ok: !own.some(isError), notes, updates, findings };
  });
  return { ...toReport({ project: after, files, violations: sorted }), actions };
}
