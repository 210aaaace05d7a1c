import { bareSite, type ImportSite } from '../../engine/index.js';
import { indexAfter, itemsIn, type Token } from '../common/tokens.js';

/** Stands for the including file's path while an expression is worked out. */
const SELF = '\0/file';

function parentOf(path: string): string {
  return path === SELF ? '\0' : `${path}/..`;
}

/** The value of literals, `__DIR__`, `__FILE__` and `dirname` joined by ".". Undefined when anything else takes part. */
function valueOf(tokens: readonly Token[], from: number, to: number): string | undefined {
  let value = '';
  for (let at = from; at < to; at += 2) {
    const { kind, text, partner } = tokens[at] as Token;
    const word = text.toLowerCase().replace(/^\\/, '');
    let part: string | undefined;
    if (kind === 'string') part = text.slice(1, -1).replace(/\\+/g, '/');
    else if (word === '__dir__' || word === '__file__') part = word === '__dir__' ? '\0' : SELF;
    else if (word === 'directory_separator') part = '/';
    else if (word === '(') [part, at] = [valueOf(tokens, at + 1, partner), partner];
    else if (word === 'dirname' && tokens[at + 1]?.text === '(') {
      const [path, levels] = itemsIn(tokens, at + 1);
      const count = levels ? Number(tokens[levels[0]]?.text) : 1;
      part = path && count < 20 ? valueOf(tokens, ...path) : undefined;
      for (let level = 0; part !== undefined && level < count; level++) part = parentOf(part);
      at = tokens[at + 1]?.partner ?? to;
    }
    if (part === undefined || (at + 1 < to && tokens[at + 1]?.text !== '.')) return undefined;
    value += part;
  }
  return value;
}

/** The file that a `require` or `include` names. `isAnchored` when the path starts from the including file. */
export function inclusionAt(
  tokens: readonly Token[],
  keyword: number,
): (ImportSite & { isAnchored: boolean }) | undefined {
  let to = keyword + 1;
  for (let token; (token = tokens[to]) && !/^(?:[;,)\]}]|\?>|or|and)$/i.test(token.text);) to = indexAfter(tokens, to);
  const value = valueOf(tokens, keyword + 1, to);
  const isAnchored = value?.startsWith('\0/') ?? false;
  const specifier = isAnchored ? value?.replace(/^\0\/(?=\.\.\/)/, '').replace(/^\0/, '.') : value;
  if (!specifier || specifier.includes('\0')) return undefined;
  const site = bareSite(specifier, 'require', tokens[keyword + 1]?.start ?? 0, tokens[to - 1]?.end ?? 0);
  return { ...site, statementStart: tokens[keyword]?.start ?? 0, isAnchored };
}
