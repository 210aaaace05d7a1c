import {
  editText,
  isRecord,
  jsonNodeAt,
  parseJsonc,
  removeFromJson,
  spellKeyPath,
  UserError,
  type KeyPath,
} from '../../engine/index.js';

/** A host's settings file while it is being edited. It refuses a file of another shape than the edit needs. */
export class JsonText {
  constructor(
    private readonly file: string,
    public text: string,
  ) {
    if (text.trim() === '') this.text = '{}\n';
    if (!isRecord(this.get([]))) throw new UserError(`${file} does not hold a JSON object. Nothing was changed.`);
  }

  get(path: KeyPath): unknown {
    const node = jsonNodeAt(this.text, path);
    return parseJsonc(path.length === 0 ? this.text : node ? this.text.slice(node.start, node.end) : '', this.file);
  }

  /** Sets a key that is not there yet, with the objects above it. */
  add(path: KeyPath, value: unknown): void {
    for (const [depth, key] of path.entries()) {
      const above = path.slice(0, depth);
      const [holder, kind] = [this.get(above), typeof key === 'number' ? 'array' : 'object'];
      if (holder === undefined || (kind === 'array' ? Array.isArray(holder) : isRecord(holder))) continue;
      throw new UserError(
        `${this.file}: ${spellKeyPath(above)} is no ${kind}, so nothing can be added to it. Nothing was changed.`,
      );
    }
    this.text = editText(this.text, 'json', { path, value, layout: 'expanded' });
  }

  push(path: KeyPath, item: unknown): void {
    this.add([...path, jsonNodeAt(this.text, path)?.members.length ?? 0], item);
  }

  remove(path: KeyPath): void {
    this.text = removeFromJson(this.text, path);
  }
}
