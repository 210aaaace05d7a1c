import { folderOf, isRecord, isUserError, joinPath, nameOf, parseJsonc, type Project } from '../../engine/index.js';
import {
  dottedName,
  isScript,
  nameOfNode,
  staticString,
  unwrap,
  type Node,
  type Syntax,
} from '../../languages/index.js';

export interface DeclaredAlias {
  alias: string;
  /** The project paths that it may mean. A helper such as `resolve('src')` hides which folder it starts from. */
  targets: string[];
  source: string;
}

const TOOL_CODE =
  /(?:^|\/)(?:[^/]*(?:webpack|rspack|vite|rollup|craco|babel|esbuild|config-overrides)[^/]*|[^/]+\.conf(?:ig)?\.[^/]+|webpack\/[^/]+)$/;
const TOOL_DATA = /^(?:package\.json|\.babelrc(?:\.json)?|babel\.config\.json)$/;
const ALIAS_KEY = /^(?:alias|aliases|resolveAlias|_moduleAliases)$/;
const DEEPEST = 12;

type Pair = [alias: string | undefined, path: string | undefined];

/** The aliases in bundler and Babel configs, read from their syntax. No config is run. */
export function declaredAliases(project: Project): DeclaredAlias[] {
  return project.files().flatMap((source) => {
    const syntax = isScript(source) && TOOL_CODE.test(source) ? project.syntax(source) : undefined;
    const pairs = syntax ? pairsInCode(syntax) : TOOL_DATA.test(nameOf(source)) ? pairsInFile(project, source) : [];
    const bases = [folderOf(source), project.resolver.manifests.nearest(folderOf(source))?.folder ?? ''];
    return pairs.flatMap(([alias, path]) =>
      alias && path !== undefined
        ? { alias: alias.replace(/(?!^)[$/]$/, ''), targets: bases.map((base) => joinPath(base, path)), source }
        : [],
    );
  });
}

function pairsInFile(project: Project, file: string): Pair[] {
  try {
    return pairsInData(parseJsonc(project.text(file) ?? '', file), 0);
  } catch (error) {
    if (isUserError(error)) return [];
    throw error;
  }
}

function pairsInData(value: unknown, depth: number): Pair[] {
  if (typeof value !== 'object' || value === null || depth > DEEPEST) return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    ALIAS_KEY.test(key) && isRecord(inner)
      ? Object.entries(inner).map(([alias, path]): Pair => [alias, typeof path === 'string' ? path : undefined])
      : pairsInData(inner, depth + 1),
  );
}

function pairsInCode(syntax: Syntax): Pair[] {
  const constants = new Map(syntax.nodes('VariableDeclarator').map(({ id, init }) => [nameOfNode(id), init]));
  const valueOf = (node: Node): Node => unwrap((node.type === 'Identifier' && constants.get(node.name)) || node);
  const pathOf = (node: Node | undefined): string | undefined => node && pathIn(node, valueOf, 0);
  const tableOf = (table: Node): Pair[] => {
    if (table.type === 'ObjectExpression') return fieldsOf(table).map(([alias, value]) => [alias, pathOf(value)]);
    if (table.type !== 'ArrayExpression') return [];
    return table.elements.map((element) => {
      const fields = new Map(element ? fieldsOf(element) : []);
      return [prefixOf(fields.get('find')), pathOf(fields.get('replacement'))];
    });
  };
  const tables = syntax
    .nodes('ObjectExpression')
    .flatMap(fieldsOf)
    .filter(([key = '']) => ALIAS_KEY.test(key) || key === 'entries')
    .flatMap(([, value]) => tableOf(valueOf(value)));
  const assigned = syntax.nodes('AssignmentExpression').flatMap(({ left, right }): Pair[] => {
    const found = /\.alias(?:\.(.+))?$/.exec(dottedName(left) ?? '');
    return !found ? [] : found[1] === undefined ? tableOf(valueOf(right)) : [[found[1], pathOf(right)]];
  });
  // webpack-chain's `alias.set(…).set(…)`, and module-alias.
  const called = syntax
    .nodes('CallExpression')
    .filter(
      ({ callee }) =>
        callee.type === 'MemberExpression' && /^(?:set|addAlias)$/.test(nameOfNode(callee.property) ?? ''),
    )
    .map(({ arguments: [alias, path] }): Pair => [staticString(alias), pathOf(path)]);
  return [...tables, ...assigned, ...called];
}

function fieldsOf(node: Node): [string | undefined, Node][] {
  if (node.type !== 'ObjectExpression') return [];
  return node.properties.flatMap((each) => (each.type === 'Property' ? [[nameOfNode(each.key), each.value]] : []));
}

/** A string, or a regular expression that is only a prefix, such as /^@\//. */
function prefixOf(node: Node | undefined): string | undefined {
  if (node?.type !== 'Literal' || !('regex' in node)) return staticString(node);
  return /^\^((?:[\w@~#-]|\\[/$.])+)$/.exec(node.regex.pattern)?.[1]?.replaceAll('\\', '');
}

/** The strings of an expression, joined as a path. `__dirname` and its kind count as "here". */
function pathIn(written: Node, valueOf: (node: Node) => Node, depth: number): string | undefined {
  const node = valueOf(written);
  const text = staticString(node);
  if (text !== undefined || depth > DEEPEST) return text;
  const inner = (each: Node): string => pathIn(each, valueOf, depth + 1) ?? '.';
  switch (node.type) {
    case 'CallExpression':
    case 'NewExpression':
      return node.arguments.map(inner).join('/') || '.';
    case 'BinaryExpression':
      return `${inner(node.left)}/${inner(node.right)}`;
    case 'TemplateLiteral':
      return node.quasis
        .flatMap(({ value }, at) => [value.raw, ...node.expressions.slice(at, at + 1).map(inner)])
        .join('/');
    case 'MemberExpression':
      return /^(?:pathname|href)$/.test(nameOfNode(node.property) ?? '') ? inner(node.object) : undefined;
    default:
      return nameOfNode(node) === '__dirname' ? '.' : undefined;
  }
}
