import { parseSync } from 'oxc-parser';

/**
 * Puts the function that initialises each bundled module in parentheses. V8 then compiles it with the file, so that
 * Node's compile cache holds it. Otherwise every start would compile nearly all of them again. `code` must be ASCII.
 */
export function withEagerInitialisers(code: string): string {
  const initialisers = parseSync('bundle.cjs', code)
    .program.body.flatMap((node) => (node.type === 'VariableDeclaration' ? node.declarations : []))
    .flatMap(({ init }) => (init?.type === 'CallExpression' ? init.arguments : []))
    .filter(({ type }) => type === 'ArrowFunctionExpression');
  const cuts = [0, ...initialisers.flatMap(({ start, end }) => [start, end])];
  return cuts
    .map((from, at) => (at % 2 ? `(${code.slice(from, cuts[at + 1])})` : code.slice(from, cuts[at + 1])))
    .join('');
}
