// Edits JSON and YAML in place. jsonc-parser's own `modify` would reformat the neighbours of an edit.
import type * as Yaml from 'yaml';
import { isRecord } from '../collections.js';
import { loadLibrary } from '../load-library.js';
import { lineEndOf } from '../text/encoding.js';
import type { KeyPath } from '../text/jsonc.js';
import { dataTree, type DataNode, type Member } from './data-tree.js';

/** Sets the value at a path, making the objects above it. With `insert`, the last key is a new place in a list. */
export interface DataEdit {
  path: KeyPath;
  value: unknown;
  insert?: boolean;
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

/** With `indent`, the member gets its own line although its neighbour has none. */
function addInBrackets(text: string, parent: DataNode, key: string | number, value: unknown, indent?: string): string {
  const item = typeof key === 'number' ? inline(value) : `${JSON.stringify(key)}: ${inline(value)}`;
  const previous = typeof key === 'number' ? parent.members[key - 1] : parent.members.at(-1);
  const model = previous ?? parent.members[0];
  const opening = parent.start + 1;
  if (!model) return splice(text, opening, opening, parent.kind === 'object' ? ` ${item} ` : item);
  const before = text.slice(lineStart(text, model.start), model.start);
  const lead = before.trim() === '' ? before : indent;
  const hasOwnLine = lead !== undefined;
  if (!previous) return splice(text, opening, opening, hasOwnLine ? `\n${lead}${item},` : `${item}, `);
  const { end } = previous.value;
  // The new line goes after the comma and the comment that belong to the member before it.
  const [tail, comma] = /^[ \t]*(,?)[ \t]*(?:\/\*.*?\*\/[ \t]*)?(?:(?:\/\/|#).*)?(?=\r?\n)/.exec(text.slice(end)) ?? [];
  const isFollowedByComma = comma === '' && previous !== parent.members.at(-1);
  if (!hasOwnLine || tail === undefined || isFollowedByComma)
    return splice(text, end, end, hasOwnLine ? `,\n${lead}${item}` : `, ${item}`);
  return splice(text, end, end + tail.length, `${comma ? '' : ','}${tail}\n${lead}${item}${comma}`);
}

/** Like `editText` for a new key of a JSON object, but it gives the key a line of its own in any layout. */
export function addOnOwnLine(text: string, path: KeyPath, key: string, value: unknown): string {
  const parent = path.reduce(
    (node, step) => node?.members.find((each) => each.key === step)?.value,
    dataTree(text, 'json'),
  );
  if (!parent) {
    if (path.length === 0) return text;
    return addOnOwnLine(addOnOwnLine(text, path.slice(0, -1), String(path.at(-1)), {}), path, key, value);
  }
  const unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const lead = unit.repeat(path.length + 1);
  if (parent.members.length > 0) return addInBrackets(text, parent, key, value, lead);
  const opening = parent.start + 1;
  const closing = /^\s*\n/.test(text.slice(opening)) ? '' : `\n${unit.repeat(path.length)}`;
  return splice(text, opening, opening, `\n${lead}${JSON.stringify(key)}: ${inline(value)}${closing}`);
}

/** Makes an edit by changing as few characters as it can, so that comments and layout stay as they are. */
export function editText(text: string, form: 'json' | 'yaml', edit: DataEdit): string {
  let node: DataNode | undefined = dataTree(text, form);
  if (!node) return text;
  for (const [depth, key] of edit.path.entries()) {
    const rest = edit.path.slice(depth + 1);
    const member: Member | undefined =
      edit.insert && rest.length === 0 ? undefined : node.members.find((each) => each.key === key);
    if (!member)
      return (node.isBlock ? addToBlock : addInBrackets)(
        text,
        node,
        key,
        editValue(undefined, { ...edit, path: rest }),
      );
    node = member.value;
  }
  return splice(text, node.start, node.end, inline(edit.value));
}
