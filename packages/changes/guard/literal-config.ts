import { CONFIG_KEY } from '../../engine/index.js';
import { languages, type Node } from '../../languages/index.js';

class NotLiteral extends Error {}

function refuse(): never {
  throw new NotLiteral();
}

function valueOf(node: Node | null | undefined, constants: ReadonlyMap<string, unknown>): unknown {
  switch (node?.type) {
    case 'Literal':
      return 'regex' in node || 'bigint' in node ? refuse() : node.value;
    case 'TemplateLiteral':
      return node.expressions.length === 0 ? node.quasis[0]?.value.cooked : refuse();
    case 'Identifier':
      return constants.has(node.name) ? constants.get(node.name) : refuse();
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'ParenthesizedExpression':
      return valueOf(node.expression, constants);
    case 'CallExpression':
      return node.callee.type === 'Identifier' && node.callee.name === 'defineConfig' && node.arguments.length === 1
        ? valueOf(node.arguments[0], constants)
        : refuse();
    case 'ArrayExpression':
      return node.elements.flatMap((element) => {
        const value = valueOf(element?.type === 'SpreadElement' ? element.argument : element, constants);
        return element?.type !== 'SpreadElement' ? [value] : Array.isArray(value) ? (value as unknown[]) : refuse();
      });
    case 'ObjectExpression':
      return Object.fromEntries(
        node.properties.map((property) => {
          if (property.type !== 'Property' || property.computed || property.kind !== 'init') return refuse();
          const key = property.key.type === 'Identifier' ? property.key.name : valueOf(property.key, constants);
          return key === '__proto__' ? refuse() : [String(key), valueOf(property.value, constants)];
        }),
      );
    default:
      return refuse();
  }
}

function exportedBy(body: readonly Node[], text: string): unknown {
  const constants = new Map<string, unknown>();
  const exported: unknown[] = [];
  const source = ({ start, end }: Node): string => text.slice(start, end).replace(/\s+/g, '');
  for (const statement of body) {
    if (statement.type === 'ImportDeclaration') {
      if (statement.importKind !== 'type' && statement.source.value !== CONFIG_KEY) refuse();
      if (statement.specifiers.some((each) => /\bas\b/.test(text.slice(each.start, each.end)))) refuse();
    } else if (statement.type === 'VariableDeclaration' && statement.kind === 'const') {
      for (const declaration of statement.declarations) {
        if (/^\{defineConfig\}=require\(['"]harness-verify['"]\)$/.test(source(declaration))) continue;
        const { id, init } = declaration;
        constants.set(id.type === 'Identifier' ? id.name : refuse(), valueOf(init, constants));
      }
    } else if (statement.type === 'ExportDefaultDeclaration') {
      exported.push(valueOf(statement.declaration, constants));
    } else if (statement.type === 'ExpressionStatement' && statement.expression.type === 'AssignmentExpression') {
      const { left, operator, right } = statement.expression;
      exported.push(source(left) === 'module.exports' && operator === '=' ? valueOf(right, constants) : refuse());
    } else if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'Literal') {
      refuse();
    }
  }
  return exported.length === 1 ? exported[0] : refuse();
}

/** The value of a JavaScript or TypeScript config that is only data, read without running it. Else undefined. */
export function literalConfig(path: string, text: string): unknown {
  const file = languages.source(path, text);
  const syntax = file.syntax();
  if (!syntax || file.trouble) return undefined;
  try {
    return exportedBy(syntax.program.body, text);
  } catch (error) {
    if (error instanceof NotLiteral) return undefined;
    throw error;
  }
}
