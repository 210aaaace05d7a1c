import {
  declarationsOf,
  excerpt,
  fileFor,
  isImported,
  wordsOf,
  type Declaration,
  type Span,
} from '../../packages/analysis/index.js';
import { groupBy, shortList, stemOf, type Project } from '../../packages/engine/index.js';
import { dottedName, nameOfNode, type Node, type Syntax } from '../../packages/languages/index.js';

const MOST_CANDIDATES = 200;
const VERBS = /^(?:get|set|is|has|add|create|update|delete|remove|find|on|handle|to|by|for|all|with|and|from|of)$/;

interface Part {
  names: string[];
  spans: Span[];
}

/** Where a file of `size` lines could be cut, best first. */
export function splitAdvice(project: Project, file: string, size: number, max: number): string[] {
  const syntax = project.syntax(file);
  const source = project.facts.source(file);
  if (!syntax || !source) return [];
  const lineAt = (offset: number): number => project.lines(file).positionAt(offset).line;
  const linesIn = ({ spans }: Part): number =>
    spans.reduce((sum, each) => sum + lineAt(each.end) - lineAt(each.start) + 1, 0);
  const place = (part: Part): string => {
    const [only] = part.spans;
    if (only && part.spans.length === 1) return `lines ${lineAt(only.start)}-${lineAt(only.end)}`;
    return `${linesIn(part)} lines from line ${lineAt(Math.min(...part.spans.map(({ start }) => start)))} on`;
  };
  const longest = Math.min(max, size * 0.7);
  const best = (parts: Part[]): Part[] =>
    parts
      .filter((part) => linesIn(part) >= Math.min(size - max, size / 10) && linesIn(part) <= longest)
      .sort((a, b) => linesIn(b) - linesIn(a))
      .filter((part, at, all) => !all.slice(0, at).some(({ names }) => names.includes(part.names[0] ?? '')))
      .slice(0, 2);
  const declarations = declarationsOf(syntax, source).filter((each) => !isImported(each));
  const moves = best(separableGroups(declarations)).map(
    (part) => `Move ${shortList(part.names, 4)} (${place(part)}) to ${fileFor(project, file, part.names[0] ?? '')}.`,
  );
  const isTooLong = (node: Node): boolean => linesIn({ names: [], spans: [node] }) > longest;
  const cuts = best(innerParts(syntax, wordsOf(stemOf(file)), isTooLong)).map(
    (part) => `Extract ${shortList(part.names, 4)} (${place(part)}) into a file of its own.`,
  );
  const advice = [...moves, ...cuts];
  if (advice.length > 0) return advice;
  const middle = project.lines(file).offsetAt({ line: Math.ceil(size / 2), column: 1 });
  const next = siblingAfter(syntax, middle);
  const name = next && labelOf('declaration' in next && next.declaration ? next.declaration : next);
  return next ? [`Split it at line ${lineAt(next.start)}${name === undefined ? '' : `, before ${name}`}.`] : [];
}

/** The outermost statement, member or entry that starts soon after an offset. */
function siblingAfter(syntax: Syntax, offset: number): Node | undefined {
  let found: Node | undefined;
  syntax.walk(syntax.program, (node) => {
    const isListed = /^(?:Program|BlockStatement|ClassBody|TSInterfaceBody|(?:Array|Object)Expression)$/.test(
      node.parent?.type ?? '',
    );
    if (!found && isListed && node.start >= offset) found = node;
    return !found && node.end > offset * 1.3;
  });
  return found;
}

/** Each large declaration with all that it uses, so that the new file need not import the old one. */
function separableGroups(declarations: readonly Declaration[]): Part[] {
  const largest = [...declarations].sort((a, b) => b.end - b.start - (a.end - a.start)).slice(0, MOST_CANDIDATES);
  return largest.map((head) => {
    const group = new Set([head]);
    for (const member of group) for (const used of member.uses()) if (!isImported(used)) group.add(used);
    return { names: [...group].map(({ variable }) => variable.name), spans: [...group] };
  });
}

/** What lies just inside the constructs that are too long to move whole. Methods on one subject go together. */
function innerParts(syntax: Syntax, title: readonly string[], isTooLong: (node: Node) => boolean): Part[] {
  const parts: Part[] = [];
  const methods: { name: string; span: Span }[] = [];
  syntax.walk(syntax.program, (node) => {
    if (node.type === 'Program' || isTooLong(node)) return true;
    const name = node.parent?.type === 'Program' && node.type !== 'ExpressionStatement' ? undefined : labelOf(node);
    if (name !== undefined && node.type === 'MethodDefinition') methods.push({ name, span: node });
    else if (name !== undefined) parts.push({ names: [name], spans: [node] });
    return name === undefined && node.parent?.type !== 'Program';
  });
  const subjects = methods.flatMap((method) =>
    [...new Set(wordsOf(method.name))]
      .filter((word) => !VERBS.test(word) && !title.includes(word.replace(/s$/, '')))
      .map((word) => ({ word, ...method })),
  );
  for (const same of groupBy(subjects, ({ word }) => word.replace(/ies$|s$|y$/, '')).values()) {
    parts.push({ names: same.map(({ name }) => name), spans: same.map(({ span }) => span) });
  }
  return parts.slice(0, MOST_CANDIDATES * 10);
}

function labelOf(node: Node): string | undefined {
  if (node.type === 'MethodDefinition' && node.kind === 'constructor') return undefined;
  if ('key' in node) return nameOfNode(node.key);
  if (node.type === 'FunctionDeclaration') return node.id?.name;
  if (node.type === 'VariableDeclaration') return nameOfNode(node.declarations[0]?.id);
  if (node.type === 'JSXElement') return `the <${nameOfNode(node.openingElement.name) ?? '…'}> element`;
  if (node.type !== 'ExpressionStatement' || node.expression.type !== 'CallExpression') return undefined;
  const [first] = node.expression.arguments;
  const title = first?.type === 'Literal' ? excerpt(first.raw ?? '', 40) : '…';
  return `the call ${dottedName(node.expression.callee) ?? ''}(${title})`;
}
