import {
  authoredFact,
  functionsOf,
  isDevelopmentCode,
  lastName,
  nameNodeOf,
  nodesIn,
  wrapperOf,
} from '../../packages/analysis/index.js';
import { importedNames, type Project } from '../../packages/engine/index.js';
import { nameOfNode, qualifiedName, unwrap, type Node, type Syntax } from '../../packages/languages/index.js';

/** Assertions, and the queries and waits of Testing Library, Playwright and Cypress that fail when nothing is found. */
const ASSERTS =
  /[a-z](?:Expect|Assert)(?:$|[A-Z])|^(?:(?:expect|assert|verify|should|must)(?:$|[A-Z_])|(?:get|find)(?:All)?By(?:Role|Text|LabelText|PlaceholderText|AltText|Title|TestId|DisplayValue)$|wait(?:For|Until)(?!Timeout|LoadState|Ms|Tick)(?:$|[A-Z])|fail$)/;
const ASSERTION_LIBRARY = /^(?:assert|chai|should|uvu\/assert|tsd|expect-type|power-assert|@std\/assert)(?:\/|$)/;
/** The methods of the context that AVA, tap, tape and node:test give to a test. */
const CONTEXT_METHOD =
  /^(?:is|not|true|false|truthy|falsy|ok|notOk|pass|(?:not)?(?:deep|strict)?equals?|same|like|match|regex|(?:not)?throws(?:Async)?|rejects|error|snapshot|plan|test)$/i;

const endOfChain = (node: Node): Node => (node.parent?.type === 'MemberExpression' ? endOfChain(node.parent) : node);

/** `expect(value)` alone checks nothing, and nor does `.toBeTruthy` without its call. Chai's `.to.be.true` does. */
function hasMatcher(expectation: Node): boolean {
  const value = wrapperOf(expectation);
  const chain = endOfChain(value);
  if (chain === value) return false;
  return chain.parent?.type === 'CallExpression' || !/^to[A-Z]/.test(lastName(chain) ?? '');
}

/** The statements that only look like assertions. One around a query that throws does check something. */
export function bareExpectations(syntax: Syntax, test: Node): Node[] {
  return nodesIn(syntax, test, (node) => {
    if (node.type !== 'CallExpression' || nameOfNode(node.callee) !== 'expect' || hasMatcher(node)) return false;
    return endOfChain(node).parent?.type === 'ExpressionStatement' && !bodyOf(syntax, node).asserts;
  });
}

export function isAssertion(syntax: Syntax, node: Node): boolean {
  if (node.type === 'ThrowStatement' || node.type === 'TSSatisfiesExpression') return true;
  if (node.type === 'TSTypeReference') return /^(?:Expect|Assert)/.test(nameOfNode(node.typeName) ?? '');
  if (node.type === 'MemberExpression') return lastName(node) === 'should';
  if (node.type !== 'CallExpression') return false;
  const callee = unwrap(node.callee);
  if (nameOfNode(callee) === 'expect') return hasMatcher(node);
  const [count] = node.arguments;
  if (lastName(callee) === 'assertions' && count?.type === 'Literal' && count.value === 0) return false;
  if (ASSERTS.test(lastName(callee) ?? '')) return true;
  const { origin, module = '', path = '' } = qualifiedName(syntax, callee) ?? {};
  const [first, second = ''] = path.split('.');
  if (
    ASSERTION_LIBRARY.test(module) ||
    /^(?:assert$|expect\.(?:assertions|hasAssertions|soft|poll|element|unreachable)$)|(?:^|\.)assert\./.test(path)
  )
    return true;
  if (first === 'cy') return /^(?:contains|get|wait)$/.test(second);
  return (
    (origin === 'local' && first === 't' && CONTEXT_METHOD.test(second)) ||
    (/^(?:done|reject)$/.test(path) && node.arguments.length > 0)
  );
}

export interface Body {
  asserts: boolean;
  /** The last names of what it calls or hands on, any of which may assert for it. */
  calls: string[];
}

export function bodyOf(syntax: Syntax, root: Node, ignored?: ReadonlySet<Node>): Body {
  const calls = new Set<string>();
  let asserts = false;
  syntax.walk(root, (node) => {
    if (ignored?.has(node)) return false;
    asserts ||= isAssertion(syntax, node);
    if (node.type === 'CallExpression') {
      const handedOn = /^(?:then|forEach|map)$/.test(lastName(node.callee) ?? '') ? node.arguments : [];
      for (const each of [node.callee, ...handedOn]) calls.add(lastName(each) ?? '');
    }
    return !asserts;
  });
  calls.delete('');
  return { asserts, calls: asserts ? [] : [...calls] };
}

const helpersFact = authoredFact('test-helpers', /\(/, (syntax) =>
  functionsOf(syntax).flatMap((helper) => {
    const holder = nameNodeOf(helper) ?? (helper.parent?.type === 'ExportDefaultDeclaration' ? undefined : null);
    return holder === null ? [] : [{ name: nameOfNode(holder) ?? 'default', ...bodyOf(syntax, helper) }];
  }),
);

const MOST_HELPER_FILES = 50;

/** Whether one of the names is a function that asserts, in the test's file or in the test helpers that it imports. */
export function assertsThroughHelper(project: Project, test: string, calls: readonly string[]): boolean {
  const files = new Set([test]);
  const names = new Set(calls);
  for (const file of files) {
    for (const imported of project.imports(file)) {
      if (
        imported.target === undefined ||
        files.size >= MOST_HELPER_FILES ||
        !isDevelopmentCode(project, imported.target)
      )
        continue;
      files.add(imported.target);
      for (const { local, imported: name } of importedNames(imported)) if (names.has(local)) names.add(name);
    }
  }
  const helpers = [...files].flatMap((file) => project.fact(helpersFact, file) ?? []);
  for (const name of names) {
    for (const helper of helpers.filter((each) => each.name === name)) {
      if (helper.asserts) return true;
      for (const call of helper.calls) names.add(call);
    }
  }
  return false;
}
