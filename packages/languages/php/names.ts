import { indexAfter, isCloser, isOpener, itemsIn, type Token } from '../common/tokens.js';
import { Scope, symbolKey, type SymbolKind, type Use } from './scope.js';

/** A class, function or constant that code names. */
export interface Reference {
  kind: SymbolKind;
  name: string;
  mayBeGlobal?: true;
  /** The index of its token. */
  at: number;
}

export interface Names {
  uses: (Use & { statementStart: number; statementEnd: number })[];
  references: Reference[];
  /** The `symbolKey` of each name that the file declares. */
  declared: string[];
  /** The indices of `require` and `include`, and whether each is in a function. */
  inclusions: { at: number; inFunction: boolean }[];
}

const BUILT_IN_TYPE =
  /^(?:self|static|parent|array|callable|bool|int|float|string|iterable|object|mixed|void|never|null|false|true)$/;
const MODIFIER = /^(?:public|protected|private|var|static|readonly|final|abstract)$/;
/** Words that may stand before "(" and call no function. */
const CONSTRUCT =
  /^(?:if|elseif|else|while|do|for|foreach|switch|match|case|array|list|isset|unset|empty|echo|print|exit|die|eval|return|yield|from|throw|clone|declare|and|or|xor|as|static|self|parent)$/;

/** Finds the names in a file by where PHP's grammar allows each kind. A bare word anywhere else is a constant or a label. */
class NameReader {
  readonly names: Names = { uses: [], references: [], declared: [], inclusions: [] };
  private scope = new Scope();
  /** What a token ahead is, where a keyword before it has settled that. */
  private readonly roles = new Map<number, 'class' | 'none' | 'class body'>();
  private readonly open: number[] = [];
  private functionEnd = -1;

  constructor(private readonly tokens: readonly Token[]) {
    for (let at = 0; at < tokens.length; at++) {
      const { kind, text } = tokens[at] as Token;
      if (kind === 'name') at = this.read(at);
      else if (kind === 'symbol' && isOpener(text)) this.open.push(at);
      else if (kind === 'symbol' && isCloser(text)) this.open.pop();
    }
  }

  private word(at: number): string {
    return this.tokens[at]?.text.toLowerCase() ?? '';
  }

  private isName(at: number): boolean {
    return this.tokens[at]?.kind === 'name';
  }

  /** Returns the index of the last token that it has dealt with. */
  private read(at: number): number {
    const [before, word, next] = [this.word(at - 1), this.word(at), this.word(at + 1)];
    const role = this.roles.get(at);
    const around = this.open.at(-1) ?? -1;
    if (role === 'none' || before === '->' || before === '?->' || before === '::') return at;
    const isAttribute = this.word(around) === '#[' && (before === '#[' || before === ',');
    const isLabel = next === ':' && (before === '(' || before === ',');
    if (role === 'class' || next === '::' || isAttribute) this.refer('class', at);
    else if (!isLabel) return this.readKeyword(at, word, this.roles.get(around) === 'class body');
    return at;
  }

  private readKeyword(at: number, word: string, inClass: boolean): number {
    const next = this.word(at + 1);
    if (word === 'namespace' && (this.isName(at + 1) || next === '{') && !inClass) {
      this.scope = new Scope(next === '{' ? '' : this.tokens[++at]?.text);
    } else if (word === 'use') return inClass ? this.markList(at) : next === '(' ? at : this.readUse(at);
    else if (/^(?:extends|implements|insteadof)$/.test(word)) this.markList(at);
    else if (word === 'new' || word === 'instanceof') {
      if (next !== 'class' && next !== 'readonly') this.mark(at + 1, 'class');
    } else if (word === 'catch') this.markType(at + 1);
    else if (word === 'function' || word === 'fn') this.readFunction(at, inClass);
    else if (/^(?:class|interface|trait|enum)$/.test(word)) this.readClass(at, word);
    else if (word === 'const') this.readConstants(at, inClass);
    else if (inClass && word === 'case') this.mark(at + 1, 'none');
    else if (MODIFIER.test(word)) {
      if (inClass) this.markType(this.afterModifiers(at));
    } else if (/^(?:require|include)(?:_once)?$/.test(word)) {
      this.names.inclusions.push({ at, inFunction: at < this.functionEnd || this.word(at - 1) === '=>' });
    } else if (next === '(') {
      if (word === 'set' && this.roles.get(this.open.at(-2) ?? -1) === 'class body' && at > this.functionEnd)
        this.markParameters(at + 1);
      else if (!CONSTRUCT.test(word)) this.refer('function', at);
    } else if (word.includes('\\')) this.refer('const', at);
    return at;
  }

