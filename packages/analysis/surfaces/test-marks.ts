import type { Fact, SourceFile } from '../../engine/index.js';
import { dottedName, MOCK_LOADERS, staticString, unwrap, type Node } from '../../languages/index.js';

/** What a script has to do with testing, beside its imports. */
interface TestMarks {
  /** Whether it calls `test`, `it` or `describe`, which a helper does not. */
  declaresTests: boolean;
  /** Whether it holds vitest's in-source tests. */
  testsItself: boolean;
  /** Specifiers that it loads or replaces through the runner, such as in `vi.mock`. */
  loads: string[];
}

const DECLARATION = /(?:^|[;{}]|=>)[ \t]*(?:await |void )?(?:it|test|describe|suite)(?:\.\w+)*[ \t]*[(`<]/m;
const LOADING_CALL = new RegExp(
  `(?:^|\\.)(?:(?:vi|vitest|jest)(?:\\.(?:${MOCK_LOADERS}))+|mock\\.module|require\\.resolve|meta\\.resolve|proxyquire|esmock|rewire)$`,
);
const MAY_LOAD = new RegExp(
  `\\.(?:${MOCK_LOADERS}|toMatchFileSnapshot)\\s*[(<]|mock\\.module|(?:require|meta)\\.resolve|proxyquire|esmock|rewire`,
);

export const testMarksFact: Fact<TestMarks> = {
  id: 'test-marks',
  compute: (source) => ({
    declaresTests: DECLARATION.test(source.text),
    testsItself: /\(\s*import\.meta\.vitest\b/.test(source.text),
    loads: MAY_LOAD.test(source.text) ? loadsIn(source) : [],
  }),
};

function loadsIn(source: SourceFile): string[] {
  return (source.syntax()?.nodes('CallExpression') ?? []).flatMap(({ callee, arguments: [first] }) => {
    const specifier = staticString(first);
    if (specifier === undefined) return [];
    const name = calleeName(callee);
    if (name.endsWith('.toMatchFileSnapshot')) return [specifier.startsWith('.') ? specifier : `./${specifier}`];
    return LOADING_CALL.test(name) ? [specifier] : [];
  });
}

/** The dotted name with calls left out: "test.each" for `test.each([…])`, "jest.mock.mock" for a chain. */
export function calleeName(callee: Node): string {
  const node = unwrap(callee);
  if (node.type === 'CallExpression') return calleeName(node.callee);
  if (node.type === 'TaggedTemplateExpression') return calleeName(node.tag);
  if (node.type !== 'MemberExpression' || node.property.type !== 'Identifier') return dottedName(node) ?? '';
  return `${calleeName(node.object)}.${node.property.name}`;
}
