import { extensionOf, stemOf } from '../../engine/index.js';
import { isHole, type BlockPattern } from './block-pattern.js';
import { SLOT, type Token } from './line-pattern.js';
import { escapePlaceholders, FILL_IN } from './name-forms.js';

/** Where a template is used. A name of one word is the same in several cases, and this decides among them. */
export interface Setting {
  path: string;
  /** How the project joins the words of a file name. */
  fileCase: string;
}

const HASH_COMMENTS = /^\.(?:py|rb|sh|ya?ml|toml|graphql|tf)$/;
const SLASH_COMMENTS = /^\.(?:[cm]?[jt]sx?|go|php|java|kt|rs|cs|scss|jsonc|prisma|proto)$/;

export function fileCaseOf(files: readonly string[]): string {
  const count = (joint: RegExp): number => files.filter((file) => joint.test(stemOf(file))).length;
  const counts = { kebab: count(/^[a-z\d]+-[a-z]/), snake: count(/^[a-z\d]+_[a-z]/), camel: count(/^[a-z\d]+[A-Z]/) };
  return Object.entries(counts).reduce((most, each) => (each[1] > most[1] ? each : most))[0];
}

function likelyCases(before: string, after: string, isPath: boolean, { path, fileCase }: Setting): string[] {
  if (before.endsWith('_') || after.startsWith('_')) return ['snake', 'constant'];
  if (/\w-$/.test(before) || /^-\w/.test(after)) return ['kebab'];
  if (/^\p{Lu}/u.test(after)) return ['camel', 'pascal'];
  if (isPath || /\/$/.test(before) || after.startsWith('/')) return [fileCase, 'pascal'];
  const isProse = path.endsWith('.md') || /^\s*(?:\/\/|\/?\*|#)/.test(before);
  if (isProse && !/\w$/.test(before)) return ['words', 'title'];
  return [extensionOf(path) === '.py' ? 'snake' : 'camel', 'pascal', 'constant'];
}

function textOf({ text, hole }: Token, at: number, tokens: readonly Token[], { path }: Setting): string {
  const followsValue = /[\w)\]'"`\0]$/.test(tokens[at - 1]?.text ?? '');
  const isAside = hole === 'optional' || (hole && followsValue);
  return isAside && SLASH_COMMENTS.test(extensionOf(path)) ? `/* ${FILL_IN} */` : text;
}

export function templateLine(tokens: readonly Token[], setting: Setting, isPath = false): string {
  const forms = tokens.flatMap((token) => token.forms);
  const parts = escapePlaceholders(tokens.map((token, at) => textOf(token, at, tokens, setting)).join('')).split(SLOT);
  return parts.reduce((line, after, at) => {
    const fitting = forms[at - 1] ?? [];
    if (fitting.length === 0) return line + FILL_IN + after;
    const likely = likelyCases(line, after, isPath, setting).flatMap((style) => [`name.${style}`, `names.${style}`]);
    return `${line}{{${likely.find((form) => fitting.includes(form)) ?? fitting[0]}}}${after}`;
  });
}

function holeLine({ path }: Setting, parent: string): string {
  const extension = extensionOf(path);
  if (parent.startsWith('/*')) return `* ${FILL_IN}`;
  if (/^<|>$/.test(parent)) return FILL_IN;
  return `${SLASH_COMMENTS.test(extension) ? '// ' : HASH_COMMENTS.test(extension) ? '# ' : ''}${FILL_IN}`;
}

export function templateLines(patterns: readonly BlockPattern[], setting: Setting, parent = ''): string[] {
  return patterns.flatMap((pattern) => [
    ...(pattern.followsBlank ? [''] : []),
    ...(isHole(pattern) ? [pattern.indent + holeLine(setting, parent)] : []),
    ...pattern.branches.flatMap(({ tokens, children }) => {
      const line = templateLine(tokens, setting);
      return [pattern.indent + line, ...templateLines(children, setting, line)];
    }),
  ]);
}
