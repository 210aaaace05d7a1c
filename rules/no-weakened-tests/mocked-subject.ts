import { asFunction, authoredFact, isDevelopmentCode, spanOf, type Breach } from '../../packages/analysis/index.js';
import { nameOf, type Project } from '../../packages/engine/index.js';
import { dottedName, staticString } from '../../packages/languages/index.js';

const KEEPS_REAL_CODE = /\b(?:(?:import|require)(?:Actual|Original)|[uU]nmock|dontMock)\b|\bspy: true/;

export const mocksFact = authoredFact('whole-mocks', /\b(?:vi|jest)\.mock\(/, (syntax, { text }) =>
  (KEEPS_REAL_CODE.test(text) ? [] : syntax.nodes('CallExpression')).flatMap(
    ({ callee, arguments: [first, factory] }) => {
      const isMock = /^(?:vi|jest)\.mock$/.test(dottedName(callee) ?? '') && !asFunction(factory)?.params.length;
      const specifier = isMock ? staticString(first) : undefined;
      return specifier === undefined ? [] : [{ ...spanOf(callee), specifier }];
    },
  ),
);

const subjectOf = (path: string): string | undefined => nameOf(path).split('.')[0];

/** A mock of the module that the test is named after, when the test imports no other real code. */
export function* subjectMocks(project: Project, file: string): Iterable<Breach> {
  const mocks = project.fact(mocksFact, file) ?? [];
  if (mocks.length === 0) return;
  const code = project
    .imports(file)
    .filter(({ target, typeOnly }) => target !== undefined && !typeOnly && !isDevelopmentCode(project, target));
  if (!code.every(({ specifier }) => mocks.some((mock) => mock.specifier === specifier))) return;
  for (const { start, end, specifier } of mocks) {
    const target = code.find((each) => each.specifier === specifier)?.target;
    if (target === undefined || subjectOf(target) !== subjectOf(file)) continue;
    yield {
      start,
      end,
      key: `mock ${target}`,
      severity: 'warning',
      isFurther: true,
      message: `the test mocks ${target}, which is the module that it tests`,
      fallback: 'Remove this mock, and mock only what that module depends on.',
    };
  }
}
