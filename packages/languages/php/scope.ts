import type { Token } from '../common/tokens.js';

/** PHP keeps these three kinds of name apart. */
export type SymbolKind = 'class' | 'function' | 'const';

/** One name of a `use` statement. */
export interface Use {
  kind: SymbolKind;
  name: string;
  alias: string;
  /** Its last part, as written. */
  token: Token;
  /** Whether code names something below it, which shows that it is a namespace. */
  isPrefix: boolean;
}

/** A name's identity: only those of constants heed letter case. */
export function symbolKey(kind: SymbolKind, name: string): string {
  return `${kind} ${kind === 'const' ? name : name.toLowerCase()}`;
}

export function lastPart(name: string): string {
  return name.slice(name.lastIndexOf('\\') + 1);
}

/** A namespace with its `use` statements, which together give each written name its full one. */
export class Scope {
  private readonly uses = new Map<string, Use>();

  constructor(readonly namespace = '') {}

  /** Reads the statement whose keyword is at an index. `end` is the index of its last token. */
  readUse(tokens: readonly Token[], keyword: number): { uses: Use[]; end: number } {
    const uses: Use[] = [];
    let [prefix, shared, kind]: [string, SymbolKind, SymbolKind] = ['', 'class', 'class'];
    let at = keyword + 1;
    for (let token; (token = tokens[at]); at++) {
      const [word, next] = [token.text.toLowerCase(), tokens[at + 1]];
      if (word === 'function' || word === 'const') [kind, shared] = [word, prefix === '' ? word : shared];
      else if (token.kind !== 'name') {
        if (!/^[,{}\\]$/.test(word)) break;
      } else if (next?.text === '\\') prefix = `${token.text}\\`;
      else {
        const name = (prefix + token.text).replace(/^\\/, '');
        const alias = next?.text.toLowerCase() === 'as' ? (tokens[(at += 2)]?.text ?? '') : lastPart(name);
        uses.push({ kind, name, alias, token, isPrefix: false });
        kind = shared;
        // Without its semicolon, the statement ends here all the same.
        if (tokens[at + 1]?.kind === 'name') break;
      }
    }
    for (const use of uses) this.uses.set(symbolKey(use.kind, use.alias), use);
    return { uses, end: at };
  }

  declared(name: string): string {
    return this.namespace === '' ? name : `${this.namespace}\\${name}`;
  }

  /** `mayBeGlobal` for a bare function or constant, which PHP looks for outside the namespace too. */
  fullName(kind: SymbolKind, written: string): { name: string; mayBeGlobal?: true } {
    const slash = written.indexOf('\\');
    if (slash === 0) return { name: written.slice(1) };
    if (slash < 0) {
      const name = this.uses.get(symbolKey(kind, written))?.name;
      if (name !== undefined || kind === 'class' || this.namespace === '')
        return { name: name ?? this.declared(written) };
      return { name: this.declared(written), mayBeGlobal: true };
    }
    const first = written.slice(0, slash);
    if (first.toLowerCase() === 'namespace') return { name: this.declared(written.slice(slash + 1)) };
    const use = this.uses.get(symbolKey('class', first));
    if (use) use.isPrefix = true;
    return { name: use ? use.name + written.slice(slash) : this.declared(written) };
  }
}
