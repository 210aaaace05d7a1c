import {
  featureListOf,
  listingEdit,
  runnableTests,
  surfaceMapOf,
  testsMatching,
  unlistedFeatures,
  withIgnoredFiles,
  type Mention,
} from '../../packages/analysis/index.js';
import { below, isExclusion, nearest, type Project, type ViolationInput } from '../../packages/engine/index.js';
import { deadPath, isDead } from './paths.js';
import { placeOfValue, remedyWith, respelling } from './place.js';

/** `subject` is as in `surface "ipc" lists`. */
export function unknownName(
  project: Project,
  subject: string,
  kind: 'feature' | 'surface',
  { text, origin }: Mention,
  known: readonly string[],
): ViolationInput {
  const meant = nearest(text, known);
  const mapFile = kind === 'feature' ? 'the feature list' : 'the map';
  return {
    ...placeOfValue(project, origin),
    key: `${subject} ${text}`,
    message: `${subject} the unknown ${kind} "${text}"`,
    why: `A name that is not in ${mapFile} connects nothing.`,
    remedies: () =>
      meant === undefined ? [] : [respelling(project, origin, meant, `Change it to "${meant}", if that was meant.`)],
    fallback: `Add "${text}" to ${mapFile}, or name a ${kind} that is there.`,
  };
}

export function* surfaceProblems(project: Project): Generator<ViolationInput> {
  const list = featureListOf(project);
  const ids = list?.features.map(({ id }) => id) ?? [];
  for (const { name, files, docs, tests, features } of surfaceMapOf(project).surfaces.flatMap(
    ({ sections }) => sections,
  )) {
    const owner = `surface "${name}"`;
    const pages = docs
      .filter(({ text }) => !text.includes('://'))
      .map((each) => ({ ...each, text: each.text.replace(/#.*/, '') }));
    for (const path of [...files, ...pages])
      if (isDead(project, path)) yield deadPath(project, owner, path, withIgnoredFiles(project).files());
    for (const path of tests) {
      if (!isExclusion(path.text) && testsMatching(project, [path.text]).length === 0)
        yield deadPath(project, owner, path, runnableTests(project), 'test file');
    }
    for (const id of features)
      if (list && !list.find(id.text)) yield unknownName(project, `${owner} lists`, 'feature', id, ids);
  }
}

export function* unlistedProblems(project: Project): Generator<ViolationInput> {
  for (const { surface, id, chain, isShared } of unlistedFeatures(project)) {
    const [section] = surface.sections;
    if (!section) continue;
    const importOf = (file: string, at: number): number | undefined =>
      withIgnoredFiles(project)
        .imports(file)
        .find(({ target }) => target === chain[at + 1])?.start;
    const description = `Add "${id}" to the features of "${surface.name}". \`harness-verify surfaces --write\` adds all that are missing.`;
    yield {
      ...placeOfValue(project, section.features[0]?.origin ?? below(section.origin, 'files')),
      key: `${surface.name} lacks ${id}`,
      message: `the tests of feature ${id} reach surface "${surface.name}", which does not list it`,
      why: 'Whoever changes the surface reads its list to learn which features can break.',
      target: chain.at(-1),
      chain: chain.map((file, at) => ({ file, start: importOf(file, at) })),
      severity: isShared ? 'warning' : undefined,
      remedies: () => [remedyWith(project, description, listingEdit(project, surface, [id]), !isShared)],
      fallback: description,
    };
  }
}
