export * from './config.js';
export type { TracedFinding, TraceEntry } from './entry.js';
export * from './lessons.js';
export * from './read.js';
export * from './record.js';
export * from './repeats.js';
export { traceFolder } from './segments.js';
export * from './topics.js';
