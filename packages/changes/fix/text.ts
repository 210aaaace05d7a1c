import { plural, printable, unique } from '../../engine/index.js';
import { languages } from '../../languages/index.js';
import { formatAssumption, formatFinding, formatSummary } from '../../report/index.js';
import type { BranchReport } from './branches.js';
import type { ChangedPath, FixReport } from './fix.js';

const MOST_LISTED = 30;

function listed(lines: readonly string[]): string {
  const rest = lines.length > MOST_LISTED ? [`… and ${lines.length - MOST_LISTED} more`] : [];
  return [...lines.slice(0, MOST_LISTED), ...rest].map((line) => `  ${printable(line)}`).join('\n');
}

function fileLine({ file, change, from }: ChangedPath): string {
  return `${change.padEnd(8)} ${from === undefined ? '' : `${from} → `}${file}`;
}

function paragraphs(parts: readonly (string | false | undefined)[]): string {
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

function notRewritten({ findings }: FixReport): string | false {
  const names = unique(
    findings.map(({ file }) => languages.of(file)).flatMap((each) => (each?.terms ? [each.name] : [])),
  );
  return (
    names.length > 0 &&
    `\`fix\` does not rewrite ${names.join(' or ')} files: \`harness-verify check\` says what to change in them.`
  );
}

export function formatFix(report: FixReport): string {
  const { dryRun, applied, files, added, mentions, counts, summary } = report;
  const { skipped, verification } = report;
  if (report.refused && skipped[0])
    return `✗ Nothing was moved: ${printable(skipped[0].reason)}. Change that first, or pass --force.\n`;
  if (verification?.newFailures.length)
    return paragraphs([
      `These passed before the change and failed after it:\n${listed(verification.newFailures)}`,
      '✗ The change was taken back. Narrow it by a path or --rule.',
    ]);
  if (report.refused)
    return paragraphs([
      ...added.map(formatFinding),
      `✗ The move would add ${plural(added.length, 'finding')}, so nothing was changed. Move what they name along with it, or pass --force.`,
    ]);
  const isLeft = summary.errors + summary.warnings + summary.baselined > 0;
  return paragraphs([
    ...formatAssumption(report.assumed),
    report.diff?.replace(/\n$/, ''),
    applied.length > 0 &&
      `${dryRun ? 'Would apply' : 'Applied'} ${plural(applied.length, 'remedy', 'remedies')}:\n${listed(applied.map(({ file, rule, description }) => `${file} [${rule}] ${description}`))}`,
    files.length > 0
      ? `${dryRun ? 'Would change' : 'Changed'} ${plural(files.length, 'file')}:\n${listed(files.map(fileLine))}`
      : isLeft
        ? 'Nothing to apply: what is left needs a decision. `harness-verify check` shows the remedies; --unsafe and --moves apply more of them.'
        : 'Nothing to fix.',
    skipped.length > 0 &&
      `Not applied:\n${listed(skipped.map(({ file, description, reason }) => `${file} ${description} But ${reason.replace(/\.$/, '')}.`))}`,
    verification && `Verified: ${printable(verification.ran.join('; '))}.`,
    !!verification?.oldFailures.length &&
      `These failed before the change too, so they prove nothing about it:\n${listed(verification.oldFailures)}`,
    ...added.map(formatFinding),
    mentions.length > 0 &&
      `These still name an old path:\n${listed(mentions.map(({ file, line, path }) => `${file}:${line} ${path}`))}`,
    notRewritten(report),
    files.length > 0 && `Findings: ${counts.before} before, ${counts.after} after.`,
    formatSummary({ ...report, ok: summary.errors === 0 }) + (dryRun ? ' (dry run: nothing was written)' : ''),
  ]);
}

export function formatBranches({ dryRun, base, branches, existing, plans, waiting }: BranchReport): string {
  const branchLines = branches.flatMap(({ name, fixed, files, bodyFile }) => [
    `${name}: ${plural(fixed, 'finding')} in ${plural(files.length, 'file')}`,
    `  pull-request text: ${bodyFile}`,
  ]);
  return paragraphs([
    ...branches.map(({ diff }) => diff?.replace(/\n$/, '')),
    branches.length > 0
      ? `${dryRun ? 'Would create' : 'Created'} ${plural(branches.length, 'branch', 'branches')} on ${base.slice(0, 7)}:\n${listed(branchLines)}`
      : 'No new branch to make.',
    existing.length > 0 && `Left alone, since they exist already:\n${listed(existing)}`,
    plans.length > 0 &&
      `${dryRun ? 'Would write' : 'Wrote'} ${plural(plans.length, 'plan')} for findings that need judgement (check one with --plan FILE):\n${listed(plans.map(({ file, findings }) => `${file}: ${plural(findings, 'finding')}`))}`,
    waiting > 0 && `${plural(waiting, 'more group')} of findings ${waiting === 1 ? 'is' : 'are'} past --max.`,
  ]);
}
