import { parseTree, type Node as JsonNode } from 'jsonc-parser';
import type * as Yaml from 'yaml';
import { loadLibrary } from '../load-library.js';
import type { KeyPath } from '../text/jsonc.js';

/** A value of a JSON or YAML text, with its place. */
export interface DataNode {
  kind: 'object' | 'list' | 'scalar';
  start: number;
  end: number;
  /** Laid out by indentation, and not between brackets. */
  isBlock: boolean;
  members: Member[];
}

export interface Member {
  key: string | number;
  /** Where its key begins, or its value in a list. */
  start: number;
  value: DataNode;
}

function fromJson(node: JsonNode): DataNode {
  const members = (node.children ?? []).flatMap((child, index): Member[] => {
    const [key, value] = child.type === 'property' ? (child.children ?? []) : [undefined, child];
    return value ? [{ key: key ? String(key.value) : index, start: child.offset, value: fromJson(value) }] : [];
  });
  const kind = node.type === 'object' ? 'object' : node.type === 'array' ? 'list' : 'scalar';
  return { kind, start: node.offset, end: node.offset + node.length, isBlock: false, members };
}

function fromYaml(text: string, node: Yaml.ParsedNode): DataNode {
  const { isMap, isSeq } = loadLibrary<typeof Yaml>('yaml');
  const [start, rawEnd] = node.range;
  const members: Member[] = isMap(node)
    ? node.items.flatMap(({ key, value }) =>
        value ? [{ key: String(key), start: key.range[0], value: fromYaml(text, value) }] : [],
      )
    : isSeq(node)
      ? node.items.map((item, key) => ({ key, start: item.range[0], value: fromYaml(text, item) }))
      : [];
  const isBlock = (isMap(node) || isSeq(node)) && !node.flow;
  // The range of a block runs on over the comments and blank lines that follow it.
  const end = (isBlock ? members.at(-1)?.value.end : undefined) ?? start + text.slice(start, rawEnd).trimEnd().length;
  return { kind: isMap(node) ? 'object' : isSeq(node) ? 'list' : 'scalar', start, end, isBlock, members };
}

export function dataTree(text: string, form: 'json' | 'yaml'): DataNode | undefined {
  if (form === 'json') {
    const root = parseTree(text, [], { allowTrailingComma: true });
    return root && fromJson(root);
  }
  const { contents } = loadLibrary<typeof Yaml>('yaml').parseDocument(text);
  return contents ? fromYaml(text, contents) : undefined;
}

export function jsonNodeAt(text: string, path: KeyPath): DataNode | undefined {
  return path.reduce((node, step) => node?.members.find(({ key }) => key === step)?.value, dataTree(text, 'json'));
}
