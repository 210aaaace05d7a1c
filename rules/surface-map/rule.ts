import { dataFileOf, featureListOf, isRunnableTest, surfaceMapOf } from '../../packages/analysis/index.js';
import {
  defineRule,
  isUserError,
  oneLine,
  orUserError,
  type ChangeContext,
  type Project,
  type ViolationInput,
} from '../../packages/engine/index.js';
import { featureProblems } from './list-problems.js';
import { surfaceProblems, unlistedProblems } from './map-problems.js';
import { placeOfValue } from './place.js';

/** The files that hold the map and the list, or that name them. */
function mapFiles(project: Project): string[] {
  const { origins } = project.config;
  const files = [dataFileOf(project, 'surfaces'), dataFileOf(project, 'features')];
  return [...files, origins.surfaces?.source, origins.features?.source].filter((file) => file !== undefined);
}

/** Deleting a file, editing a test or adding an import can. Any other change is answered without a scan. */
function canOutdateMap({ before, after, paths }: ChangeContext): boolean {
  return [...paths].some((path) => {
    if (!after.has(path)) return before.has(path);
    if (isRunnableTest(after, path)) return after.text(path) !== (before.text(path) ?? '');
    const known = new Set(before.imports(path).map(({ target }) => target));
    return after.imports(path).some(({ target }) => target !== undefined && !known.has(target));
  });
}

/** A finding and not a failure of the run, so that the rest of the project is still checked. */
function unreadable(
  project: Project,
  key: 'surfaces' | 'features',
  read: (project: Project) => unknown,
): ViolationInput[] {
  const error = orUserError(() => read(project));
  if (!isUserError(error)) return [];
  const file = dataFileOf(project, key);
  const origin = project.config.origins[key];
  const place = file !== undefined && project.has(file) ? { file } : origin && placeOfValue(project, origin);
  const message = oneLine(error.message);
  return [{ ...place, key, message, fallback: `Repair ${file}, or correct "${key}" in the config.` }];
}

export const rule = defineRule({
  id: 'surface-map',
  description: 'An entry of the surfaces map or the feature list that no longer fits the files and the tests.',
  why: 'The map and the feature list decide which tests run, so what is wrong in them lets a regression through.',
  onByDefault: ({ surfaces, features }) => surfaces !== undefined || features !== undefined,
  deferred: true,
  watches: ({ project }) => mapFiles(project),
  reach: ({ project }, change) => (canOutdateMap(change) ? mapFiles(project) : []),
  *checkProject({ project }) {
    const broken = [
      ...unreadable(project, 'surfaces', surfaceMapOf),
      ...unreadable(project, 'features', featureListOf),
    ];
    if (broken.length > 0) return yield* broken;
    yield* surfaceProblems(project);
    yield* featureProblems(project);
    yield* unlistedProblems(project);
  },
});
