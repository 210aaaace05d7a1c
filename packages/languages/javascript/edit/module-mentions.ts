import { bareSite, groupBy, type Fact, type Import, type ImportSite, type Project } from '../../../engine/index.js';
import { isScript } from '../file-kinds.js';
import { dottedName, staticString } from '../syntax/nodes.js';
import type { Node } from '../syntax/syntax.js';

/** The methods of `vi` and `jest` that take a module's name, as part of a regular expression. */
export const MOCK_LOADERS: string =
  'mock|doMock|unmock|doUnmock|dontMock|setMock|importActual|importMock|requireActual|requireMock|' +
  'createMockFromModule|genMockFromModule|unstable_mockModule';
const NAMES_A_MODULE = new RegExp(
  String.raw`\b(?:(?:vi|vitest|jest)\.(?:${MOCK_LOADERS})|mock\.module|(?:require|import\.meta)\.resolve)\b`,
);

const mayMentionFact: Fact<boolean> = {
  id: 'may-mention',
  compute: ({ text }) =>
    /[mM]ock|Actual|\.resolve|declare\s/.test(text) && (NAMES_A_MODULE.test(text) || /\bdeclare\s+module\b/.test(text)),
};

export const moduleMentionsFact: Fact<ImportSite[]> = {
  id: 'module-mentions',
  isLikelyAsked: (source) => source.isParsed || !source.fact(mayMentionFact),
  compute(source) {
    const syntax = source.fact(mayMentionFact) ? source.syntax() : undefined;
    if (!syntax) return [];
    const literals: (Node | undefined)[] = [
      ...syntax
        .nodes('CallExpression')
        .filter(({ callee }) => NAMES_A_MODULE.test(dottedName(callee) ?? ''))
        .map((call) => call.arguments[0]),
      ...syntax.nodes('TSModuleDeclaration').map(({ id }) => id),
    ];
    return literals.flatMap((node) => {
      const specifier = staticString(node);
      return node && specifier !== undefined ? [bareSite(specifier, 'dynamic', node.start, node.end)] : [];
    });
  },
};

/** Where a file names a module without importing it: mocks, `require.resolve` and `declare module`. */
export function moduleMentions(project: Project, file: string): Import[] {
  const sites = isScript(file) ? project.fact(moduleMentionsFact, file) : undefined;
  return sites ? project.resolver.resolveSites(file, sites) : [];
}

function mentionsByTarget(project: Project): Map<string | undefined, Import[]> {
  return groupBy(
    project.scripts().flatMap((file) => moduleMentions(project, file)),
    ({ target }) => target,
  );
}

/** The mentions that lead to a file. Reads the whole project. */
export function mentionsOf(project: Project, file: string): readonly Import[] {
  return project.memo(mentionsByTarget).get(file) ?? [];
}
