import { lastName, nodesIn, spanOf, type Span } from '../../packages/analysis/index.js';
import { importedNames, type Project } from '../../packages/engine/index.js';
import type { Node } from '../../packages/languages/index.js';
import { declaredTests, skipsIn } from './declarations.js';
import { expectationAt, strengthOf } from './expectations.js';
import { assertionsIn } from './idle-assertions.js';

export interface Assertion extends Span {
  /** As written, and without its layout. */
  code: string;
  form: string;
  subject: string | undefined;
  strength: number;
}

export interface TestEntry extends Span {
  file: string;
  name: string;
  title: string;
  runs: boolean;
  assertions: Assertion[];
  /** Every name in its body. */
  names: string[];
  /** The project's exports that it uses. */
  subjects: { file: string; name: string }[];
}

/** What a test file proves, to compare with its other version. Undefined when it does not parse. */
export function inventoryOf(project: Project, file: string): TestEntry[] | undefined {
  if (!project.has(file)) return [];
  const [syntax, text = ''] = [project.syntax(file), project.text(file)];
  if (!syntax) return undefined;
  const codeOf = ({ start, end }: Node): string => text.slice(start, end);
  const formOf = (node: Node): string =>
    codeOf(node)
      .replace(/\s+|,(?=\s*[)\]}])/g, '')
      .replaceAll('"', "'");
  const imported = project
    .imports(file)
    .flatMap((each) =>
      importedNames(each).flatMap(({ local, imported: name, typeOnly }) =>
        each.target === undefined || typeOnly ? [] : [{ local, file: each.target, name }],
      ),
    );
  const tests = declaredTests(syntax, text);
  const isSkipped = skipsIn(tests);
  return tests.flatMap((test): TestEntry[] => {
    const { callback, name, title, isSuite, modifiers } = test;
    if (isSuite) return [];
    const assertions = (callback ? assertionsIn(syntax, callback) : []).flatMap((node): Assertion[] => {
      const expectation = expectationAt(node);
      // A query or a wait is part of the assertion around it, or of the test's steps.
      if (
        !expectation &&
        !(node.type === 'CallExpression' && /^(?:expect|assert|should)/.test(lastName(node.callee) ?? ''))
      )
        return [];
      const whole = expectation?.node ?? node;
      const subject = expectation?.subject && formOf(expectation.subject);
      return [
        {
          ...spanOf(whole),
          code: codeOf(whole),
          form: formOf(whole),
          subject,
          strength: expectation ? strengthOf(text, expectation) : 3,
        },
      ];
    });
    const names = callback ? nodesIn(syntax, callback, ({ type }) => /Identifier$/.test(type)).map(codeOf) : [];
    const runs = !isSkipped(test) && !modifiers.some((each) => /^fail/.test(each));
    const subjects = imported.filter(({ local }) => names.includes(local));
    return [{ ...spanOf(test.nameNode), file, name, title, runs, assertions, names, subjects }];
  });
}
