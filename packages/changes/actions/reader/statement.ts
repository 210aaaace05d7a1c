import type { ImportAction } from '../action.js';

/** An import statement, which does not say what file it stands in. */
export type Statement = Omit<ImportAction, 'type' | 'importer'>;

const NAME = String.raw`[\w$]+`;
const CLAUSE = String.raw`(?:${NAME}\s*,\s*)?(?:\{[^}]*\}|\*(?:\s*as\s+${NAME})?)|${NAME}`;
const SPECIFIER = String.raw`(?<quote>['"])(?<target>[^'"\n]+)\k<quote>`;
const ATTRIBUTES = String.raw`(?:\s+(?:with|assert)\s*\{[^}]*\})?`;
const BINDING = String.raw`(?:(?:const|let|var|import)\s+(?:(?<names>\{[^}]*\})|${NAME})\s*=\s*)?`;

const FORMS = [
  String.raw`(?<verb>[iI]mport|export)\b\s*(?<type>type\b\s*(?!from\b))?(?<names>${CLAUSE})\s*\bfrom\s*${SPECIFIER}${ATTRIBUTES}`,
  String.raw`import\s*${SPECIFIER}(?!\s*(?:from\b|and\b|,))${ATTRIBUTES}`,
  String.raw`${BINDING}(?:await\s+)?(?<call>require|import)\s*\(\s*${SPECIFIER}\s*\)`,
  String.raw`use\s+\\?(?<target>\w+(?:\\\w+)+)(?:\s+as\s+\w+)?`,
  String.raw`from\s+(?<target>[\w.]+)\s+import\s+(?:\*|(?<members>\w+(?:\s*,\s*\w+)*))(?=\s*(?:$|\x60|(?:in|into|to)\s))`,
];

/** The statement that starts at an offset, and the offset after it. */
export function statementAt(text: string, at: number): { statement: Statement; end: number } | undefined {
  if (!/^(?:[iI]mport|export|require|const|let|var|await|from|use)\b/.test(text.slice(at, at + 8))) return undefined;
  for (const form of FORMS) {
    const pattern = new RegExp(`${form};?`, 'y');
    pattern.lastIndex = at;
    const groups = pattern.exec(text)?.groups;
    if (!groups) continue;
    const { target = '', members, names = members && `{ ${members} }`, type, verb, call } = groups;
    const statement: Statement = {
      target,
      targetKind: 'specifier',
      names: names?.replace(/\s+/g, ' '),
      typeOnly: type !== undefined,
      lazy: call === 'import',
      reexport: verb === 'export',
    };
    return { statement, end: pattern.lastIndex };
  }
  return undefined;
}
