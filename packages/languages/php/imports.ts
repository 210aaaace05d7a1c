import { bareSite, type Fact, type FileImports, type ImportSite } from '../../engine/index.js';
import type { Token } from '../common/tokens.js';
import { inclusionAt } from './inclusions.js';
import { lexPhp } from './lexer.js';
import { namesIn } from './names.js';
import { lastPart, symbolKey, type SymbolKind } from './scope.js';

/** The specifier is a full name, or for a site with no `symbol` a path. */
export interface PhpSite extends ImportSite {
  symbol?: SymbolKind;
  /** It is written in a `use` statement. */
  isUse?: true;
  /** A `use` that code treats as a namespace. */
  isPrefix?: boolean;
  mayBeGlobal?: true;
  isAnchored?: boolean;
  /** The code asks whether it exists, so its absence is no mistake. */
  isOptional?: boolean;
}

export interface PhpImports extends FileImports {
  sites: readonly PhpSite[];
  /** The `symbolKey` of each class, function and constant that it declares. */
  declared: string[];
}

const ASKS_FOR_CLASS = /^\\?(?:class|interface|trait|enum)_exists$/i;

/** Autoloading fetches a class at its first use, so every name is lazy. */
function siteOf(symbol: SymbolKind, name: string, { start, end }: Token, alias = lastPart(name)): PhpSite {
  const clause = `{ ${lastPart(name)}${alias === lastPart(name) ? '' : ` as ${alias}`} }`;
  return { ...bareSite(name, 'import', start, end), lazy: true, clause, symbol };
}

/** Each name is one import of its file, at its `use` statement or else where it is first written. */
export const phpImportsFact: Fact<PhpImports> = {
  id: 'php-imports',
  compute(source) {
    const tokens = source.tree(lexPhp) ?? [];
    const { uses, references, declared, inclusions } = namesIn(tokens);
    const own = new Set(declared);
    const byName = new Map<string, PhpSite>();
    for (const { kind, name, alias, token, isPrefix, statementStart, statementEnd } of uses) {
      const site = { ...siteOf(kind, name, token, alias), statementStart, statementEnd, isPrefix };
      if (!byName.has(symbolKey(kind, name))) byName.set(symbolKey(kind, name), { ...site, isUse: true });
    }
    for (const { kind, name, mayBeGlobal, at } of references) {
      const key = symbolKey(kind, name);
      const site = byName.get(key) ?? {
        ...siteOf(kind, name, tokens[at] as Token),
        ...(mayBeGlobal && { mayBeGlobal }),
      };
      if (site.isPrefix) site.isPrefix = false;
      if (ASKS_FOR_CLASS.test(tokens[at - 2]?.text ?? '')) site.isOptional = true;
      byName.set(key, site);
    }
    const asksForFiles = inclusions.length > 0 && /\b(?:file_exists|is_file|is_readable)\b/i.test(source.text);
    const files = inclusions.flatMap(({ at, inFunction }) => {
      const site = inclusionAt(tokens, at);
      return site ? [{ ...site, lazy: inFunction, isOptional: asksForFiles || tokens[at - 1]?.text === '@' }] : [];
    });
    const named = [...byName].flatMap(([key, site]) => (own.has(key) ? [] : [site]));
    return { sites: [...named, ...files].sort((a, b) => a.start - b.start), mayForward: false, declared };
  },
};
