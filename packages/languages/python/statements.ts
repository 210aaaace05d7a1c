import { indexAfter, type Token } from '../common/tokens.js';

/** When the code of a block runs. */
export interface Setting {
  /** Under `if TYPE_CHECKING`, so never. */
  typeOnly: boolean;
  /** In a function, so not while the module loads. */
  inFunction: boolean;
  /** Under `if __name__ == "__main__"`. */
  inMain: boolean;
  /** The `try` statements around it. Each learns of its handlers only after its body. */
  attempts: readonly Attempt[];
}

export interface Attempt {
  catchesImportError: boolean;
}

/** A simple statement or the header of a compound one, by the indices of its first token and the one after it. */
export interface Statement {
  from: number;
  to: number;
  setting: Setting;
}

interface Block {
  indent: number;
  setting: Setting;
  /** For the `else` of `if not TYPE_CHECKING`. */
  isElseTypeOnly?: boolean;
  attempt?: Attempt | undefined;
}

const TOP: Setting = { typeOnly: false, inFunction: false, inMain: false, attempts: [] };
const COMPOUND = /^(?:if|elif|else|try|except|finally|for|while|with|def|class|async|match|case)$/;
const TYPE_CHECKING = /^(?:el)?if (?:\( )?(not )?(?:\w+ \. )?(?:TYPE_CHECKING|MYPY)(?: \))?( and (?!.*\bor\b).*)?$/;
const IS_MAIN = /^if (?:\( )?(?:__name__ = = ["']__main__["']|["']__main__["'] = = __name__)(?: \))?$/;
const IMPORT_ERROR = /\b(?:ImportError|ModuleNotFoundError|Exception|BaseException)\b|^except$/;

/** `earlier` is the block that ended just before, at the same depth. */
function blockOf(header: string, indent: number, outer: Setting, earlier: Block | undefined): Block {
  const [keyword] = header.split(' ', 1);
  const [isTypeTest, negated, conjunction] = TYPE_CHECKING.exec(header) ?? [];
  const isElse = keyword === 'else' || keyword === 'elif';
  const followsNegated = isElse && earlier?.isElseTypeOnly === true;
  const attempt = keyword === 'try' || /^with .*\bsuppress \(/.test(header) ? { catchesImportError: false } : undefined;
  const handled = keyword === 'except' ? earlier?.attempt : keyword === 'with' ? attempt : undefined;
  if (handled && IMPORT_ERROR.test(header)) handled.catchesImportError = true;
  const setting = {
    typeOnly: outer.typeOnly || followsNegated || (isTypeTest !== undefined && !negated),
    inFunction: outer.inFunction || /^(?:async )?def /.test(header),
    inMain: outer.inMain || IS_MAIN.test(header),
    attempts: attempt ? [...outer.attempts, attempt] : outer.attempts,
  };
  return {
    indent,
    setting,
    isElseTypeOnly: followsNegated || (!!negated && !conjunction),
    attempt: attempt ?? handled,
  };
}

/** The index of the first token outside brackets that has this text or ends the line. */
function nextOnLine(tokens: readonly Token[], from: number, text: string): number {
  let at = from;
  for (let token; (token = tokens[at]) && token.kind !== 'newline'; at = indexAfter(tokens, at)) {
    const isWalrus = text === ':' && tokens[at + 1]?.text === '=';
    if (token.text === text && !isWalrus) break;
  }
  return at;
}

export function statementsOf(tokens: readonly Token[]): Statement[] {
  const statements: Statement[] = [];
  const blocks: Block[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const first = tokens[at] as Token;
    if (first.kind === 'newline') continue;
    const indent = first.start - (tokens[at - 1]?.end ?? 0);
    let earlier: Block | undefined;
    while ((blocks.at(-1)?.indent ?? -1) >= indent) earlier = blocks.pop();
    let setting = blocks.at(-1)?.setting ?? TOP;
    const colon = COMPOUND.test(first.text) ? nextOnLine(tokens, at, ':') : -1;
    if (tokens[colon]?.text === ':') {
      statements.push({ from: at, to: colon, setting });
      const header = tokens.slice(at, colon).map(({ text }) => text);
      const block = blockOf(header.join(' '), indent, setting, earlier);
      blocks.push(block);
      ({ setting } = block);
      at = colon + 1;
    }
    while (at < tokens.length && tokens[at]?.kind !== 'newline') {
      const to = nextOnLine(tokens, at, ';');
      statements.push({ from: at, to, setting });
      at = tokens[to]?.text === ';' ? to + 1 : to;
    }
  }
  return statements;
}
