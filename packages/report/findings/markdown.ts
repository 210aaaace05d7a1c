import { plural, type Finding, type Report } from '../../engine/index.js';
import { groupByCause, hotSpots } from './causes.js';
import type { Locate } from './ci.js';
import { digest, omissionNote, type Entry } from './digest.js';
import { markdownCode, markdownTable, markdownText } from './markdown-text.js';
import { detailLines, formatAssumption, formatSummary, MOST_IN_FULL } from './text.js';

/** GitHub refuses a comment of more than 65,536 characters. */
const MOST_CHARACTERS = 60_000;

function placeOf({ file, line, column }: Finding, locate: Locate): string {
  return markdownCode(`${locate(file)}:${line}:${column}`);
}

function findingItem(finding: Finding, locate: Locate): string {
  const { severity, rule, message } = finding;
  return [
    `- **${severity}** ${placeOf(finding, locate)} ${markdownText(message)} (${markdownCode(rule)})`,
    ...detailLines(finding).map((line) => `  - ${markdownText(line)}`),
  ].join('\n');
}

function entryBlock({ example, group }: Entry, locate: Locate): string {
  if (!group) return findingItem(example, locate);
  const { cause, listed, leftOut } = group;
  const { label, places } = hotSpots(cause);
  const spots = places.map(({ name, count }) => `${markdownCode(name)} (${count})`).join(', ');
  const items = [
    findingItem(example, locate),
    ...listed.map((finding) => `- ${placeOf(finding, locate)} ${markdownText(finding.message)}`),
    ...(leftOut > 0 ? [`- … ${leftOut} more`] : []),
  ];
  return [
    `### ${plural(cause.findings.length, cause.severity)}: ${markdownText(cause.title)}`,
    ...(spots === '' ? [] : [`${label}: ${spots}`]),
    items.join('\n'),
  ].join('\n\n');
}

function causeTable(findings: readonly Finding[]): string {
  const rows = groupByCause(findings).map(({ findings: same, severity, rule, title }) => [
    plural(same.length, severity),
    markdownCode(rule),
    markdownText(title),
  ]);
  return markdownTable(['Findings', 'Rule', 'Cause'], rows);
}

/** A report for a job summary or a pull request comment. */
export function formatMarkdown(report: Report, locate: Locate, all: boolean): string {
  const { findings, assumed } = report;
  const entries = digest(findings, all);
  const [verdict, ...remarks] = formatSummary(report).split('\n');
  const blocks = [
    '## harness-verify',
    [`**${verdict}**`, ...remarks.map(markdownText)].join('\n'),
    ...formatAssumption(assumed),
    ...(findings.length > MOST_IN_FULL ? [causeTable(findings)] : []),
  ];
  let length = blocks.join('').length;
  for (const [at, entry] of entries.entries()) {
    const previous = entries[at - 1];
    const heading = previous?.group && !entry.group ? '### Single findings\n\n' : '';
    const block = `${heading}${entryBlock(entry, locate)}`;
    length += block.length;
    if (!all && length > MOST_CHARACTERS) {
      blocks.push('The rest is left out, to fit in a comment. Add `--all` to see every finding.');
      break;
    }
    blocks.push(block);
  }
  return `${[...blocks, ...omissionNote(entries)].join('\n\n')}\n`;
}
