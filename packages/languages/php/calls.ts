import { unique, type CallSite, type Fact } from '../../engine/index.js';
import { itemsIn, type Token } from '../common/tokens.js';
import { lexPhp } from './lexer.js';
import { namesIn, type Reference } from './names.js';
import { lastPart } from './scope.js';

const DUMPS = /^(?:var_dump|debug_zval_dump|debug_print_backtrace|dd|dump)$/;
/** With a second argument, these return their text. */
const DUMPS_ONE = /^(?:print_r|var_export)$/;
const ARROW = /^(?:\??->|::)$/;

function dotted(name: string): string {
  return name.replace(/^[\\$]/, '').replaceAll('\\', '.');
}

/** A name as written, by its own last part, and in full. A bare function may be the global one. */
function spellingsOf({ text }: Token, reference: Reference | undefined): string[] {
  if (!reference || reference.mayBeGlobal) return [text, reference?.name ?? text].map(dotted);
  return [text, ...(reference.kind === 'class' ? [lastPart(reference.name)] : []), reference.name].map(dotted);
}

/** The call whose callee ends at an index, as in `f`, `A::f` or `$this->a->f`. */
function callAt(tokens: readonly Token[], last: number, references: ReadonlyMap<number, Reference>): CallSite {
  let from = last;
  while (ARROW.test(tokens[from - 1]?.text ?? '') && /^(?:name|variable)$/.test(tokens[from - 2]?.kind ?? ''))
    from -= 2;
  const first = tokens[from] as Token;
  const rest = tokens.slice(from + 1, last + 1).flatMap(({ kind, text }) => (kind === 'symbol' ? [] : [dotted(text)]));
  const roots = ARROW.test(tokens[from - 1]?.text ?? '')
    ? [`….${first.text}`]
    : spellingsOf(first, references.get(from));
  const names = roots.map((root) => [root, ...rest].join('.')).flatMap((name) => [name, name.replace(/^this\./, '')]);
  return { start: first.start, end: tokens[last]?.end ?? 0, names: unique(names) };
}

export const phpCallsFact: Fact<CallSite[]> = {
  id: 'php-calls',
  compute(source) {
    const tokens = source.tree(lexPhp) ?? [];
    const references = new Map(namesIn(tokens).references.map((each) => [each.at, each]));
    return tokens.flatMap(({ kind, text }, at): CallSite[] => {
      if (kind !== 'name') return [];
      const [before = '', reference] = [tokens[at - 1]?.text.toLowerCase(), references.get(at)];
      if (before === 'new' && reference) return [{ ...callAt(tokens, at, references), isNew: true }];
      const isConstruct = /^(?:eval|exit|die)$/i.test(text) && !/^(?:function|const|case|\??->|::)$/.test(before);
      const isMethod = ARROW.test(before) && tokens[at + 1]?.text === '(';
      if (!isConstruct && !isMethod && reference?.kind !== 'function') return [];
      const name = reference ? (reference.mayBeGlobal ? text : reference.name).toLowerCase() : '';
      const prints = DUMPS.test(name) || (DUMPS_ONE.test(name) && itemsIn(tokens, at + 1).length === 1);
      return [{ ...callAt(tokens, at, references), prints: prints ? name : undefined }];
    });
  },
};
