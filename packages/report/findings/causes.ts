import { compareText, folderOf, groupBy, nameOf, type Finding, type Severity } from '../../engine/index.js';

/** Findings that say the same thing about different places. */
export interface Cause {
  rule: string;
  severity: Severity;
  title: string;
  findings: Finding[];
}

const MOST_CAUSES_OF_A_RULE = 12;
const MOST_HOT_SPOTS = 3;

/** The message without what is particular to its place. It works on the text, so it serves a team's own rules too. */
function gistOf({ message, file, target }: Finding): string {
  const particulars = [file, ...(target?.includes('.') ? [target] : []), nameOf(file)];
  return particulars
    .sort((a, b) => b.length - a.length)
    .reduce((text, particular) => text.replaceAll(particular, '…'), message)
    .replace(/"[^"]*"|`[^`]*`/g, '"…"')
    .replace(/\{.*?(?:\}+|…|$)/gs, '{…}')
    .replace(/(?<= )\d+(?= |$)/g, 'N')
    .replace(/: .*/s, '')
    .replace(/^… /, 'a file ');
}

function toCause(findings: Finding[], gist: string): Cause {
  const { rule, severity, message } = findings[0] as Finding;
  const needsNoGap = /…|\bN\b/.test(gist) && findings.every((each) => each.message === message);
  return { rule, severity, title: needsNoGap ? message : gist, findings };
}

function compareCauses(a: Cause, b: Cause): number {
  return (
    compareText(a.severity, b.severity) ||
    b.findings.length - a.findings.length ||
    compareText(a.rule, b.rule) ||
    compareText(a.title, b.title)
  );
}

function causesOfRule(findings: readonly Finding[]): Cause[] {
  const causes = [...groupBy(findings, gistOf)].map(([gist, same]) => toCause(same, gist)).sort(compareCauses);
  if (causes.length <= MOST_CAUSES_OF_A_RULE) return causes;
  const recurring = causes.filter((cause) => cause.findings.length > 1).length;
  const rest = causes.splice(Math.min(recurring, MOST_CAUSES_OF_A_RULE - 1)).flatMap((cause) => cause.findings);
  return [...causes, toCause(rest, 'other cases')];
}

/** Errors first, then the commonest. */
export function groupByCause(findings: readonly Finding[]): Cause[] {
  const byRule = groupBy(findings, ({ rule, severity }) => `${severity} ${rule}`);
  return [...byRule.values()].flatMap(causesOfRule).sort(compareCauses);
}

/** Where most of a cause lies: the imports that recur, or else the folders. Empty when nothing stands out. */
export function hotSpots({ findings }: Cause): { label: string; places: { name: string; count: number }[] } {
  const areImports = findings.every(({ target }) => target !== null);
  const placeOf = ({ target, file }: Finding): string =>
    areImports ? (target ?? '') : `${folderOf(file).split('/').slice(0, 3).join('/') || '.'}/`;
  const places = [...groupBy(findings, placeOf)]
    .map(([name, same]) => ({ name, count: same.length }))
    .filter(({ count }) => count > 1)
    .sort((a, b) => b.count - a.count || compareText(a.name, b.name));
  return { label: areImports ? 'Most imported' : 'Mostly in', places: places.slice(0, MOST_HOT_SPOTS) };
}
