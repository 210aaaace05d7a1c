import {
  configForm,
  editBetween,
  editText,
  jsonNodeAt,
  type DataEdit,
  type Origin,
  type Project,
  type TextEdit,
} from '../../engine/index.js';
import type { Surface } from './surface-map.js';

/** The text of the file that holds a value, if it is JSON and so can be edited in place. */
export function jsonTextOf(project: Project, { source, isPreset }: Origin): string | undefined {
  const text = isPreset ? undefined : project.text(source);
  return text !== undefined && configForm(source, text) === 'json' ? text : undefined;
}

/** Adds ids to the features of a surface in the layout that its list has. Undefined when the map is not JSON. */
export function listingEdit(project: Project, surface: Surface, ids: readonly string[]): TextEdit | undefined {
  const section = surface.sections.find(({ features }) => features.length > 0) ?? surface.sections[0];
  const text = section && jsonTextOf(project, section.origin);
  if (!section || text === undefined) return undefined;
  const { source, path } = section.origin;
  const key = ['features', 'affected_features'].find((each) => jsonNodeAt(text, [...path, each])) ?? 'features';
  const listed = section.features.map((feature) => feature.text);
  const isList = jsonNodeAt(text, [...path, key])?.kind === 'list';
  const edits: DataEdit[] = isList
    ? ids.map((value, at) => ({ path: [...path, key, listed.length + at], value }))
    : [{ path: [...path, key], value: [...listed, ...ids] }];
  return editBetween(
    source,
    text,
    edits.reduce((sofar, edit) => editText(sofar, 'json', edit), text),
  );
}
