import { findNodeAtLocation, parse, parseTree, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { UserError } from '../errors.js';
import { LineMap } from './line-map.js';

export type KeyPath = readonly (string | number)[];

/** Reads JSON with comments and trailing commas. Throws a `UserError` that names the place of a mistake. */
export function parseJsonc(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return parseTolerantly(text, file);
  }
}

function parseTolerantly(text: string, file: string): unknown {
  const lines = new LineMap(text);
  const conflict = /^(?:<{7}|>{7})(?: |$)/m.exec(text);
  if (conflict) {
    throw new UserError(`${file}:${lines.positionAt(conflict.index).line}: unresolved merge conflict markers.`);
  }
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch {
    throw new UserError(`${file}: not valid JSON: it is nested too deeply.`);
  }
  const [first] = errors;
  if (!first) return value;
  const { line, column } = lines.positionAt(first.offset);
  const cause = printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&');
  const hint = first.error === INVALID_ESCAPE ? ' (write a backslash twice or use /, and save the file as UTF-8)' : '';
  throw new UserError(`${file}:${line}:${column}: not valid JSON: ${cause.toLowerCase()}${hint}.`);
}

const INVALID_ESCAPE: number = 15;

/** The range of the value at a key path, or of its nearest ancestor that exists. */
export function locateInJson(text: string, path: KeyPath): { start: number; end: number } {
  const tree = parseTree(text, [], { allowTrailingComma: true });
  for (let length = path.length; tree && length > 0; length--) {
    const node = findNodeAtLocation(tree, path.slice(0, length));
    if (node) return { start: node.offset, end: node.offset + node.length };
  }
  return { start: 0, end: 0 };
}
