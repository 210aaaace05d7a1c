import type { Project } from '../../engine/index.js';
import { openBlockers } from './blockers.js';
import { featureListOf, type Feature, type FeatureList } from './feature-list.js';

export type FeatureState = 'passing' | 'ready' | 'waiting' | 'blocked';

export interface FeatureProgress {
  feature: Feature;
  state: FeatureState;
  /** The ids that it depends on and that do not pass. */
  waitsFor: string[];
}

const SET_ASIDE = /^(?:blocked|cancell?ed|deferred|dropped|skipped|on.?hold|won.?t.?(?:do|fix))$/i;
const STARTED = /^(?:in.?progress|active|doing|started|wip)$/i;

export function unmetDependencies(list: FeatureList, { dependsOn }: Feature): string[] {
  return dependsOn.flatMap(({ text }) => (list.find(text)?.passes ? [] : [list.find(text)?.id ?? text]));
}

/** Every feature, in the order of the list. Empty when the project has none. */
export function featureProgress(project: Project): FeatureProgress[] {
  const list = featureListOf(project);
  if (!list) return [];
  const blocked = new Set(openBlockers(project).map(({ id }) => id));
  return list.features.map((feature) => {
    if (feature.passes) return { feature, state: 'passing', waitsFor: [] };
    const waitsFor = unmetDependencies(list, feature);
    const isBlocked = blocked.has(feature.id) || SET_ASIDE.test(feature.status ?? '');
    return { feature, state: isBlocked ? 'blocked' : waitsFor.length > 0 ? 'waiting' : 'ready', waitsFor };
  });
}

/** The first feature that is not blocked and whose dependencies pass. One already started comes first. */
export function nextFeature(project: Project): Feature | undefined {
  const ready = featureProgress(project).flatMap(({ feature, state }) => (state === 'ready' ? [feature] : []));
  return ready.find(({ status = '' }) => STARTED.test(status)) ?? ready[0];
}
