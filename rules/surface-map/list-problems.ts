import {
  featureListOf,
  filesOfTests,
  runnableTests,
  surfaceMapOf,
  testsOfFeature,
  titleMark,
  withIgnoredFiles,
  type Feature,
  type FeatureList,
} from '../../packages/analysis/index.js';
import { below, type Project, type ViolationInput } from '../../packages/engine/index.js';
import { unknownName } from './map-problems.js';
import { deadPath, isDead } from './paths.js';
import { placeOfValue } from './place.js';

export function* featureProblems(project: Project): Generator<ViolationInput> {
  const list = featureListOf(project);
  if (!list) return;
  const ids = list.features.map(({ id }) => id);
  const surfaces = surfaceMapOf(project).surfaces.map(({ name }) => name);
  for (const feature of list.features) {
    const owner = `feature ${feature.id}`;
    for (const id of feature.dependsOn)
      if (!list.find(id.text)) yield unknownName(project, `${owner} depends on`, 'feature', id, ids);
    for (const touched of feature.touches) {
      if (surfaces.includes(touched.text)) continue;
      const isPath = /[/\\*]/.test(touched.text);
      if (!isDead(project, touched)) continue;
      if (!isPath) yield unknownName(project, `${owner} touches`, 'surface', touched, surfaces);
      // A feature that is still to be built may name files that are still to be written.
      else if (feature.passes) yield deadPath(project, owner, touched, withIgnoredFiles(project).files());
    }
    yield* testProblems(project, feature);
    if (!feature.passes && dependsOnItself(list, feature)) {
      yield {
        ...placeOfValue(project, feature.dependsOn[0]?.origin ?? feature.origin),
        key: `${owner} cycle`,
        message: `${owner} depends on itself, directly or through other features`,
        why: 'It can never become the next feature.',
        fallback: 'Remove the dependency that is not needed to build it.',
      };
    }
  }
}

function* testProblems(
  project: Project,
  { id, passes, tests: written, entry, origin }: Feature,
): Generator<ViolationInput> {
  const tests = testsOfFeature(project, id);
  for (const path of written.filter(({ text }) => tests.missing.includes(text))) {
    const violation = deadPath(project, `feature ${id}`, path, runnableTests(project), 'test');
    yield { ...violation, severity: passes ? undefined : 'warning' };
  }
  if (!passes || (filesOfTests(tests).length > 0 && !tests.allSkipped)) return;
  yield {
    ...placeOfValue(project, below(origin, 'passes' in entry ? 'passes' : 'status')),
    key: `feature ${id} untested`,
    message: `feature ${id} is marked as passing, but has no test${tests.allSkipped ? ' that is not skipped' : ''}`,
    why: 'Nothing would show when it breaks.',
    fallback: `Write a test with "${titleMark(id)}" in its title, or name its test files under "tests" in its entry.`,
  };
}

function dependsOnItself(list: FeatureList, feature: Feature): boolean {
  const needs = ({ dependsOn }: Feature): Feature[] =>
    dependsOn.flatMap(({ text }) => list.find(text) ?? []).filter(({ passes }) => !passes);
  const needed = new Set(needs(feature));
  for (const each of needed) for (const further of needs(each)) needed.add(further);
  return needed.has(feature);
}
