import type { Move } from '../../analysis/index.js';
import {
  plural,
  printable,
  unique,
  workingRemedies,
  type Edit,
  type Project,
  type Violation,
} from '../../engine/index.js';
import { namesTaken } from '../../languages/index.js';
import { advisedMove, tryInFull } from './apply-moves.js';
import type { Applied } from './apply-remedies.js';
import type { Group } from './groups.js';

const MOST_STEPS = 6;

function code(text: string): string {
  const fence = text.includes('`') ? '``` ' : '`';
  return fence + printable(text) + [...fence].reverse().join('');
}

/** Names from the project stay text: they can open no tag or link, and notify nobody. */
function prose(text: string): string {
  return printable(text).replace(/`[^`]*`|[\\<[*_@#]/g, (found) => (found.length > 1 ? found : `\\${found}`));
}

export function pullRequestText(
  { rule, module, violations }: Group,
  applied: readonly Applied[],
): { title: string; body: string } {
  const body = [
    `Mends ${plural(applied.length, 'finding')} of ${code(rule)}. ${prose(violations[0]?.why ?? '')}`,
    applied.map(({ file, description }) => `- ${code(file)}: ${prose(description)}`).join('\n'),
    'Only safe remedies were applied. After them, the check reports none of these findings and no new one.',
    `To verify: ${code(`harness-verify check --rule ${rule}`)}`,
  ];
  return { title: printable(`Fix ${rule} in ${module}`), body: `${body.join('\n\n')}\n` };
}

interface Step {
  advice: string;
  findings: Violation[];
  moves: Move[];
  edits: readonly Edit[];
}

/** One step for each piece of advice. A step's moves are listed only while they work together with the earlier ones. */
function stepsOf(violations: readonly Violation[]): Step[] {
  const steps = new Map<string, Step>();
  for (const violation of violations.slice(0, 100)) {
    const [best] = workingRemedies(violation);
    const renaming = best?.edits?.find((edit) => edit.kind === 'move');
    const advice = renaming ? `Rename ${renaming.file} to ${renaming.to}.` : (best?.description ?? violation.message);
    const key = /\bthis file\b/.test(advice) ? `${violation.file} ${advice}` : advice;
    const known = steps.get(key);
    if (known) known.findings.push(violation);
    if (known || steps.size === MOST_STEPS) continue;
    const earlier = [...steps.values()].flatMap(({ moves }) => moves);
    const isPlanned = (move: Move): boolean => earlier.some(({ from, to }) => from === move.from && to === move.to);
    const moves = advisedMove(violation)?.moves.filter((move) => !isPlanned(move)) ?? [];
    const clashes = moves.some((move) => earlier.some(({ from, to }) => from === move.from || to === move.to));
    if (moves.length === 0 || (!clashes && typeof tryInFull(violation.project, [...earlier, ...moves]) !== 'string'))
      steps.set(key, { advice, findings: [violation], moves, edits: best?.edits ?? [] });
  }
  return [...steps.values()];
}

function usersOf(project: Project, { from, names }: Move): string[] {
  return project
    .importers(from)
    .filter((each) => !names || namesTaken(project, each).some(({ imported }) => names.includes(imported)))
    .map(({ file }) => file);
}

function section(title: string, bullets: readonly string[]): string[] {
  return bullets.length > 0 ? [`## ${title}`, bullets.map((bullet) => `- ${bullet}`).join('\n')] : [];
}

/** A short plan in the form that `--plan` reads, with how many findings it covers. */
export function planText({ rule, module, violations }: Group): { text: string; findings: number } {
  const { project } = violations[0] as Violation;
  const steps = stepsOf(violations);
  const findings = steps.flatMap((step) => step.findings);
  const edits = steps.flatMap((step) => step.edits);
  const advised = steps.flatMap((step) => step.moves);
  const moved = [
    ...advised.filter(({ names }) => !names),
    ...edits.flatMap((edit) => (edit.kind === 'move' ? [{ from: edit.file, to: edit.to }] : [])),
  ];
  const created = [
    ...advised.filter(({ names, to }) => names && !project.has(to)).map(({ to }) => to),
    ...edits.filter(({ kind }) => kind === 'create').map(({ file }) => file),
  ];
  const touched = [
    ...findings.map(({ file }) => file),
    ...advised.flatMap((move) => [move.from, ...[move.to].filter((to) => project.has(to)), ...usersOf(project, move)]),
    ...edits.filter(({ kind }) => kind === 'replace').map(({ file }) => file),
  ];
  const modified = unique(touched).filter((file) => !moved.some(({ from }) => from === file));
  const parts = [
    `# Clean up ${prose(rule)} in ${prose(module)}`,
    '## Objective',
    `Remove ${plural(findings.length, 'finding')} of ${code(rule)}. ${prose(violations[0]?.why ?? '')}`,
    '## Steps',
    steps
      .map(
        ({ advice, findings: own }, at) =>
          `${at + 1}. For ${code(own[0]?.file ?? '')}${own.length > 1 ? ` and ${own.length - 1} more` : ''}: ${prose(advice)}`,
      )
      .join('\n'),
    ...section('Files to create', unique(created).map(code)),
    ...section(
      'Files to move',
      moved.map(({ from, to }) => `${code(from)} → ${code(to)}`),
    ),
    ...section('Files to modify', modified.sort().map(code)),
    ...section('Acceptance criteria', [
      `${code(`harness-verify check --rule ${rule} --no-baseline`)} no longer reports these findings.`,
      `${code('harness-verify check --changed')} reports nothing new, and the tests pass.`,
    ]),
  ];
  return { text: `${parts.join('\n\n')}\n`, findings: findings.length };
}
