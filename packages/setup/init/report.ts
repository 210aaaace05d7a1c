import { countsByRule, countViolations } from '../../changes/index.js';
import { BASELINE_FILE, groupBy, plural, printable } from '../../engine/index.js';
import { installCommand } from '../../languages/index.js';
import type { RuleOutcome } from './cruiser/convert.js';
import type { InitPlan } from './plan.js';

export interface LayerSummary {
  name: string;
  files: number;
  /** Imports by other layers that may use it. */
  importedBy: number;
  /** Its own imports of layers that it may not use. */
  upward: number;
}

export interface InitReport {
  schemaVersion: 1;
  /** Whether `check` passes with these files. */
  ok: boolean;
  written: boolean;
  file: string;
  /** The text of the config. */
  config: string;
  preset: string | null;
  notes: string[];
  layers: LayerSummary[];
  /** With --from: what became of each rule and option. */
  converted?: RuleOutcome[];
  summary: { files: number; layered: number; baselined: number };
}

function summariseLayers({ survey: { project, sources, links } }: InitPlan): LayerSummary[] {
  const { layout, config } = project;
  const pairs = links.flatMap(({ from, to }) => {
    const [own, other] = [layout.layerOf(from), layout.layerOf(to)];
    return own && other && own !== other ? { own, other, isAllowed: layout.mayImport(own, other, false) } : [];
  });
  return config.layers.map((layer) => ({
    name: layer.name,
    files: sources.filter((file) => layout.layerOf(file) === layer).length,
    importedBy: pairs.filter(({ other, isAllowed }) => other === layer && isAllowed).length,
    upward: pairs.filter(({ own, isAllowed }) => own === layer && !isAllowed).length,
  }));
}

export function toInitReport(plan: InitPlan, written: boolean): InitReport {
  const { file, text, draft, conversion, survey, baseline = [], remaining } = plan;
  const layers = summariseLayers(plan);
  return {
    schemaVersion: 1,
    ok: remaining.every(({ severity }) => severity !== 'error'),
    written,
    file,
    config: text,
    preset: draft.settings.extends?.[0] ?? null,
    notes: draft.notes,
    layers,
    ...(conversion ? { converted: conversion.outcomes } : {}),
    summary: {
      files: survey.sources.length,
      layered: layers.reduce((sum, { files }) => sum + files, 0),
      baselined: countViolations(baseline),
    },
  };
}

function layerTable({ layers, summary: { files, layered } }: InitReport): string[] {
  if (layered === 0) return [];
  const rows = [
    ['Layer, lowest first', 'Files', 'Imported from above', 'Imports upward'],
    ...layers
      .filter((layer) => layer.files > 0)
      .map((layer) => [layer.name, layer.files, layer.importedBy, layer.upward].map(String)),
  ];
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return [
    ...rows.map(
      (row) =>
        `  ${row.map((cell, at) => (at === 0 ? cell.padEnd(widthOf(at)) : cell.padStart(widthOf(at)))).join('  ')}`,
    ),
    '',
    `${layered} of ${plural(files, 'source file')} (${Math.floor((100 * layered) / files)}%) are in a layer.`,
  ];
}

const OUTCOME_HEADINGS: Record<RuleOutcome['status'], string> = {
  converted: 'Converted:',
  approximated: 'Converted, with a difference:',
  dropped: 'Not carried over:',
};

function outcomeLists(outcomes: readonly RuleOutcome[]): string[][] {
  const byStatus = groupBy(outcomes, ({ status }): string => status);
  return Object.entries(OUTCOME_HEADINGS).map(([status, heading]) => {
    const lines = (byStatus.get(status) ?? []).map(({ name, detail }) => `  ${name}: ${detail}`);
    return lines.length > 0 ? [heading, ...lines] : [];
  });
}

function baselineLines({ baseline, remaining }: InitPlan): string[] {
  const count = countViolations(baseline ?? []);
  const state = !baseline
    ? `${BASELINE_FILE} exists and is kept. \`harness-verify baseline --grow\` adds to it.`
    : count === 0
      ? 'Nothing breaks these rules today, so the baseline starts empty.'
      : `The baseline accepts today's ${plural(count, 'violation')} (${countsByRule(baseline)}), and no new one.`;
  const examples = remaining
    .slice(0, 3)
    .map(({ file, message }) => `  ${message.startsWith(file) ? '' : `${file}: `}${message}`);
  return [
    state,
    ...(examples.length > 0
      ? [`\`check\` will still report ${plural(remaining.length, 'finding')}:`, ...examples]
      : []),
  ];
}

/** What was found and why. */
export function formatFindings(plan: InitPlan): string {
  const report = toInitReport(plan, false);
  const sections = [report.notes, ...outcomeLists(report.converted ?? []), layerTable(report), baselineLines(plan)];
  return `${sections
    .filter(({ length }) => length > 0)
    .map((lines) => lines.map(printable).join('\n'))
    .join('\n\n')}\n`;
}

export function formatNextSteps({ file, baseline, survey: { project } }: InitPlan): string {
  const { resolver } = project;
  const isDeclared = resolver.manifests.declaring('', 'harness-verify') !== undefined;
  return [
    `Wrote ${printable(file)}${baseline ? ` and ${BASELINE_FILE}` : ''}. Read the config, then commit it with .harness-verify/.`,
    ...(project.fileSet.gitignore.coversFile(BASELINE_FILE)
      ? [`.gitignore covers ${BASELINE_FILE}. Take it out of there, or the check will fail on other machines.`]
      : []),
    '',
    'Next:',
    ...(isDeclared ? [] : [`  Add it    ${installCommand(project, 'harness-verify')}`]),
    '  Check     npx harness-verify',
    "  ESLint    import harness from 'harness-verify/eslint', and add harness.configs.recommended to the list",
    "  vitest    in architecture.test.ts: import { describeArchitecture } from 'harness-verify/vitest'; describeArchitecture();",
    '  Agents    npx harness-verify install',
    '',
  ].join('\n');
}
