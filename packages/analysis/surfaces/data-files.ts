import {
  isOutside,
  mistakesError,
  readIfPossible,
  toProjectPath,
  type Mistake,
  type Origin,
  type Project,
} from '../../engine/index.js';

/** Where each file is looked for when the config does not name it. */
export const USUAL_FILES = { surfaces: 'system-contract.json', features: 'feature_list.json' } as const;

type Key = keyof typeof USUAL_FILES;

/** Other tools use those names for other things, and such a file must not stop a command. */
const SIGNS: Record<Key, RegExp> = {
  surfaces: /"(?:(?:\w*_)?surfaces"\s*:\s*\{|invariants"\s*:\s*\[|affected_features")/,
  features: /"features"\s*:\s*\[|^\s*\[/m,
};

/** The path that the config gives for the map or the feature list, or else the usual file if there is one. */
export function dataFileOf({ config, root, view }: Project, key: Key): string | undefined {
  const written = config[key];
  if (written === undefined)
    return SIGNS[key].test(readIfPossible(view, USUAL_FILES[key]) ?? '') ? USUAL_FILES[key] : undefined;
  return typeof written === 'string' ? toProjectPath(root, written) : undefined;
}

/** Like `dataFileOf`, but throws a `UserError` when the config names a file that is not there. */
export function existingDataFile(project: Project, key: Key): string | undefined {
  const file = dataFileOf(project, key);
  if (file === undefined || (project.view.kind(file) === 'file' && !isOutside(file))) return file;
  const isFolder = project.view.kind(file) === 'folder';
  const fault = isOutside(file) ? 'is outside the project' : isFolder ? 'is a folder, not a file' : 'does not exist';
  const mistake: Mistake = { origin: project.config.origins[key] as Origin, message: `${file || '.'} ${fault}.` };
  throw mistakesError('The config', [mistake]);
}
