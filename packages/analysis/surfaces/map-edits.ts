import {
  configForm,
  lineEndOf,
  locateInJson,
  replace,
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
  const items = ids.map((id) => JSON.stringify(id));
  const insert = (at: number, added: string): TextEdit => replace(source, { start: at, end: at }, added);
  const gapBefore = (at: number): string => {
    const lineStart = text.slice(text.lastIndexOf('\n', at - 1) + 1, at);
    return /^\s*(?:"\w+"\s*:\s*)?$/.test(lineStart) ? lineEndOf(text) + /^\s*/.exec(lineStart)?.[0] : ' ';
  };
  const last = section.features.at(-1)?.origin.path;
  if (last) {
    const range = locateInJson(text, last);
    if (typeof last.at(-1) === 'number') {
      return insert(range.end, items.map((item) => `,${gapBefore(range.start)}${item}`).join(''));
    }
    return replace(source, range, `[${[text.slice(range.start, range.end), ...items].join(', ')}]`);
  }
  const list = `[${items.join(', ')}]`;
  const empty = ['features', 'affected_features']
    .map((key) => locateInJson(text, [...path, key]))
    .find(({ start }) => text[start] === '[');
  if (empty) return insert(empty.start + 1, list.slice(1, -1));
  const files = locateInJson(text, [...path, 'files']);
  return insert(files.end, `,${gapBefore(files.start)}"features": ${list}`);
}
