import { importedNames, type CallSite, type Fact, type ImportSite } from '../../engine/index.js';
import { dottedCall } from '../common/dotted-calls.js';
import { indexAfter, isOpener, type Token } from '../common/tokens.js';
import { goHeaderFact } from './header.js';
import { lexGo } from './lexer.js';

const KEYWORD = /^(?:func|import|var|const|type|if|for|switch|case|return|range|go|defer|chan|else)$/;
const PRINTS = /^(?:fmt\.Print(?:f|ln)?|print(?:ln)?)$/;

/** The name that a package has by convention: the last part of its path that is no version. */
function usualName(path: string): string {
  return path.replace(/[/.]v\d+$/, '').replace(/^.*\/(?:go-)?/, '');
}

/** The name that an import gives its package, if it gives one. */
export function aliasOf(site: ImportSite): string | undefined {
  return importedNames(site).find(({ local }) => local !== '*')?.local;
}

/** Whether the name before a "(" is that of a function or method being declared. */
function isDeclared(tokens: readonly Token[], opener: number, openers: readonly number[]): boolean {
  const before = tokens[opener - 2];
  if (before?.text === 'func' || tokens[(openers.at(-1) ?? 0) - 1]?.text === 'interface') return true;
  return openers.length === 0 && before?.text === ')' && tokens[before.partner - 1]?.text === 'func';
}

export const goCallsFact: Fact<CallSite[]> = {
  id: 'go-calls',
  compute(source) {
    const { sites } = source.fact(goHeaderFact);
    const paths = new Map(sites.map((site) => [aliasOf(site) ?? usualName(site.specifier), site.specifier]));
    const meaningsOf = (name: string): string[] =>
      [paths.get(name) ?? []].flat().flatMap((path) => [usualName(path), path]);
    const tokens = source.tree(lexGo) ?? [];
    const calls: CallSite[] = [];
    const openers: number[] = [];
    const declared = new Set<string>();
    tokens.forEach(({ kind, text, partner }, at) => {
      const callee = tokens[at - 1];
      if (text === '(' && callee?.kind === 'name' && !KEYWORD.test(callee.text)) {
        if (!isDeclared(tokens, at, openers)) calls.push(dottedCall(tokens, at, meaningsOf));
        else if (tokens[at - 2]?.text === 'func') declared.add(callee.text);
      }
      if (kind === 'symbol' && isOpener(text)) openers.push(at);
      else if (partner < at) openers.pop();
    });
    // The built-in `print` may be hidden by a function or a variable.
    const isHidden = (name: string): boolean =>
      declared.has(name) || new RegExp(`\\b${name} (?::?=|func)`).test(source.text);
    return calls.map((call) => {
      const meant = call.names.at(-1) ?? '';
      return PRINTS.test(meant) && !isHidden(meant) ? { ...call, prints: meant } : call;
    });
  },
};

/** The exported names that a file declares, and each "package.Name" that it writes. */
export const goNamesFact: Fact<{ declared: string[]; qualified: string[] }> = {
  id: 'go-names',
  compute(source) {
    const tokens = source.tree(lexGo) ?? [];
    const [declared, qualified] = [new Set<string>(), new Set<string>()];
    const startsLine = (at: number): boolean =>
      /[\r\n]/.test(source.text.slice(tokens[at - 1]?.end, tokens[at]?.start));
    const declareList = (from: number): void => {
      for (let at = from; tokens[at]?.kind === 'name' && (at === from || tokens[at - 1]?.text === ','); at += 2)
        declared.add(tokens[at]?.text ?? '');
    };
    for (let at = 0; at < tokens.length; at = indexAfter(tokens, at)) {
      const word = tokens[at]?.text ?? '';
      if (!/^(?:func|var|const|type)$/.test(word)) continue;
      if (tokens[at + 1]?.text !== '(') declareList(at + 1);
      else if (word !== 'func') {
        for (let item = at + 2; item < indexAfter(tokens, at + 1); item = indexAfter(tokens, item))
          if (item === at + 2 || startsLine(item)) declareList(item);
      }
    }
    tokens.forEach(({ text }, at) => {
      if (text === '.' && tokens[at - 2]?.text !== '.')
        qualified.add(`${tokens[at - 1]?.text}.${tokens[at + 1]?.text}`);
    });
    return {
      declared: [...declared].filter((name) => /^\p{Lu}/u.test(name)),
      qualified: [...qualified].filter((name) => /\.\p{Lu}/u.test(name)),
    };
  },
};
