import { initialValueOf } from '../../packages/analysis/index.js';
import { dottedName, type Node, type Syntax } from '../../packages/languages/index.js';
import { MESSAGE_DATA, type OutsideValue } from './sources.js';

/** Who had a hand in a value: a client of this server, a browser's user, another window or server, a file, the project's tools, or anyone else. */
export type Sender = 'client' | 'user' | 'peer' | 'server' | 'disk' | 'tooling' | 'other';

const FROM_CLIENT = /^(?:\w+\.)?(?:req|request)\.json$/;
const CLIENTS_TEXT =
  /^\(?(?:await )?(?:\w+\()?(?:\w+\.)?(?:req|request)(?:\)|$|\.(?:body|rawBody|text\(\)))|^event\.body\b/;
const FROM_DISK = /\bread\w*(?:File|Json)\w*\(/i;
const OWN_SETTINGS = /config|settings|workspace|build-?info/i;
const FROM_USER = /Storage\b|\bgetItem\b|[pP]arams\b|\bcookies?\b/;
const FROM_TOOLING = /package[._]?json|__dirname|import\.meta|\bpkg|manifest|\.env\b|\bstdout\b|\bexec\w*\(/i;

/** The code of an expression, and of the values of the variables in it. */
function codeBehind(syntax: Syntax, text: string, node: Node, depth: number): string {
  let code = text.slice(node.start, Math.min(node.end, node.start + 300));
  if (depth === 0) return code;
  syntax.walk(node, (each) => {
    const value = each.type === 'Identifier' && initialValueOf(syntax, each);
    if (value && code.length < 2000) code += ` ${codeBehind(syntax, text, value, depth - 1)}`;
    return code.length < 2000;
  });
  return code;
}

export function senderOf(
  syntax: Syntax,
  text: string,
  { kind, label, isGuessed, nodes: [node] }: OutsideValue,
): Sender {
  if (kind !== 'data') return kind === 'request' ? 'client' : 'user';
  if (label === MESSAGE_DATA) return 'peer';
  if (node?.type !== 'CallExpression') return 'other';
  const callee = dottedName(node.callee) ?? '';
  if (FROM_CLIENT.test(callee)) return 'client';
  const [input] = node.arguments;
  if (!isGuessed && !/(?:^|\.)(?:parse\w*|load\w*|safeLoad)$/.test(callee)) return 'server';
  if (input && CLIENTS_TEXT.test(text.slice(input.start, input.end))) return 'client';
  const code = input ? `${callee}(${codeBehind(syntax, text, input, 2)}` : '';
  if (FROM_TOOLING.test(code)) return 'tooling';
  if (FROM_DISK.test(code)) return OWN_SETTINGS.test(code) ? 'tooling' : 'disk';
  return FROM_USER.test(code) ? 'user' : 'other';
}
