import type Esquery from 'esquery';
import { isRecord, loadLibrary, nearest } from '../../engine/index.js';
import type { Node, Syntax } from '../../languages/index.js';

const CLASSES = ['statement', 'expression', 'declaration', 'function', 'pattern'];

function esquery(): typeof Esquery {
  return loadLibrary<typeof Esquery>('esquery');
}

/** The parts of a parsed selector, at any depth. */
function partsOf(value: unknown): Record<string, unknown>[] {
  if (Array.isArray(value)) return value.flatMap(partsOf);
  return isRecord(value) ? [value, ...Object.values(value).flatMap(partsOf)] : [];
}

export function selectorMistake(selector: string): string | undefined {
  if (selector.trim() === '') return 'may not be empty';
  try {
    const unknown = partsOf(esquery().parse(selector)).find(
      ({ type, name }) => type === 'class' && !CLASSES.includes(String(name).toLowerCase()),
    );
    return unknown && `a selector has no class :${String(unknown.name)}. Known: ${CLASSES.join(', ')}`;
  } catch (error) {
    const { location, found } = error as { location?: { start: { column: number } }; found?: string | null };
    const cause = found ? `"${found}" is unexpected at character ${location?.start.column}` : 'it ends too early';
    return `is not a valid AST selector: ${location ? cause : (error as Error).message}`;
  }
}

/** A node type that no tree has, which would make the selector match nothing. */
export function unknownNodeType(selector: string, { visitorKeys }: Syntax): string | undefined {
  const types = Object.keys(visitorKeys);
  const named = partsOf(esquery().parse(selector)).flatMap(({ type, value }) =>
    type === 'identifier' ? [String(value)] : [],
  );
  const unknown = named.find((name) => !types.some((type) => type.toLowerCase() === name.toLowerCase()));
  if (unknown === undefined) return undefined;
  const meant = nearest(unknown, types);
  return `there is no node type ${unknown}.${meant === undefined ? '' : ` Did you mean ${meant}?`}`;
}

export function selectNodes(syntax: Syntax, selector: string): Node[] {
  const { match, parse } = esquery();
  // Selectors may read `parent`, which is set when the tree is indexed.
  syntax.parent(syntax.program);
  return match(syntax.program as never, parse(selector), { visitorKeys: syntax.visitorKeys }) as unknown as Node[];
}
