export { formatGate, type GateReport } from './report.js';
export { runGate } from './run-gate.js';
