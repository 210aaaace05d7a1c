import {
  asFunction,
  contains,
  excerpt,
  lastName,
  makerOf,
  spanOf,
  type FunctionNode,
  type Span,
} from '../../packages/analysis/index.js';
import {
  nameOfNode,
  qualifiedName,
  scopesOf,
  staticString,
  unwrap,
  type Node,
  type NodeOfType,
  type Syntax,
} from '../../packages/languages/index.js';

export type Call = NodeOfType<'CallExpression'>;

export interface Mark extends Span {
  kind: 'only' | 'skip';
  /** The text that takes the mark away. */
  plain?: (Span & { text: string }) | undefined;
}

interface Head {
  isSuite: boolean;
  modifiers: string[];
  marks: Mark[];
}

export interface DeclaredTest extends Head {
  call: Call;
  name: string;
  nameNode: Node;
  /** How a message names it: `the test "adds"`. */
  title: string;
  callback: FunctionNode | undefined;
}

const RUNNER = /^([fx]?)(it|test|specify|describe|suite|context)$/;
const MODIFIER =
  /^(?:only|skip|fixme|todo|each|for|concurrent|sequential|serial|parallel|shuffle|describe|skipIf|runIf|fails|failing|fail)$/;
const ALWAYS_SKIPS = /\.(?:skipIf\(\s*(?:true|1)|runIf\(\s*(?:false|0))\s*\)/;

/** The runner's own name for an identifier, unless a local variable has taken it. */
function runnerName(syntax: Syntax, root: Node): string | undefined {
  const { origin, module, path } = qualifiedName(syntax, root) ?? {};
  if (origin === 'global') return path;
  if (origin === 'import')
    return module === 'ava' || (module === 'test' && !path)
      ? 'test'
      : RUNNER.test(path ?? '')
        ? path
        : nameOfNode(root);
  const maker = makerOf(syntax, root);
  return maker && lastName(maker.callee) === 'extend' ? 'test' : undefined;
}

/** Reads `it.only.each([…])` and its kin. */
function headOf(syntax: Syntax, call: Call): Head | undefined {
  const found: Head = { isSuite: false, modifiers: [], marks: [] };
  let part = unwrap(call.callee);
  while (part.type !== 'Identifier') {
    if (part.type === 'MemberExpression') {
      const name = lastName(part) ?? '';
      if (!MODIFIER.test(name)) return undefined;
      found.modifiers.push(name);
      const kind = name === 'only' ? 'only' : name === 'skip' || name === 'fixme' ? 'skip' : undefined;
      if (kind) found.marks.push({ kind, ...spanOf(part), plain: { start: part.object.end, end: part.end, text: '' } });
      part = unwrap(part.object);
    } else if (part.type === 'CallExpression' || part.type === 'TaggedTemplateExpression') {
      part = unwrap(part.type === 'CallExpression' ? part.callee : part.tag);
    } else return undefined;
  }
  const [, prefix, base] = RUNNER.exec(runnerName(syntax, part) ?? '') ?? [];
  if (base === undefined) return undefined;
  if (prefix) {
    const plain = scopesOf(syntax).variableOf(part) ? undefined : { ...spanOf(part), text: base };
    found.marks.push({ kind: prefix === 'f' ? 'only' : 'skip', ...spanOf(part), plain });
  }
  return { ...found, isSuite: !/^(?:it|test|specify)$/.test(base) || found.modifiers.includes('describe') };
}

/** `{ only: true }` and `{ skip: true }`. A skip with a text or a condition has its reason. */
function optionMarks({ arguments: values }: Call): Mark[] {
  return values
    .flatMap((value) => (value.type === 'ObjectExpression' ? value.properties : []))
    .flatMap((each) => {
      const kind =
        each.type === 'Property' && each.value.type === 'Literal' && each.value.value === true && nameOfNode(each.key);
      return kind === 'only' || kind === 'skip' ? [{ kind, ...spanOf(each) }] : [];
    });
}

function declaredBy(syntax: Syntax, text: string, call: Call): DeclaredTest | undefined {
  const [first] = call.arguments;
  const isHead = call.parent?.type === 'CallExpression' && call.parent.callee === call;
  const head = first && !isHead ? headOf(syntax, call) : undefined;
  if (!first || !head) return undefined;
  const callback = call.arguments.slice(1).map(asFunction).find(Boolean);
  // Playwright's `test.skip(condition, reason)` declares nothing.
  if (!callback && staticString(first) === undefined && first.type !== 'TemplateLiteral') return undefined;
  const name = staticString(first) ?? text.slice(first.start, first.end);
  const isWritten = !!callback && !(callback.body?.type === 'BlockStatement' && callback.body.body.length === 0);
  const isSetAside =
    ALWAYS_SKIPS.test(text.slice(call.callee.start, call.callee.end)) || (isWritten && head.modifiers.includes('todo'));
  const marks = [
    ...head.marks,
    ...optionMarks(call),
    ...(isSetAside ? [{ kind: 'skip' as const, ...spanOf(call.callee) }] : []),
  ];
  const title = `the ${head.isSuite ? 'suite' : 'test'} "${excerpt(name, 80)}"`;
  return { ...head, marks, call, name, nameNode: first, title, callback };
}

/** The tests and suites of a file, in source order. */
export function declaredTests(syntax: Syntax, text: string): DeclaredTest[] {
  return syntax.nodes('CallExpression').flatMap((call) => declaredBy(syntax, text, call) ?? []);
}

/** Gives a test of whether a declaration, or a suite around it, is marked not to run. */
export function skipsIn(tests: readonly DeclaredTest[]): (test: DeclaredTest) => boolean {
  const skipped = tests.filter(
    ({ marks, modifiers }) => modifiers.includes('todo') || marks.some(({ kind }) => kind === 'skip'),
  );
  return ({ call }) => skipped.some((each) => contains(each.call, call));
}
