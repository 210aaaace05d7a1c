// Edits JSON and YAML in place. jsonc-parser's own `modify` would reformat the neighbours of an edit.
import type * as Yaml from 'yaml';
import { loadLibrary } from '../load-library.js';
import { isRecord } from '../records.js';
import { lineEndOf } from '../text/encoding.js';
import type { KeyPath } from '../text/jsonc.js';
import { dataTree, jsonNodeAt, type DataNode, type Member } from './data-tree.js';

/** A new member of JSON is written on one line, placed like its neighbour, unless it is to have its own or several. */
type Layout = 'own line' | 'expanded';

/** Sets the value at a path, making the objects above it. With `insert`, the last key is a new place in a list. */
export interface DataEdit {
  path: KeyPath;
  value: unknown;
  insert?: boolean;
  layout?: Layout;
}

/** A copy of a value with the edit made. */
export function editValue(data: unknown, { path: [key, ...rest], value, insert }: DataEdit): unknown {
  if (key === undefined) return value;
  const below = (old: unknown): unknown => editValue(old, { path: rest, value, insert: insert ?? false });
  if (typeof key === 'string')
    return isRecord(data) ? { ...data, [key]: below(data[key]) } : { [key]: below(undefined) };
  const list: unknown[] = Array.isArray(data) ? data : [];
  return insert && rest.length === 0 ? list.toSpliced(key, 0, value) : list.toSpliced(key, 1, below(list[key]));
}

/** On one line, in a form that both JSON and YAML read. */
export function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (!isRecord(value) || Object.keys(value).length === 0) return JSON.stringify(value);
  return `{ ${Object.entries(value)
    .map(([key, each]) => `${JSON.stringify(key)}: ${inline(each)}`)
    .join(', ')} }`;
}

function splice(text: string, start: number, end: number, added: string): string {
  return text.slice(0, start) + added.replaceAll('\n', lineEndOf(text)) + text.slice(end);
}

function lineStart(text: string, at: number): number {
  return text.lastIndexOf('\n', at - 1) + 1;
}

function addToBlock(text: string, parent: DataNode, key: string | number, value: unknown): string {
  const { stringify } = loadLibrary<typeof Yaml>('yaml');
  const indent = ' '.repeat(parent.start - lineStart(text, parent.start));
  const lines = stringify(typeof key === 'number' ? [value] : { [key]: value }, { lineWidth: 0 })
    .trimEnd()
    .replace(/^/gm, indent);
  const previous = typeof key === 'number' ? parent.members[key - 1] : parent.members.at(-1);
  if (!previous) return splice(text, lineStart(text, parent.start), lineStart(text, parent.start), `${lines}\n`);
  const at = previous.value.end + text.slice(previous.value.end).search(/\r?\n|$/);
  return splice(text, at, at, `\n${lines}`);
}

function addInBrackets(text: string, parent: DataNode, key: string | number, value: unknown, layout?: Layout): string {
  const previous = typeof key === 'number' ? parent.members[key - 1] : parent.members.at(-1);
  const model = previous ?? parent.members[0];
  const unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const outer = /^[ \t]*/.exec(text.slice(lineStart(text, parent.start)))?.[0] ?? '';
  const before = model && text.slice(lineStart(text, model.start), model.start);
  const opensLine = layout === 'own line' || (layout === 'expanded' && !model);
  const lead = before?.trim() === '' ? before : opensLine ? outer + unit : undefined;
  const hasOwnLine = lead !== undefined;
  const written =
    layout === 'expanded' && hasOwnLine
      ? JSON.stringify(value, null, unit).replaceAll('\n', `\n${lead}`)
      : inline(value);
  const item = typeof key === 'number' ? written : `${JSON.stringify(key)}: ${written}`;
  const opening = parent.start + 1;
  const closing = parent.end - 1;
  if (!model && hasOwnLine)
    return splice(text, text.slice(0, closing).trimEnd().length, closing, `\n${lead}${item}\n${outer}`);
  if (!model) return splice(text, opening, opening, parent.kind === 'object' ? ` ${item} ` : item);
  if (!previous) return splice(text, opening, opening, hasOwnLine ? `\n${lead}${item},` : `${item}, `);
  const { end } = previous.value;
  // The new line goes after the comma and the comment that belong to the member before it.
  const [tail, comma] = /^[ \t]*(,?)[ \t]*(?:\/\*.*?\*\/[ \t]*)?(?:(?:\/\/|#).*)?(?=\r?\n)/.exec(text.slice(end)) ?? [];
  const isFollowedByComma = comma === '' && previous !== parent.members.at(-1);
  if (!hasOwnLine || tail === undefined || isFollowedByComma)
    return splice(text, end, end, hasOwnLine ? `,\n${lead}${item}` : `, ${item}`);
  return splice(text, end, end + tail.length, `${comma ? '' : ','}${tail}\n${lead}${item}${comma}`);
}

/** Makes an edit by changing as few characters as it can, so that comments and layout stay as they are. */
export function editText(text: string, form: 'json' | 'yaml', edit: DataEdit): string {
  let node: DataNode | undefined = dataTree(text, form);
  if (!node) return text;
  for (const [depth, key] of edit.path.entries()) {
    const rest = edit.path.slice(depth + 1);
    const member: Member | undefined =
      edit.insert && rest.length === 0 ? undefined : node.members.find((each) => each.key === key);
    if (!member && edit.layout === 'own line' && rest.length > 0)
      return editText(editText(text, form, { ...edit, path: edit.path.slice(0, depth + 1), value: {} }), form, edit);
    if (!member)
      return (node.isBlock ? addToBlock : addInBrackets)(
        text,
        node,
        key,
        editValue(undefined, { ...edit, path: rest }),
        edit.layout,
      );
    node = member.value;
  }
  return splice(text, node.start, node.end, inline(edit.value));
}

function commaAfter(text: string, end: number): number | undefined {
  const gap = /^(?:\s|\/\/.*\r?\n|\/\*[^]*?\*\/)*,/.exec(text.slice(end));
  return gap ? end + gap[0].length - 1 : undefined;
}

/** Removes a member of JSON, and the containers that this leaves empty. It undoes an addition byte for byte. */
export function removeFromJson(text: string, path: KeyPath): string {
  const parent = jsonNodeAt(text, path.slice(0, -1));
  const member = parent?.members.find(({ key }) => key === path.at(-1));
  if (!parent || !member) return text;
  const { end } = member.value;
  const start = text.slice(0, member.start).trimEnd().length;
  const previous = parent.members[parent.members.indexOf(member) - 1];
  const isOnly = parent.members.length === 1;
  const hasComments = /\/[/*]/.test(
    text.slice(previous?.value.end ?? parent.start, start) + (isOnly ? text.slice(end, parent.end) : ''),
  );
  if (isOnly && !hasComments)
    return path.length > 1
      ? removeFromJson(text, path.slice(0, -1))
      : splice(text, parent.start + 1, parent.end - 1, '');
  const comma = commaAfter(text, end);
  const stop = comma === undefined ? end : comma + 1;
  // What follows the member must not end up inside a line comment that precedes it.
  const without = splice(text, hasComments && !/^\r?\n/.test(text.slice(stop)) ? member.start : start, stop, '');
  const spare = comma === undefined && previous ? commaAfter(text, previous.value.end) : undefined;
  return spare === undefined ? without : splice(without, spare, spare + 1, '');
}
