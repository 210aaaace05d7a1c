import { defineRule, isUserError, type Problem, type Project } from '../../packages/engine/index.js';
import { dataFileOf, featureListOf, surfaceMapOf } from '../../packages/surfaces/index.js';
import { featureProblems } from './list-problems.js';
import { surfaceProblems, unlistedProblems } from './map-problems.js';
import { placeOfValue } from './place.js';

/** The files that hold the map and the list, or that name them. */
function homes(project: Project): string[] {
  const { origins } = project.config;
  const files = [dataFileOf(project, 'surfaces'), dataFileOf(project, 'features')];
  return [...files, origins.surfaces?.source, origins.features?.source].filter((file) => file !== undefined);
}

/** A finding and not a failure of the run, so that the rest of the project is still checked. */
function unreadable(project: Project, key: 'surfaces' | 'features', read: (project: Project) => unknown): Problem[] {
  try {
    read(project);
    return [];
  } catch (error) {
    if (!isUserError(error)) throw error;
    const file = dataFileOf(project, key);
    const origin = project.config.origins[key];
    const place = file !== undefined && project.has(file) ? { file } : origin && placeOfValue(project, origin);
    const message = error.message.replace(/\s*\n\s*/g, ' ');
    return [{ ...place, key, message, fallback: `Repair ${file}, or correct "${key}" in the config.` }];
  }
}

export const rule = defineRule({
  id: 'surface-map',
  description: 'An entry of the surfaces map or the feature list that no longer fits the files and the tests.',
  why: 'The map and the feature list decide which tests run, so what is wrong in them lets a regression through.',
  onByDefault: ({ surfaces, features }) => surfaces !== undefined || features !== undefined,
  deferred: true,
  watches: ({ project }) => homes(project),
  // Deleting a file, retitling a test or adding an import anywhere can make the map wrong.
  reach: ({ project }) => homes(project),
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
