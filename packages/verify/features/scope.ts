import {
  featuresOfSurface,
  filesOfTests,
  pathsAmong,
  surfaceMapOf,
  testsMatching,
  testsOfFeature,
  type Feature,
  type FeatureList,
  type Invariant,
} from '../../analysis/index.js';
import { baseRevision, type Project } from '../../engine/index.js';
import { changesSince } from '../affected/changes.js';
import { allTests, select, unknownEffectsNote, withUnknownEffects, type Selection } from '../affected/selection.js';
import { lastVerified } from './last-verified.js';
import { requireFeatureList } from './lookup.js';

/** What must hold, beside its own tests, for a feature to pass. */
export interface Scope {
  /** The passing features that the change affects, each with the chain that leads to it. */
  features: { id: string; chain: string[] }[];
  surfaces: { name: string; chain: string[]; tests: string[] }[];
  invariants: Invariant[];
  /** The tests of no feature or surface, when a changed file may be used by any test. */
  otherTests: string[];
  notes: string[];
}

export function scopeOf(project: Project, feature: Feature, ref: string | undefined): Scope {
  const list = requireFeatureList(project);
  // Work is often committed before it is passed, so HEAD is not the state that was last verified.
  const base = ref === undefined ? lastVerified(project.root, list.file) : baseRevision(project.root, ref || undefined);
  const selection =
    base === undefined ? undefined : withUnknownEffects(project, select(project, changesSince(project, base)));
  const isAffected = (chains: Selection['features'] | undefined, name: string): boolean => chains?.has(name) ?? true;
  const passing = list.features.filter((each) => each.passes && each !== feature);
  // The tests of a feature that is still to be built are expected to fail.
  const pending = new Set(
    list.features.filter(({ passes }) => !passes).flatMap(({ id }) => filesOfTests(testsOfFeature(project, id))),
  );
  const { surfaces, invariants } = surfaceMapOf(project);
  return {
    features: passing
      .filter(({ id }) => isAffected(selection?.features, id))
      .map(({ id }) => ({ id, chain: selection?.features.get(id) ?? [] })),
    surfaces: surfaces
      .filter(({ name }) => isAffected(selection?.surfaces, name))
      .map(({ name, tests }) => ({
        name,
        chain: selection?.surfaces.get(name) ?? [],
        tests: testsMatching(project, tests).filter((test) => !pending.has(test)),
      }))
      .filter(({ tests }) => tests.length > 0),
    invariants: invariants.filter((invariant) => !selection || isTriggered(project, invariant, feature, selection)),
    otherTests: selection?.unknown.length ? unclaimedTests(project, list) : [],
    notes: selection ? unknownEffectsNote(selection) : passing.length > 0 ? [unverifiedNote(list)] : [],
  };
}

function unverifiedNote({ file }: FeatureList): string {
  return `Git shows no verified commit of ${file}, so every passing feature counts as affected.`;
}

function unclaimedTests(project: Project, { features }: FeatureList): string[] {
  const claimed = new Set([
    ...features.flatMap(({ id }) => filesOfTests(testsOfFeature(project, id))),
    ...surfaceMapOf(project).surfaces.flatMap(({ tests }) => testsMatching(project, tests)),
  ]);
  return allTests(project).filter((test) => !claimed.has(test));
}

/** A trigger is a surface or a path. Any other, such as "always", cannot be ruled out and so fires. */
function isTriggered(project: Project, { triggers }: Invariant, feature: Feature, selection: Selection): boolean {
  if (triggers.length === 0 || selection.everything !== undefined) return true;
  return triggers.some((trigger) => {
    const surface = surfaceMapOf(project).surfaces.find(({ name }) => [name, `on-${name}-change`].includes(trigger));
    if (surface)
      return selection.surfaces.has(surface.name) || featuresOfSurface(project, surface).includes(feature.id);
    const paths = pathsAmong(project, [trigger]);
    const isPath = /[/.*]/.test(trigger) && project.files().some((file) => paths.matches(file));
    return !isPath || [...selection.reached.keys()].some((file) => paths.matches(file));
  });
}
