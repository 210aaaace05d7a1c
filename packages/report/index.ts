// Showing a project and its findings.
export { explainPath } from './explain/path.js';
export { formatExplanation } from './explain/text.js';
export { explain } from './explain/topic.js';
export { formatReport, REPORT_FORMATS } from './findings/formats.js';
export { markdownCode, markdownTable, markdownText } from './findings/markdown-text.js';
export { newlyReadHint } from './findings/newly-read.js';
export {
  detailLines,
  errorsFirst,
  formatAssumption,
  formatFinding,
  formatJson,
  formatSummary,
  formatText,
} from './findings/text.js';
export { formatGradeMarkdown, formatGradeText } from './grade/format.js';
export { gradeProject, type GradeOptions } from './grade/grade.js';
export { toDot } from './graph/dot.js';
export { toHtml } from './graph/html.js';
export { importGraph, type ImportGraph } from './graph/import-graph.js';
export { toGraphJson } from './graph/json.js';
export { layerDiagram } from './graph/layer-rules.js';
export { assertLevelExists, atLevel } from './graph/levels.js';
export { exceedsMermaidLimits, toMermaid } from './graph/mermaid.js';
export { toDiagram } from './graph/to-diagram.js';
export { toPageData } from './graph/to-page-data.js';
export { LEVELS, type Level } from './graph/vocabulary.js';
export { writeGraph, writeReport } from './output.js';
export { textTable } from './text-table.js';
export { isTracing } from './trace/config.js';
export type { TracedFinding, TraceEntry } from './trace/entry.js';
export { currentLessons, formatLessons, LESSONS_FILE, storedLessons, type Lesson } from './trace/lessons.js';
export { readTrace } from './trace/read.js';
export { recordRefusal, recordWarnings, type Refusal } from './trace/record.js';
export { REPEATS, repeatsIn } from './trace/repeats.js';
export { traceFolder } from './trace/segments.js';
export { topicOf } from './trace/topics.js';
