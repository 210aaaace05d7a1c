import {
  featureProgress,
  featuresOfSurface,
  filesOfTests,
  nextFeature,
  openBlockers,
  passCommand,
  surfaceMapOf,
  testsOfFeature,
  textsOf,
  titleMark,
  type FeatureProgress,
  type FeatureState,
} from '../../analysis/index.js';
import { plural, printable, shortList, type Project } from '../../engine/index.js';
import { requireFeatureList } from './lookup.js';

interface FeatureSummary {
  id: string;
  name: string;
  description: string | null;
  steps: string[];
  passes: boolean;
  state: FeatureState;
  dependsOn: string[];
  /** The dependencies that do not pass. */
  waitsFor: string[];
  /** Why it is blocked. */
  blocker: string | null;
}

/** What `harness-verify feature list --json` prints. */
interface FeatureOverview {
  schemaVersion: 1;
  features: FeatureSummary[];
  summary: Record<FeatureState | 'total', number>;
}

/** What `harness-verify feature next --json` prints. */
interface NextReport {
  schemaVersion: 1;
  /** False when features are left and none of them can be started. */
  ok: boolean;
  feature: (FeatureSummary & { surfaces: string[]; tests: string[] }) | null;
  /** When there is no next feature: those that are left. */
  stuck: FeatureSummary[];
}

export function listFeatures(project: Project): FeatureOverview {
  requireFeatureList(project);
  const reasons = new Map(
    openBlockers(project).map(({ id, tries, reason }) => [id, `${tries} failed tries: ${reason}`]),
  );
  const summarise = ({ feature, state, waitsFor }: FeatureProgress): FeatureSummary => {
    const { id, name, description = null, steps, passes, status } = feature;
    const blocker = state === 'blocked' ? (reasons.get(id) ?? `its status is "${status}"`) : null;
    return { id, name, description, steps, passes, state, dependsOn: textsOf(feature.dependsOn), waitsFor, blocker };
  };
  const features = featureProgress(project).map(summarise);
  const count = (wanted: FeatureState): number => features.filter(({ state }) => state === wanted).length;
  const [passing, ready, waiting, blocked] = [count('passing'), count('ready'), count('waiting'), count('blocked')];
  return { schemaVersion: 1, features, summary: { total: features.length, passing, ready, waiting, blocked } };
}

export function describeNext(project: Project): NextReport {
  const { features } = listFeatures(project);
  const nextId = nextFeature(project)?.id;
  const next = features.find(({ id }) => id === nextId);
  const stuck = next ? [] : features.filter(({ passes }) => !passes);
  if (!next) return { schemaVersion: 1, ok: stuck.length === 0, feature: null, stuck };
  const surfaces = surfaceMapOf(project)
    .surfaces.filter((surface) => featuresOfSurface(project, surface).includes(next.id))
    .map(({ name }) => name);
  const tests = filesOfTests(testsOfFeature(project, next.id));
  return { schemaVersion: 1, ok: true, feature: { ...next, surfaces, tests }, stuck };
}

function rows(features: readonly FeatureSummary[]): string[] {
  const width = features.reduce((widest, { id }) => Math.max(widest, id.length), 0);
  return features.map(({ id, name, state, waitsFor, blocker }) => {
    const remark = blocker ?? (state === 'waiting' ? `needs ${shortList(waitsFor)}` : undefined);
    return printable(`${id.padEnd(width)}  ${state.padEnd(7)}  ${name}${remark === undefined ? '' : `  (${remark})`}`);
  });
}

export function formatFeatures({ features, summary: { total, passing, blocked } }: FeatureOverview): string {
  const counts = `${passing} of ${plural(total, 'feature')} passing${blocked > 0 ? `, ${blocked} blocked` : ''}.`;
  return `${[...rows(features), ...(total > 0 ? [''] : []), counts].join('\n')}\n`;
}

export function formatNext({ feature, stuck }: NextReport): string {
  if (!feature && stuck.length === 0) return 'No feature is left to do.\n';
  if (!feature)
    return `${['No feature can be started: each is blocked, or waits for another.', ...rows(stuck)].join('\n')}\n`;
  const { id, name, description, steps, surfaces, tests } = feature;
  const lines = [
    `${id}  ${name}`,
    ...(description === null || description === name ? [] : [`  ${description}`]),
    ...steps.map((step, at) => `  ${at + 1}. ${step}`),
    ...(surfaces.length > 0 ? [`  Surfaces: ${surfaces.join(', ')}`] : []),
    `  Tests: ${tests.length > 0 ? tests.join(', ') : `none yet; write one with "${titleMark(id)}" in its title`}`,
    `  When it works: ${passCommand(id)}`,
  ];
  return `${lines.map(printable).join('\n')}\n`;
}
