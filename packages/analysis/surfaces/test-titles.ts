import type { Fact } from '../../engine/index.js';
import {
  isFunction,
  nameOfNode,
  staticString,
  unwrap,
  type Node,
  type NodeOfType,
  type Syntax,
} from '../../languages/index.js';
import { calleeName } from './test-marks.js';

/** A test or a suite. */
export interface TestTitle {
  own: string;
  /** With the titles of the suites around it, and its tags. */
  full: string;
  /** Marked `skip` or `todo`, itself or through a suite. */
  skipped: boolean;
}

const TEST_CALL = /^(?:[xf]?(?:it|test|describe)|suite|context|specify|t\.test|Deno\.test|[a-z]\w*Test)(?:\.|$)/;
const NO_TITLE = /\.(?:step|use|extend|info|slow|setTimeout|configure|(?:before|after)(?:Each|All))$/;
const SKIPPED = /^x|\.(?:skip|todo|fixme)(?:\.|$)/;

export const testTitlesFact: Fact<TestTitle[]> = {
  id: 'test-titles',
  compute(source) {
    const syntax = source.syntax();
    if (!syntax) return salvageTitles(source.text);
    const constants = constantsOf(syntax);
    const titles = new Map<Node, TestTitle>();
    for (const call of syntax.nodes('CallExpression')) {
      const name = calleeName(call.callee);
      const [first, ...rest] = call.arguments;
      if (!first || !TEST_CALL.test(name) || NO_TITLE.test(name)) continue;
      const own = textOf(first, constants);
      const hasBody = rest.some((each) => isFunction(each) || /^(?:Identifier|CallExpression)$/.test(each.type));
      if (own === undefined || !(hasBody || SKIPPED.test(name))) continue;
      const around = syntax.closest(call, (ancestor) => titles.has(ancestor));
      const suite = around && titles.get(around);
      const full = [suite?.full, own, ...tagsOf(call)].filter(Boolean).join(' ');
      titles.set(call, { own, full, skipped: SKIPPED.test(name) || (suite?.skipped ?? false) });
    }
    return [...titles.values()];
  },
};

/** A test file that does not parse must still count for its features, so that it fails them. */
function salvageTitles(text: string): TestTitle[] {
  return [...text.matchAll(/\b(?:it|test|describe)(?:\.\w+)*\(\s*['"`]([^\n'"`]{0,500})/g)].map(([, own = '']) => {
    return { own, full: own, skipped: false };
  });
}

function constantsOf(syntax: Syntax): Map<string, string> {
  return new Map(
    syntax.nodes('VariableDeclarator').flatMap(({ id, init }) => {
      const text = staticString(init);
      return id.type === 'Identifier' && text !== undefined ? [[id.name, text] as const] : [];
    }),
  );
}

/** As much of a title as can be known without running the file. */
function textOf(written: Node, constants: ReadonlyMap<string, string>): string | undefined {
  const node = unwrap(written);
  const part = (inner: Node | undefined): string => (inner ? (textOf(inner, constants) ?? '…') : '');
  if (node.type === 'Identifier') return constants.get(node.name);
  if (node.type === 'BinaryExpression') return part(node.left) + part(node.right);
  if (node.type !== 'TemplateLiteral') return staticString(node);
  return node.quasis.map(({ value }, at) => (value.cooked ?? '') + part(node.expressions[at])).join('');
}

/** Playwright's `{ tag: "@F001" }`, which its `--grep` reads as part of the title. */
function tagsOf({ arguments: [, details] }: NodeOfType<'CallExpression'>): string[] {
  if (details?.type !== 'ObjectExpression') return [];
  return details.properties.flatMap((property) => {
    if (property.type !== 'Property' || nameOfNode(property.key) !== 'tag') return [];
    const tags = property.value.type === 'ArrayExpression' ? property.value.elements : [property.value];
    return tags.flatMap((tag) => staticString(tag) ?? []);
  });
}
