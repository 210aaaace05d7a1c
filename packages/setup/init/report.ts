import { countsByRule, countViolations } from '../../changes/index.js';
import { BASELINE_FILE, folderOf, groupBy, plural, printable, shortList } from '../../engine/index.js';
import { packageManagerOf } from '../../languages/index.js';
import { textTable } from '../../report/index.js';
import { addOwnPackage } from '../add-own-package.js';
import type { Settings } from './config-fragment.js';
import { outermostWithout } from './file-selection.js';
import type { InitPlan } from './plan.js';
import { PRETTIER_IGNORE, prettierIgnoreText, vitestFileOf } from './project-tools.js';
import { refusedImport } from './refused-import.js';
import type { RuleOutcome } from './sources/owner-rules.js';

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
  /** What became of each of the owner's own rules, if there are any. */
  converted?: RuleOutcome[];
  /** The boundaries that are likely, and stand in the config as comments. */
  offers: string[];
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
  const { file, text, proposed, outcomes, survey, baseline = [], remaining } = plan;
  const layers = summariseLayers(plan);
  return {
    schemaVersion: 1,
    ok: remaining.every(({ severity }) => severity !== 'error'),
    written,
    file,
    config: text,
    preset: proposed.settings.extends?.[0] ?? null,
    notes: proposed.notes,
    layers,
    ...(outcomes.length > 0 ? { converted: outcomes } : {}),
    offers: proposed.offers?.map(({ reason }) => reason) ?? [],
    summary: {
      files: survey.sources.length,
      layered: layers.reduce((sum, { files }) => sum + files, 0),
      baselined: countViolations(baseline),
    },
  };
}

/** Where the files in no layer are, most first: each under its outermost folder that holds no layered file. */
function unlayeredLines({ project: { layout }, sources }: InitPlan['survey']): string[] {
  const outermost = outermostWithout(sources.filter((file) => layout.layerOf(file)));
  const unlayered = sources.filter((file) => !layout.layerOf(file));
  const places = [...groupBy(unlayered, outermost)]
    .sort(([, one], [, other]) => other.length - one.length)
    .map(([place, files]) => (place === files[0] ? place : `${place} (${plural(files.length, 'file')})`));
  return places.length > 0 ? [`In no layer: ${shortList(places)}.`] : [];
}

function layerTable({ layers, summary: { files, layered } }: InitReport, survey: InitPlan['survey']): string[] {
  if (layered === 0) return [];
  const { config } = survey.project;
  const isOrdered = config.layers.every(({ mayImport }, at) =>
    config.layers.slice(at + 1).every(({ name }) => !mayImport.includes(name)),
  );
  const rows = [
    [isOrdered ? 'Layer, lowest first' : 'Layer', 'Files', 'Allowed imports of it', 'Its refused imports'],
    ...layers
      .filter((layer) => layer.files > 0)
      .map((layer) => [layer.name, layer.files, layer.importedBy, layer.upward].map(String)),
  ];
  return [
    ...textTable(rows).map((line) => `  ${line}`),
    '',
    `${layered} of ${plural(files, 'source file')} (${Math.floor((100 * layered) / files)}%) are in a layer.`,
    ...unlayeredLines(survey),
  ];
}

const OUTCOME_WORDS: Record<RuleOutcome['status'], string> = {
  converted: 'carried',
  approximated: 'differs',
  dropped: 'left   ',
};

function outcomeLists(outcomes: readonly RuleOutcome[]): string[][] {
  return [...groupBy(outcomes, ({ source }) => source)].map(([source, own]) => [
    `Your rules in ${source}:`,
    ...[...groupBy(own, ({ status, detail }) => `${OUTCOME_WORDS[status]}  \0: ${detail}`)].map(
      ([line, alike]) => `  ${line.replace('\0', () => alike.map(({ name }) => name).join(', '))}`,
    ),
  ]);
}

function hasBoundary({ extends: preset, layers, domains, forbid }: Settings): boolean {
  return (preset ?? layers ?? domains ?? forbid) !== undefined;
}

function boundaryLines({ proposed: { settings, notes, offers = [] } }: InitPlan): string[][] {
  const nothing =
    'No boundary is evident from the names and the imports, so none is enforced. Add your own to the config, or choose a layout with --preset.';
  const offered =
    offers.length > 0
      ? ['Likely, and left as comments in the config:', ...offers.map(({ reason }) => `  ${reason}`)]
      : [];
  return [[...(hasBoundary(settings) ? [] : [nothing]), ...notes], offered];
}

function baselineLines({ baseline, remaining, proposed }: InitPlan): string[] {
  const count = countViolations(baseline ?? []);
  const state = !baseline
    ? `${BASELINE_FILE} exists and is kept. \`harness-verify baseline --grow\` adds to it.`
    : count === 0
      ? `${hasBoundary(proposed.settings) ? 'Nothing breaks these rules' : 'The general rules, which guard no boundary, find nothing'} today, so the baseline starts empty.`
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
  const sections = [
    ...outcomeLists(plan.outcomes),
    ...boundaryLines(plan),
    layerTable(report, plan.survey),
    baselineLines(plan),
  ];
  return `${sections
    .filter(({ length }) => length > 0)
    .map((lines) => lines.map(printable).join('\n'))
    .join('\n\n')}\n`;
}

const RUNNERS = { npm: 'npx', pnpm: 'pnpm exec', yarn: 'yarn', bun: 'bunx' };

/** An import between two real files that the new rules refuse, as a command where a shell takes the names as they are. */
function exampleLines({ survey: { project, sources } }: InitPlan, command: string): string[] {
  const example = refusedImport(project, sources);
  if (!example) return [];
  const action = `${example.importer} imports ${example.target}`;
  return [
    '',
    'An import that is now refused:',
    /^[\w./@()[\] +-]+$/.test(action) ? `  ${command} --action "${action}"` : `  ${action}`,
  ];
}

export function formatNextSteps(plan: InitPlan): string {
  const {
    file,
    baseline,
    survey: { project },
  } = plan;
  const isDeclared = project.resolver.manifests.declaring('', 'harness-verify') !== undefined;
  const command = `${RUNNERS[packageManagerOf(project)]} harness-verify`;
  // A few scripts among the code of another language are no reason for ESLint or vitest.
  const scripts = project.scripts();
  const usesNode =
    2 * scripts.length >= project.sources().length ||
    scripts.some((script) => project.resolver.manifests.nearest(folderOf(script)) !== undefined);
  const forScripts = [
    "  ESLint    import harness from 'harness-verify/eslint', and add harness.configs.recommended to the list",
    `  vitest    in ${vitestFileOf(project)}: import { describeArchitecture } from 'harness-verify/vitest'; describeArchitecture();`,
  ];
  const lines = [
    `Wrote ${file}${baseline ? ` and ${BASELINE_FILE}` : ''}. Read the config, then commit it with .harness-verify/.`,
    ...(prettierIgnoreText(project) === undefined ? [] : [`Added .harness-verify/ to ${PRETTIER_IGNORE}.`]),
    ...(project.fileSet.gitignore.coversFile(BASELINE_FILE)
      ? [`.gitignore covers ${BASELINE_FILE}. Take it out of there, or the check will fail on other machines.`]
      : []),
    '',
    'Next:',
    ...(isDeclared ? [] : [`  Add it    ${addOwnPackage(project)}`]),
    `  Check     ${command}`,
    ...(usesNode ? forScripts : []),
    `  Agents    ${command} install`,
    ...exampleLines(plan, command),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}