  private refer(kind: SymbolKind, at: number): void {
    if (kind === 'class' && BUILT_IN_TYPE.test(this.word(at))) return;
    this.names.references.push({ kind, at, ...this.scope.fullName(kind, this.tokens[at]?.text ?? '') });
  }

  private declare(kind: SymbolKind, at: number): void {
    this.names.declared.push(symbolKey(kind, this.scope.declared(this.tokens[at]?.text ?? '')));
  }

  private mark(at: number, role: 'class' | 'none'): void {
    if (this.isName(at)) this.roles.set(at, role);
  }

  private markList(keyword: number): number {
    for (let at = keyword; at === keyword || this.word(at) === ','; at += 2) this.mark(at + 1, 'class');
    return keyword;
  }

  /** Marks the names of a type such as `?A` or `(A&B)|null`. Returns the index after it. */
  private markType(from: number): number {
    let at = from;
    for (; this.isName(at) ? !/^(?:function|const|class)$/.test(this.word(at)) : /^[?|&()]$/.test(this.word(at)); at++)
      this.mark(at, 'class');
    return at;
  }

  private afterModifiers(from: number): number {
    let at = from;
    while (MODIFIER.test(this.word(at))) {
      this.mark(at++, 'none');
      if (this.word(at) === '(' && this.word(at + 1) === 'set') at += 3;
    }
    return at;
  }

  private markParameters(opener: number): void {
    for (let [at] of itemsIn(this.tokens, opener)) {
      while (this.word(at) === '#[') at = indexAfter(this.tokens, at);
      this.markType(this.afterModifiers(at));
    }
  }

  private readUse(at: number): number {
    const { uses, end } = this.scope.readUse(this.tokens, at);
    const statement = {
      statementStart: this.tokens[at]?.start ?? 0,
      statementEnd: (this.tokens[end] ?? this.tokens.at(-1))?.end ?? 0,
    };
    for (const use of uses) this.names.uses.push(Object.assign(use, statement));
    return end;
  }

  private readFunction(keyword: number, inClass: boolean): void {
    let at = keyword + (this.word(keyword + 1) === '&' ? 2 : 1);
    if (this.isName(at) && !inClass) this.declare('function', at);
    if (this.isName(at)) this.mark(at++, 'none');
    if (this.word(at) !== '(') return;
    this.markParameters(at);
    at = indexAfter(this.tokens, at);
    if (this.word(at) === 'use') at = indexAfter(this.tokens, at + 1);
    if (this.word(at) === ':') at = this.markType(at + 1);
    if (this.word(at) === '{') this.functionEnd = Math.max(this.functionEnd, indexAfter(this.tokens, at) - 1);
  }

  private readClass(keyword: number, word: string): void {
    const isNamed = this.isName(keyword + 1) && !/^(?:extends|implements)$/.test(this.word(keyword + 1));
    // "enum" is a keyword only before a declaration.
    if (word === 'enum' && !(isNamed && /^(?:[{:]|implements)$/.test(this.word(keyword + 2)))) {
      if (this.word(keyword + 1) === '(') this.refer('function', keyword);
      return;
    }
    if (isNamed) this.declare('class', keyword + 1);
    if (isNamed) this.mark(keyword + 1, 'none');
    let at = keyword;
    while (!/^[{;]?$/.test(this.word(at))) at = indexAfter(this.tokens, at);
    if (this.word(at) === '{') this.roles.set(at, 'class body');
  }

  private readConstants(keyword: number, inClass: boolean): void {
    if (this.word(keyword + 2) !== '=') this.markType(keyword + 1);
    for (let at = keyword + 1; !/^(?:;|\?>|)$/.test(this.word(at)); at = indexAfter(this.tokens, at)) {
      if (!this.isName(at) || this.word(at + 1) !== '=' || this.word(at + 2) === '=') continue;
      this.mark(at, 'none');
      if (!inClass) this.declare('const', at);
    }
  }
}

export function namesIn(tokens: readonly Token[]): Names {
  return new NameReader(tokens).names;
}
