import { plural, printable, type Finding } from '../../engine/index.js';
import { detailLines, formatAssumption } from '../../report/index.js';
import type { Step } from './planned-change.js';
import type { ActionReport, ActionResult } from './report.js';
import type { Verdict } from './verdict.js';

const MOST_SHOWN = 20;

/** The remedy first: it is what the asker does next. */
function explanation(finding: Finding): string[] {
  const lines = detailLines(finding);
  const firstFix = Math.max(
    0,
    lines.findIndex((line) => line.startsWith('Fix:')),
  );
  return [...lines.slice(firstFix), ...lines.slice(0, firstFix)];
}

function headline({ file, line, endColumn, message, rule, target }: Finding, step?: Step): string {
  const isEdge = rule === 'layer-imports' && step?.edge?.file === file && step.edge.target === target;
  const isAboutText = endColumn > 1 || line > 1;
  const place = isAboutText
    ? `${file}:${line}: `
    : step?.paths.includes(file) || message.includes(file)
      ? ''
      : `${file}: `;
  return printable(`${isEdge ? step.edge?.refusal : place + message} [${rule}]`);
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function findingLines(finding: Finding, step?: Step): string[] {
  const mark = finding.severity === 'error' ? '✗ INVALID' : '! Warning';
  return [`${mark}: ${headline(finding, step)}`, ...indented(explanation(finding))];
}

function answerLines({ ok, readAs, notes, updates }: ActionResult, step: Step | undefined, own: Finding[]): string[] {
  const errorsFirst = [...own].sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  const found = errorsFirst.slice(0, MOST_SHOWN).flatMap((finding) => findingLines(finding, step));
  if (own.length > MOST_SHOWN) found.push(`  … and ${own.length - MOST_SHOWN} more; --json lists them all.`);
  const unjudged = notes.filter((note) => note.startsWith('not judged'));
  if (!ok) return [...found, ...indented([`Read as: ${readAs}`, ...unjudged]).map((line) => printable(line))];
  // A warning on the name contradicts the note that praises it.
  const facts = notes.filter((note) => !note.startsWith('naming') || !own.some(({ rule }) => rule === 'file-naming'));
  const rewrites = updates.map(({ file, line, from, to }) => printable(`  ${file}:${line}  "${from}" → "${to}"`));
  return [
    printable(`✓ VALID: ${readAs}${facts.length > 0 ? `: ${facts.join(', ')}` : ''}`),
    ...indented(updates.length > 0 ? [`Update ${plural(updates.length, 'import')}:`, ...rewrites] : []),
    ...indented(found),
  ];
}

/** One answer for each action, after its title if it has one. A finding that several actions cause is spelled out under the first. */
export function formatVerdict(report: ActionReport, verdict: Verdict, titles?: ReadonlyMap<number, string>): string {
  const steps = verdict.answers.map(({ step }) => step);
  const shown = new Set<number>();
  const answers = report.actions.map((result, at) => {
    const fresh = result.findings.filter((index) => !shown.has(index));
    for (const index of fresh) shown.add(index);
    const own = fresh.map((index) => report.findings[index] as Finding);
    if (result.ok || own.some(({ severity }) => severity === 'error')) return answerLines(result, steps[at], own);
    const rule = result.findings
      .map((index) => report.findings[index])
      .find((each) => each?.severity === 'error')?.rule;
    const warnings = indented(own.flatMap((finding) => findingLines(finding, steps[at])));
    return [printable(`✗ INVALID: ${result.readAs}: part of the finding above [${rule}]`), ...warnings];
  });
  // The first line is the verdict of the whole, so refusals come first.
  const rank = (at: number): number => Number(!titles?.size && report.actions[at]?.ok);
  const titled = [...answers.entries()]
    .sort(([a], [b]) => rank(a) - rank(b))
    .flatMap(([at, lines]) => [titles?.get(at) ?? [], lines].flat());
  const remarks = report.findings.filter((_, index) => !shown.has(index)).flatMap((finding) => findingLines(finding));
  return `${[...formatAssumption(report.assumed), ...titled, ...remarks].join('\n')}\n`;
}
