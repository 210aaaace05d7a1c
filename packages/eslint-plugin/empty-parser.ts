import type { AST, Linter } from 'eslint';
import { LineMap, VERSION } from '../engine/index.js';

/** Accepts any text. The engine parses files itself, so its rules need no tree from ESLint. */
export const emptyParser: Linter.Parser = {
  meta: { name: 'harness-verify/empty-parser', version: VERSION },
  parse(text: string): AST.Program {
    const { line, column } = new LineMap(text).positionAt(text.length);
    const loc = { start: { line: 1, column: 0 }, end: { line, column: column - 1 } };
    return { type: 'Program', sourceType: 'module', body: [], tokens: [], comments: [], range: [0, text.length], loc };
  },
};
