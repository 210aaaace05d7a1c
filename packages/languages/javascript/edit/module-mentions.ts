import {
  bareSite,
  filesToAsk,
  groupBy,
  remember,
  unique,
  type Fact,
  type Import,
  type ImportSite,
  type Project,
} from '../../../engine/index.js';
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

function mayMention(text: string): boolean {
  return (
    /[mM]ock|Actual|\.resolve|declare\s/.test(text) && (NAMES_A_MODULE.test(text) || /\bdeclare\s+module\b/.test(text))
  );
}

const PLAIN_STRING = String.raw`(['"\x60])([^'"\x60\\\r\n]*)\1`;
const LIKELY_MENTION = new RegExp(
  String.raw`(?:\.\s*(?:${MOCK_LOADERS}|module|(?<!\bPromise\.)resolve)\s*\(|\bmodule)(?=\s*${PLAIN_STRING})`,
  'g',
);
/** A mention that goes on with neither a lone plain string nor a name. */
const ODD_MENTION = new RegExp(
  String.raw`(?:${NAMES_A_MODULE.source}|\bdeclare\s+module\b)(?!\(?\s*${PLAIN_STRING}\s*[,){;]|\(\s*[\w$])`,
);

/** The specifiers that a file's mentions may have, going by its text. True where only its tree can tell. */
export const likelyMentionsFact: Fact<string[] | true> = {
  id: 'likely-mentions',
  compute({ text }) {
    if (!mayMention(text)) return [];
    return ODD_MENTION.test(text) || unique([...text.matchAll(LIKELY_MENTION)].map((found) => found[2] ?? ''));
  },
};

const moduleMentionsFact: Fact<ImportSite[]> = {
  id: 'module-mentions',
  compute(source) {
    const syntax = mayMention(source.text) ? source.syntax() : undefined;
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

/** For each file, what may be a mention of it. Tests are many and long, and few need to be parsed. */
function likelyMentions(project: Project): Map<string | undefined, Import[]> {
  const mentionsIn = (file: string): Import[] => {
    const specifiers = project.fact(likelyMentionsFact, file);
    if (specifiers === true) return moduleMentions(project, file);
    const sites = specifiers?.map((specifier) => bareSite(specifier, 'dynamic', 0, 0)) ?? [];
    return sites.length > 0 ? project.resolver.resolveSites(file, sites) : [];
  };
  return groupBy(filesToAsk(project, likelyMentionsFact).filter(isScript).flatMap(mentionsIn), ({ target }) => target);
}

const knownMentions = (): Map<string, Import[]> => new Map();

/** The mentions that lead to a file. Reads the whole project. */
export function mentionsOf(project: Project, file: string): readonly Import[] {
  return remember(project.memo(knownMentions), file, () =>
    unique((project.memo(likelyMentions).get(file) ?? []).map((each) => each.file))
      .flatMap((script) => moduleMentions(project, script))
      .filter(({ target }) => target === file),
  );
}
