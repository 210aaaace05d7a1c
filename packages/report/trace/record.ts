import type { Project, Violation } from '../../engine/index.js';
import { isTracing } from './config.js';
import { TRACE_VERSION, traceFindings, type TraceEntry } from './entry.js';
import { appendLine, type TraceKind } from './segments.js';

export interface Refusal {
  source: 'action' | 'plan' | 'hook' | 'stop' | 'mcp' | 'gate';
  violations?: readonly Violation[] | undefined;
  /** The host's id of the tool call, since a host may run a hook twice for one. */
  call?: string | undefined;
  /** The stage of the gate that failed. */
  stage?: string | undefined;
}

function record(project: Project, kind: TraceKind, { source, violations = [], call, stage }: Refusal): void {
  if (!isTracing(project) || (violations.length === 0 && stage === undefined)) return;
  try {
    const entry: TraceEntry = {
      version: TRACE_VERSION,
      time: new Date().toISOString(),
      source,
      call: call?.slice(0, 100),
      stage,
      findings: traceFindings(violations),
    };
    appendLine(project.root, kind, JSON.stringify(entry));
  } catch {
    // The verdict matters more than its record. `doctor` reports a trace that cannot be written.
  }
}

/** Appends a refusal to the trace. It never throws. */
export function recordRefusal(project: Project, refusal: Refusal): void {
  record(project, 'failures', refusal);
}

/** Notes the warnings of a change that was let through, so that `critic` can see which go unheeded. */
export function recordWarnings(project: Project, passed: Refusal): void {
  record(project, 'warnings', passed);
}
