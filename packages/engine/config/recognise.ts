import type { Catalog, Preset } from '../model.js';
import { childPath } from '../paths/paths.js';
import { entryNames, type FileView } from '../view/file-view.js';

/** A segment may be "*". */
function exists(view: FileView, folder: string, [segment, ...rest]: readonly string[]): boolean {
  if (segment === undefined) return view.kind(folder) !== undefined;
  const names = segment === '*' ? entryNames(view, folder) : [segment];
  return names.some((name) => exists(view, childPath(folder, name), rest));
}

/** Whether a folder has a path of every group that a layout is recognised by. */
export function hasMarks(view: FileView, { recognisedBy }: Preset, folder = ''): boolean {
  return recognisedBy?.every((group) => group.some((path) => exists(view, folder, path.split('/')))) ?? false;
}

/** The layout preset whose marks the project has. The one with the most marks wins. */
export function recogniseLayout(view: FileView, { presets }: Catalog): Preset | undefined {
  return presets
    .filter((preset) => hasMarks(view, preset))
    .sort((a, b) => (b.recognisedBy?.length ?? 0) - (a.recognisedBy?.length ?? 0))[0];
}

/** The preset in the form that suits a project which does not show its marks. */
export function asGuess(view: FileView, preset: Preset): Preset {
  const { guess } = preset;
  return guess && !guess.unless.some((path) => exists(view, '', path.split('/')))
    ? { ...preset, config: guess.config }
    : preset;
}
