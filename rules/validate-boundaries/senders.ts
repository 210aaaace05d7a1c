import { dottedName, scopesOf, type Node, type Syntax } from '../../packages/languages/index.js';
import type { OutsideValue } from './sources.js';

/** Who had a hand in a value: a client of this server, the user of a browser, the project's own tools, or anyone else. */
export type Sender = 'client' | 'user' | 'tooling' | 'other';

const FROM_CLIENT = /^(?:\w+\.)?(?:req|request)\.json$/;
const FROM_USER = /Storage\b|\bgetItem\b|[pP]arams\b|\bcookies?\b/;
const FROM_TOOLING = /package(?:\.json|Json)|\bpkg|manifest|\.env\b|\bstdout\b|\bexec\w*\(/i;

/** The code of an expression, and of the values of the variables in it. */
function codeBehind(syntax: Syntax, text: string, node: Node, depth: number): string {
  let code = text.slice(node.start, Math.min(node.end, node.start + 300));
  if (depth === 0) return code;
  syntax.walk(node, (each) => {
    const declaration = each.type === 'Identifier' ? scopesOf(syntax).variableOf(each)?.declaration : undefined;
    const value = declaration?.type === 'VariableDeclarator' ? declaration.init : undefined;
    if (value && code.length < 2000) code += ` ${codeBehind(syntax, text, value, depth - 1)}`;
    return code.length < 2000;
  });
  return code;
}

export function senderOf(syntax: Syntax, text: string, { kind, nodes: [node] }: OutsideValue): Sender {
  if (kind !== 'data') return kind === 'request' ? 'client' : 'user';
  if (node?.type !== 'CallExpression') return 'other';
  const callee = dottedName(node.callee) ?? '';
  if (FROM_CLIENT.test(callee)) return 'client';
  const [input] = node.arguments;
  const code = input && /\.(?:parse|load)$/.test(callee) ? codeBehind(syntax, text, input, 2) : '';
  return FROM_USER.test(code) ? 'user' : FROM_TOOLING.test(code) ? 'tooling' : 'other';
}
