import * as v from 'valibot';
import { entryNames, type Project } from '../../engine/index.js';
import { TRACE_VERSION, type TraceEntry } from './entry.js';
import { traceFolder, type TraceKind } from './segments.js';

interface Trace {
  /** Oldest first. */
  entries: TraceEntry[];
  /** Lines that are damaged, or in a newer format. */
  skipped: number;
}

function entrySchema(): v.GenericSchema<unknown, TraceEntry> {
  const text = v.optional(v.string());
  const list = v.optional(v.array(v.string()));
  const severity = v.picklist(['error', 'warning']);
  return v.object({
    version: v.literal(TRACE_VERSION),
    time: v.string(),
    source: v.string(),
    call: text,
    stage: text,
    findings: v.array(
      v.object({ rule: v.string(), severity, file: v.string(), target: text, names: list, uses: list }),
    ),
  });
}

export function readTrace(project: Project, kind: TraceKind): Trace {
  const folder = traceFolder(kind);
  const names = entryNames(project.view, folder).filter((name) => name.endsWith('.jsonl'));
  const lines = names.sort().flatMap((name) => project.text(`${folder}/${name}`)?.split('\n') ?? []);
  const schema = entrySchema();
  const trace: Trace = { entries: [], skipped: 0 };
  const calls = new Set<string>();
  for (const line of lines.filter((each) => each.trim() !== '')) {
    try {
      const entry = v.parse(schema, JSON.parse(line));
      if (entry.call !== undefined && calls.has(entry.call)) continue;
      if (entry.call !== undefined) calls.add(entry.call);
      trace.entries.push(entry);
    } catch {
      trace.skipped++;
    }
  }
  return trace;
}
