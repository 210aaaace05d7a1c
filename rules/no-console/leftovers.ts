import { asFunction, lastName, nameNodeOf, nodesIn } from '../../packages/analysis/index.js';
import { dottedName, nameOfNode, type Node, type Syntax } from '../../packages/languages/index.js';

const MARKER =
  /^\W*(?:DEBUG|DBG|XXX|HERE|TEMP)\b|^\W*(?:debug\s*[:\]]|(?:got |i am )?here\W*\d*$)|^\s*(?:>>>|@@@|!!!|\?\?\?)/;

function wordsIn(node: Node | undefined): string | undefined {
  if (node?.type === 'TemplateLiteral') return node.quasis[0]?.value.raw;
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

/** Whether a print has a marker such as "DEBUG", or only labels a value with its own name or with that of its function. */
export function readsAsDebugging(syntax: Syntax, callee: Node): boolean {
  const call = callee.parent;
  if (call?.type !== 'CallExpression' || call.callee !== callee) return false;
  const [first, second] = call.arguments;
  const words = wordsIn(first);
  // A program may show the setting that has the marker's name.
  const showsSetting = nodesIn(syntax, call, (node) => lastName(node) === 'DEBUG').length > 0;
  if (words !== undefined && MARKER.test(words)) return !showsSetting;
  if (lastName(callee) === 'trace') return true;
  // With a level, a label is how an error is commonly reported.
  if (lastName(callee) !== 'log' || syntax.closest(call, ({ type }) => type === 'CatchClause')) return false;
  if (first?.type === 'ObjectExpression')
    return first.properties.length > 0 && first.properties.every((each) => 'shorthand' in each && each.shorthand);
  const label = /^\s*([\w$.]+)\s*[:=]?\s*$/.exec(words ?? '')?.[1];
  if (label === undefined || !second) return false;
  const owner = asFunction(syntax.closest(call, (node) => !!asFunction(node)));
  return [dottedName(second), lastName(second), owner && nameOfNode(nameNodeOf(owner))].includes(label);
}
