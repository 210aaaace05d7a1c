import { authoredFact, isOnAddedLine, spanOf, type Span } from '../../packages/analysis/index.js';
import type { ChangeContext, ViolationInput } from '../../packages/engine/index.js';
import { qualifiedName } from '../../packages/languages/index.js';

interface DebugAid extends Span {
  name: string;
}

const debugAidsFact = authoredFact<DebugAid>(
  'debug-aids',
  /\bdebugger\b|\bstd(?:out|err)\.write\b/,
  function* (syntax) {
    for (const node of syntax.nodes('DebuggerStatement')) yield { ...spanOf(node), name: 'debugger' };
    for (const { callee } of syntax.nodes('CallExpression')) {
      const { origin, path = '' } = qualifiedName(syntax, callee) ?? {};
      if (origin === 'global' && /^process\.std(?:out|err)\.write$/.test(path)) yield { ...spanOf(callee), name: path };
    }
  },
);

/** The breakpoints that a change adds, and its writes to the terminal in a file whose job is not to print. */
export function* addedDebugAids(
  change: ChangeContext,
  file: string,
  mayPrint: () => boolean,
  allow: readonly string[],
): Iterable<ViolationInput> {
  const project = change.after;
  for (const { name, start, end } of project.fact(debugAidsFact, file) ?? []) {
    if (allow.includes(name) || !isOnAddedLine(change, file, { start })) continue;
    const found = { start, end, key: name, message: `${name} is used in application code` };
    if (name === 'debugger')
      yield {
        ...found,
        why: 'It halts the program wherever a debugger is attached.',
        fallback: 'Remove the statement.',
      };
    else if (!mayPrint())
      yield { ...found, severity: 'warning', fallback: 'Remove it if it was for debugging, or else log the message.' };
  }
}
