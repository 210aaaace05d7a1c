import { bareSite, type Fact, type FileImports, type ImportSite } from '../../engine/index.js';
import type { Token } from '../common/tokens.js';
import { lexGoHeader } from './lexer.js';

export interface GoHeader extends FileImports {
  /** The name in its package clause. */
  package: string;
  /** Its `//go:build` expression, or "". */
  constraint: string;
}

/** The clause of a site is "* as name" for a named import, "*" for a plain or a dot import, and "" for a blank one. */
function siteAt(tokens: readonly Token[], at: number): ImportSite {
  const { text, start, end } = tokens[at] as Token;
  const before = tokens[at - 1] as Token;
  const hasName = before.text === '.' || (before.kind === 'name' && before.text !== 'import');
  const clause = !hasName || before.text === '.' ? '*' : before.text === '_' ? '' : `* as ${before.text}`;
  return {
    ...bareSite(text.slice(1, -1), 'import', start, end),
    statementStart: hasName ? before.start : start,
    clause,
  };
}

function importsIn(tokens: readonly Token[]): ImportSite[] {
  const sites: ImportSite[] = [];
  for (let at = 0; at < tokens.length; at++) {
    if (tokens[at]?.text !== 'import') continue;
    const isGroup = tokens[at + 1]?.text === '(';
    for (let next = at + (isGroup ? 2 : 1); next < tokens.length; at = next++) {
      const { kind, text } = tokens[next] as Token;
      if (kind === 'string') sites.push(siteAt(tokens, next));
      const goesOn =
        kind === 'string' ? isGroup : (kind === 'name' && text !== 'import') || text === '.' || text === ';';
      if (!goesOn) break;
    }
  }
  return sites;
}

/** The older "+build" lines say the same with commas for "and" and spaces for "or". */
function constraintIn(comments: string): string {
  const older = [...comments.matchAll(/^\/\/\s*\+build (.+)/gm)].map(
    ([, line = '']) => `(${line.trim().replace(/\s+/g, '||').replaceAll(',', '&&')})`,
  );
  return /^\/\/go:build (.+)/m.exec(comments)?.[1] ?? older.join('&&');
}

export const goHeaderFact: Fact<GoHeader> = {
  id: 'go-header',
  compute(source) {
    const tokens = source.tree(lexGoHeader) ?? [];
    return {
      sites: importsIn(tokens),
      mayForward: false,
      package: tokens[0]?.text === 'package' ? (tokens[1]?.text ?? '') : '',
      constraint: constraintIn(source.text.slice(0, tokens[0]?.start)),
    };
  },
};
