import { plural, printable, type Finding, type Project, type Report, type Severity } from '../../engine/index.js';
import { hotSpots } from './causes.js';
import { codeFrame, type Colours } from './code-frame.js';
import { digest, omissionNote, type Entry } from './digest.js';
import { detailLines, formatAssumption, formatSummary } from './text.js';

export interface Look {
  colour: boolean;
  frames: boolean;
  /** Every finding in full, however many there are. */
  all: boolean;
}

interface Painter {
  colours: Colours;
  frameOf(finding: Finding): string[];
}

const NO_COLOURS: Colours = { bold: String, cyan: String, dim: String, green: String, red: String, yellow: String };

function placeOf({ file, line, column }: Finding): string {
  return `${printable(file)}:${line}:${column}`;
}

function tinted({ bold, red, yellow }: Colours, severity: Severity, text: string): string {
  return bold(severity === 'error' ? red(text) : yellow(text));
}

function findingLines(finding: Finding, { colours, frameOf }: Painter): string[] {
  const { severity, rule, message } = finding;
  const details = detailLines(finding).map((line) =>
    line.replace(/^(?:Fix|Or):/, colours.green).replace(/^(?:Why|Chain):/, colours.dim),
  );
  return [
    `${colours.cyan(placeOf(finding))}  ${tinted(colours, severity, severity)}  ${colours.dim(printable(rule))}`,
    ...[colours.bold(printable(message)), ...frameOf(finding), ...details].map((line) => `  ${line}`),
  ];
}

function entryLines({ example, group }: Entry, painter: Painter): string[] {
  if (!group) return findingLines(example, painter);
  const { colours } = painter;
  const { cause, listed, leftOut } = group;
  const { label, places } = hotSpots(cause);
  const count = tinted(colours, cause.severity, plural(cause.findings.length, cause.severity));
  const spots = places.map(({ name, count: times }) => `${printable(name)} (${times})`).join(', ');
  const withoutTitle = ({ message }: Finding): string =>
    message === cause.title ? '' : `  ${printable(message.replace(`${cause.title}: `, ''))}`;
  return [
    `${count}  ${colours.dim(printable(cause.rule))}  ${colours.bold(printable(cause.title))}`,
    ...[
      ...(spots === '' ? [] : [`${colours.dim(`${label}:`)} ${spots}`]),
      ...findingLines(example, painter),
      ...listed.map((finding) => `${colours.cyan(placeOf(finding))}${withoutTitle(finding)}`),
      ...(leftOut > 0 ? [colours.dim(`… ${leftOut} more`)] : []),
    ].map((line) => `  ${line}`),
  ];
}

/** The report for a reader. With no colour, no frames and no flood, it is the plain report. */
export async function formatTerminal(report: Report, project: Project, { colour, frames, all }: Look): Promise<string> {
  // The library opens standard output as it loads, which takes Node longer than writing most reports.
  const colours = colour ? (await import('picocolors')).default.createColors(true) : NO_COLOURS;
  const painter: Painter = { colours, frameOf: (finding) => (frames ? codeFrame(project, finding, colours) : []) };
  const entries = digest(report.findings, all);
  const blocks = [
    ...formatAssumption(report.assumed),
    ...entries.map((entry) => entryLines(entry, painter).join('\n')),
    ...omissionNote(entries),
    colours.bold(colours[report.ok ? 'green' : 'red'](formatSummary(report))),
  ];
  return `${blocks.join('\n\n')}\n`;
}
