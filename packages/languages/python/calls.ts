import { toArray, type CallSite, type Fact } from '../../engine/index.js';
import { dottedCall } from '../common/dotted-calls.js';
import { itemsIn, type Token } from '../common/tokens.js';
import { bindingsOf, pythonImportsFact } from './imports.js';
import { lexPython } from './lexer.js';

const KEYWORD =
  /^(?:and|as|assert|await|del|elif|else|except|for|from|if|import|in|is|lambda|not|or|raise|return|while|with|yield)$/;

/** `print(…, file=report)` writes elsewhere. */
function writesToFile(tokens: readonly Token[], opener: number): boolean {
  return itemsIn(tokens, opener).some(
    ([from, to]) =>
      /^(?:file|stream)$/.test(tokens[from]?.text ?? '') &&
      tokens[from + 1]?.text === '=' &&
      !/^std(?:out|err)$/.test(tokens[to - 1]?.text ?? ''),
  );
}

export const pythonCallsFact: Fact<CallSite[]> = {
  id: 'python-calls',
  compute(source) {
    const bindings = bindingsOf(source.fact(pythonImportsFact).sites);
    const tokens = source.tree(lexPython) ?? [];
    const hidesPrint = /^(?:def print\b|print\s*=)/m.test(source.text);
    return tokens.flatMap(({ text }, at) => {
      const callee = tokens[at - 1];
      if (text !== '(' || callee?.kind !== 'name' || KEYWORD.test(callee.text)) return [];
      if (/^(?:def|class)$/.test(tokens[at - 2]?.text ?? '')) return [];
      const call = dottedCall(tokens, at, (name) => toArray(bindings.get(name)));
      const meant = call.names.at(-1) ?? '';
      const prints = (meant === 'print' && !hidesPrint) || /^pprint\.(?:pprint|pp)$/.test(meant);
      return [prints && !writesToFile(tokens, at) ? { ...call, prints: meant } : call];
    });
  },
};
