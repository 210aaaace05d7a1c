import { authoredFact, isHabit, packageTotal, spanOf, type Breach, type Span } from '../../packages/analysis/index.js';
import type { Project } from '../../packages/engine/index.js';
import { qualifiedName } from '../../packages/languages/index.js';
import { purposeOf } from './console-uses.js';
import { isRunAsCommand } from './practice.js';

interface DebugAid extends Span {
  name: string;
  isLeftover?: boolean | undefined;
  /** A breakpoint that waits for a condition may be a tool that its owner keeps. */
  isConditional?: boolean | undefined;
}

export const debugAidsFact = authoredFact<DebugAid>(
  'debug-aids',
  /\bdebugger\b|\bstd(?:out|err)\.write\b/,
  function* (syntax, { text }) {
    for (const node of syntax.nodes('DebuggerStatement'))
      yield {
        ...spanOf(node),
        name: 'debugger',
        isConditional: !!syntax.closest(node, ({ type }) => type === 'IfStatement'),
      };
    for (const { callee } of syntax.nodes('CallExpression')) {
      const { origin, path = '' } = qualifiedName(syntax, callee) ?? {};
      if (origin === 'global' && /^process\.std(?:out|err)\.write$/.test(path))
        yield { ...spanOf(callee), name: path, isLeftover: purposeOf(syntax, text, callee).isLeftover };
    }
  },
);

/** A file's breakpoints, and its writes to the terminal where its job is not to print. */
export function debugAids(project: Project, file: string, mayPrint: (isLeftover?: boolean) => boolean): Breach[] {
  return (project.fact(debugAidsFact, file) ?? []).flatMap(
    ({ name, start, end, isLeftover, isConditional }): Breach[] => {
      const found = { start, end, key: name, message: `${name} is used in application code`, isFurther: true };
      if (name === 'debugger')
        return [
          {
            ...found,
            isMinor: isConditional,
            why: 'It halts the program wherever a debugger is attached.',
            fallback: 'Remove the statement.',
          },
        ];
      if (mayPrint(isLeftover)) return [];
      return [
        {
          ...found,
          severity: isLeftover ? undefined : 'warning',
          fallback: 'Remove it if it was for debugging, or else log the message.',
          cause: isLeftover ? undefined : 'terminal',
          isTolerated: (state) => !isLeftover && writesToTerminal(state, file),
        },
      ];
    },
  );
}

const filesThatWrite = packageTotal((project, file) => (project.fact(debugAidsFact, file) ?? []).length > 0);

function writesToTerminal(project: Project, file: string): boolean {
  return isRunAsCommand(project, file) || isHabit(filesThatWrite(project, file));
}
