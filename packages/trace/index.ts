export type { TracedFinding, TraceEntry } from './entry.js';
export * from './read.js';
export * from './record.js';
export { traceFolder } from './segments.js';
