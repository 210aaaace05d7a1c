import {
  asFunction,
  authoredFact,
  nameNodeOf,
  spanOf,
  wordsOf,
  wrapperOf,
  type Span,
} from '../../packages/analysis/index.js';
import { nameOfNode, qualifiedName, unwrap, type Node, type Syntax } from '../../packages/languages/index.js';
import { readsAsDebugging } from './leftovers.js';

export interface ConsoleUse extends Span {
  method: string;
  /** The code shows that it is meant to print, as a debug flag, a colour or a function's name does. */
  isAnnounced?: boolean | undefined;
  /** It prints a value with no words of its own, as a command does with its result. */
  isBareValue?: boolean | undefined;
  /** Its words are those of someone who is debugging. */
  isLeftover?: boolean | undefined;
}

function methodOf(syntax: Syntax, node: Node): string | undefined {
  const name = qualifiedName(syntax, node);
  return name?.origin === 'global' ? /^console\.([^.]+)$/.exec(name.path)?.[1] : undefined;
}

/** Saving, replacing or testing a method prints nothing. A call of the saved method is found in its own place. */
function printsNothing(member: Node): boolean {
  const value = wrapperOf(member);
  const user = value.parent;
  if (user?.type === 'AssignmentExpression') return user.left === value;
  if (user?.type === 'VariableDeclarator') return user.parent?.parent?.type !== 'ExportNamedDeclaration';
  return user?.type === 'UnaryExpression' || user?.type === 'IfStatement';
}

const PRINTING_WORD =
  /^(?:log|logger|print|show|display|dump|debug|verbose|warn|warning|deprecated?|report|output|emit|usage|help)$/;
const STYLED_OR_STARTING =
  /^\(\s*(?:(?:chalk|boxen|pc|colors|kleur|styleText)\b|['"`][^\n]*\b(?:[lL]istening|running (?:on|at))\b)/;
const DEBUG_FLAG = /debug|verbose|silent|quiet|\bDEV\b|isDev|NODE_ENV|\blog(?:s|ging|Level)?\b/i;

function isAnnounced(syntax: Syntax, text: string, use: Node): boolean {
  const user = use.parent;
  if (STYLED_OR_STARTING.test(text.slice(use.end, use.end + 60))) return true;
  if (user?.type === 'AssignmentPattern' || user?.type === 'Property') return true;
  const block = syntax.closest(use, ({ type }) => type === 'BlockStatement');
  if (block && /^[^{}]{0,200}\bprocess\.exit\(/.test(text.slice(user?.end, block.end))) return true;
  return !!syntax.closest(use, (node) => {
    const condition = node.type === 'IfStatement' ? node.test : node.type === 'LogicalExpression' && node.left;
    if (condition) return condition.end <= use.start && DEBUG_FLAG.test(text.slice(condition.start, condition.end));
    const owner = asFunction(node);
    return !!owner && PRINTING_WORD.test(wordsOf(nameOfNode(nameNodeOf(owner)) ?? '')[0] ?? '');
  });
}

export function purposeOf(syntax: Syntax, text: string, use: Node): Pick<ConsoleUse, 'isAnnounced' | 'isLeftover'> {
  const isMeant = isAnnounced(syntax, text, use);
  return { isAnnounced: isMeant, isLeftover: !isMeant && readsAsDebugging(syntax, use) };
}

export const consoleUsesFact = authoredFact<ConsoleUse>('console-uses', /\bconsole\b/, (syntax, { text }) => {
  const members = syntax.nodes('MemberExpression').filter((member) => !printsNothing(member));
  const aliases = syntax
    .nodes('CallExpression')
    .map(({ callee }) => unwrap(callee))
    .filter(({ type }) => type === 'Identifier');
  return [...members, ...aliases].flatMap((node) => {
    const method = methodOf(syntax, node);
    if (method === undefined || method === 'Console') return [];
    const values = node.parent?.type === 'CallExpression' ? node.parent.arguments : [];
    const isBareValue = values.every(({ type }) => type !== 'Literal' && type !== 'TemplateLiteral');
    return [{ ...spanOf(node), method, isBareValue, ...purposeOf(syntax, text, node) }];
  });
});
