import {
  compareText,
  firstChainLines,
  groupBy,
  plural,
  printable,
  shortList,
  type Finding,
  type Fix,
  type Report,
} from '../../engine/index.js';

/** More findings than this are a flood, which reports for people group by cause. */
export const MOST_IN_FULL = 25;
const MOST_HOPS = 12;

/** For a list that may be cut short. It keeps the order within each severity. */
export function errorsFirst<Item extends Pick<Finding, 'severity'>>(items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => compareText(a.severity, b.severity));
}

function fixText({ kind, description, safe, command }: Fix): string {
  return `${description}${command === null ? '' : ` Run \`${command}\`.`} [${kind}]${safe ? ' [safe]' : ''}`;
}

/** The chain, reason and remedies of a finding, one to a line and not indented. */
export function detailLines(finding: Finding): string[] {
  const { chain, why, source, fixes } = finding;
  const shown = chain.length > MOST_HOPS ? chain.slice(0, MOST_HOPS - 1) : chain;
  const lines = firstChainLines(finding, shown.length);
  return [
    ...shown.map(
      (file, at) => `${at === 0 ? 'Chain:' : '    →'.padEnd(6)} ${file}${at < lines.length ? `:${lines[at]}` : ''}`,
    ),
    ...(shown === chain ? [] : [`       … ${chain.length - shown.length} more`]),
    ...(why === '' ? [] : [`Why: ${why}${source === null ? '' : ` (${source})`}`]),
    ...fixes.map((fix, at) => `${at === 0 ? 'Fix' : 'Or'}: ${fixText(fix)}`),
  ].map(printable);
}

export function formatFinding(finding: Finding): string {
  const { file, line, column, severity, rule, message } = finding;
  return [
    `${printable(file)}:${line}:${column}  ${severity}  ${rule}`,
    printable(message),
    ...detailLines(finding),
  ].join('\n  ');
}

function unreadText({ unread = [], nothingRead }: Report['summary']): string {
  const kinds = unread.map(({ language, files }) => plural(files, `${language} file`)).join(', ');
  if (nothingRead) return `. No import rule was checked: the language of ${kinds || 'this code'} is not read.`;
  return kinds && `. The imports of ${kinds} in layers are not read.`;
}

function leftOutText(leftOut: Report['leftOut']): string {
  if (!leftOut) return '';
  const rules = [...groupBy(leftOut, ({ rule }) => rule)].map(([rule, own]) => {
    const places = own.map((each) => `${each.count} in ${each.package === '.' ? 'the root package' : each.package}`);
    return `${rule} (${shortList(places)})`;
  });
  return `\nLeft out until a change adds them: ${printable(rules.join(', '))}. Set a rule's option "strict": true to see them.`;
}

export function formatSummary({ ok, summary, leftOut }: Report): string {
  const { files, imports, errors, warnings, baselined, nothingRead } = summary;
  const counts = [
    errors > 0 ? plural(errors, 'error') : 'No errors',
    ...(warnings > 0 ? [plural(warnings, 'warning')] : []),
  ];
  return `${!ok ? '✗' : nothingRead ? '?' : '✓'} ${counts.join(', ')} in ${plural(files, 'file')} and ${plural(imports, 'import')}${baselined > 0 ? ` (${baselined} baselined)` : ''}${unreadText(summary)}${leftOutText(leftOut)}`;
}

export function formatAssumption(assumed: string | undefined): string[] {
  return assumed === undefined
    ? []
    : [
        `No config found: assumed the ${assumed} preset. Files outside its layers get no layer check; \`harness-verify init\` writes a config that fits.`,
      ];
}

/** The plain report: every finding, then a summary. */
export function formatText(report: Report): string {
  return `${[...formatAssumption(report.assumed), ...report.findings.map(formatFinding), formatSummary(report)].join('\n\n')}\n`;
}

export function formatJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
