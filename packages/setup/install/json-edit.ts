import { findNodeAtLocation, getNodeValue, parseTree, type Node } from 'jsonc-parser';
import { isRecord, lineEndOf, parseJsonc, spellKeyPath, UserError, type KeyPath } from '../../engine/index.js';

/**
 * Adds to and removes from JSON with comments. jsonc-parser's own `modify` reformats the neighbours of an edit;
 * here every other byte stays, and a removal undoes an addition exactly.
 */
export class JsonText {
  constructor(
    private readonly file: string,
    public text: string,
  ) {
    if (text.trim() === '') this.text = '{}\n';
    if (!isRecord(parseJsonc(this.text, file)))
      throw new UserError(`${file} does not hold a JSON object. Nothing was changed.`);
  }

  get(path: KeyPath): unknown {
    const node = this.nodeAt(path);
    return node && getNodeValue(node);
  }

  /** Sets a key that is not there yet, with the objects above it. */
  add(path: readonly string[], value: unknown): void {
    const [above, key = ''] = [path.slice(0, -1), path.at(-1)];
    const parent = this.nodeAt(above);
    if (!parent) return this.add(above, { [key]: value });
    this.append(this.expect(parent, 'object', above), `${JSON.stringify(key)}: `, value);
  }

  push(path: readonly string[], item: unknown): void {
    const list = this.nodeAt(path);
    if (list) this.append(this.expect(list, 'array', path), '', item);
    else this.add(path, [item]);
  }

  /** Also removes the containers that this leaves empty. */
  remove(path: KeyPath): void {
    const value = this.nodeAt(path);
    const node = value?.parent?.type === 'property' ? value.parent : value;
    const { parent } = node ?? {};
    if (!node || !parent) return;
    const siblings = parent.children ?? [];
    const end = node.offset + node.length;
    const start = this.text.slice(0, node.offset).trimEnd().length;
    const previous = siblings[siblings.indexOf(node) - 1];
    if (previous) {
      const comma = this.commaAfter(previous);
      this.splice(start, end, '');
      // What followed the item must not end up inside a line comment that preceded it.
      if (/\/\/[^\n]*$/.test(this.text.slice(comma, start)) && !/^\r?\n/.test(this.text.slice(start)))
        this.splice(start, start, lineEndOf(this.text));
      this.splice(comma, comma + 1, '');
      return;
    }
    const comma = this.commaAfter(node);
    const hasComments = /\/[/*]/.test(
      this.text.slice(parent.offset, node.offset) +
        (siblings.length === 1 ? this.text.slice(end, parent.offset + parent.length) : ''),
    );
    if (siblings.length > 1 || hasComments)
      return this.splice(hasComments ? node.offset : start, comma < 0 ? end : comma + 1, '');
    if (path.length > 1) this.remove(path.slice(0, -1));
    else this.splice(parent.offset + 1, parent.offset + parent.length - 1, '');
  }

  private nodeAt(path: KeyPath): Node | undefined {
    const tree = parseTree(this.text, [], { allowTrailingComma: true });
    return tree && findNodeAtLocation(tree, [...path]);
  }

  private expect(node: Node, type: Node['type'], path: KeyPath): Node {
    if (node.type === type) return node;
    throw new UserError(
      `${this.file}: ${spellKeyPath(path)} is no ${type}, so nothing can be added to it. Nothing was changed.`,
    );
  }

  private commaAfter({ offset, length }: Node): number {
    const gap = /^(?:\s|\/\/.*\r?\n|\/\*[^]*?\*\/)*,/.exec(this.text.slice(offset + length));
    return gap ? offset + length + gap[0].length - 1 : -1;
  }

  private indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.text.lastIndexOf('\n', offset) + 1))?.[0] ?? '';
  }

  private append(container: Node, label: string, value: unknown): void {
    const unit = /^[ \t]+(?=")/m.exec(this.text)?.[0] ?? '  ';
    const last = container.children?.at(-1);
    const outer = this.indentAt(container.offset);
    const newLine = lineEndOf(this.text) + (last ? this.indentAt(last.offset) : outer + unit);
    const item = newLine + label + JSON.stringify(value, null, unit).replaceAll('\n', newLine);
    if (!last) {
      const close = container.offset + container.length - 1;
      return this.splice(this.text.slice(0, close).trimEnd().length, close, item + lineEndOf(this.text) + outer);
    }
    const end = last.offset + last.length;
    if (!this.text.slice(container.offset, last.offset).includes('\n'))
      return this.splice(end, end, `, ${label}${JSON.stringify(value)}`);
    const remark = /^[ \t]*\/\/.*/.exec(this.text.slice(end))?.[0] ?? '';
    this.splice(end, end + remark.length, `,${remark}${item}`);
  }

  private splice(start: number, end: number, text: string): void {
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
  }
}
