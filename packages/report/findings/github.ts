import type { Finding, Report } from '../../engine/index.js';
import { fullMessage, type Locate } from './ci.js';
import { errorsFirst, formatText } from './text.js';

function annotation(finding: Finding, locate: Locate): string {
  const { severity, rule, file, line, endLine, column, endColumn } = finding;
  const columns = line === endLine ? { col: column, endColumn } : {};
  const properties = Object.entries({ file: locate(file), line, endLine, ...columns, title: rule }).map(
    ([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`,
  );
  return `::${severity} ${properties.join(',')}::${fullMessage(finding).replace(/[%\r\n]/g, encodeURIComponent)}\n`;
}

/** The runner obeys "::" at the start of a line, even an indented one, and "##[" anywhere. */
function withoutCommands(log: string): string {
  return log.replace(/^([^\S\n]*)::/gm, '$1\\u003a:').replaceAll('##[', '##\\u005b');
}

/** Annotations, and then the plain report, because GitHub shows only ten annotations of each level. */
export function formatGithub(report: Report, locate: Locate): string {
  const findings = errorsFirst(report.findings);
  const annotations = findings.map((finding) => annotation(finding, locate));
  return `${annotations.join('')}${withoutCommands(formatText({ ...report, findings }))}`;
}
