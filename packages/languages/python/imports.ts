import { bareSite, importedNames, type Fact, type FileImports, type ImportSite } from '../../engine/index.js';
import { itemsIn, nameBefore, type Token } from '../common/tokens.js';
import { lexPython, stringValue } from './lexer.js';
import { statementsOf, type Statement } from './statements.js';

/** The clause of `import a.b as c` is "* as c", and that of `from a import b as c` is "{ b as c }". */
export interface PythonSite extends ImportSite {
  /** The code goes on without the module, so its absence is no mistake. */
  isOptional?: true;
}

export interface PythonImports extends FileImports {
  /** It has a `#!` line or tests `__name__`. */
  isProgram: boolean;
}

/** The index after a name such as "a.b", "..a" or "..". */
function endOfModuleName(tokens: readonly Token[], from: number, to: number): number {
  let at = from;
  while (at < to && tokens[at]?.text === '.') at++;
  while (at < to && tokens[at]?.kind === 'name' && tokens[at]?.text !== 'import') {
    if (tokens[++at]?.text !== '.') break;
    at++;
  }
  return at;
}

function siteOf(tokens: readonly Token[], from: number, to: number, clause: string): ImportSite {
  const name = tokens.slice(from, to);
  const specifier = name.map(({ text }) => text).join('');
  return { ...bareSite(specifier, 'import', name[0]?.start ?? 0, name.at(-1)?.end ?? 0), clause };
}

function* plainImports(tokens: readonly Token[], { from, to }: Statement): Iterable<ImportSite> {
  for (let at = from + 1; at < to; at++) {
    const end = endOfModuleName(tokens, at, to);
    const alias = tokens[end]?.text === 'as' ? tokens[end + 1]?.text : undefined;
    if (end > at) yield siteOf(tokens, at, end, alias === undefined ? '*' : `* as ${alias}`);
    at = alias === undefined ? end : end + 2;
    if (tokens[at]?.text !== ',') return;
  }
}

function* fromImport(tokens: readonly Token[], { from, to }: Statement): Iterable<ImportSite> {
  const end = endOfModuleName(tokens, from + 1, to);
  if (end === from + 1 || tokens[end]?.text !== 'import') return;
  const words = tokens.slice(end + 1, to).filter(({ kind, text }) => kind === 'name' || text === ',');
  const names = words
    .map(({ text }) => text)
    .join(' ')
    .replaceAll(' ,', ',')
    .replace(/,$/, '');
  yield siteOf(tokens, from + 1, end, names === '' ? '*' : `{ ${names} }`);
}

/** What each name that the imports bind stands for: "np" for "numpy", "sleep" for "time.sleep". */
export function bindingsOf(sites: readonly ImportSite[]): Map<string, string> {
  const bindings = new Map<string, string>();
  for (const site of sites.filter(({ kind }) => kind === 'import')) {
    const module = site.specifier.replace(/[^.]$/, '$&.');
    for (const { imported, local } of importedNames(site))
      if (local !== '*') bindings.set(local, imported === '*' ? site.specifier : module + imported);
  }
  return bindings;
}

/** The module that a call of `import_module` or `__import__` names with a literal. */
function loadedByCall(tokens: readonly Token[], opener: number, isPackage: boolean): ImportSite | undefined {
  const [name, base] = itemsIn(tokens, opener).map(([from, to]) =>
    tokens.slice(tokens[from + 1]?.text === '=' ? from + 2 : from, to),
  );
  const literal = name?.length === 1 && name[0]?.kind === 'string' ? name[0] : undefined;
  let specifier = literal ? stringValue(literal) : '';
  if (!literal || !/^\.*[\p{L}\d_]+(?:\.[\p{L}\d_]+)*$/u.test(specifier)) return undefined;
  if (specifier.startsWith('.')) {
    const anchor = base?.length === 1 ? base[0] : undefined;
    const dots = /^\.+/.exec(specifier)?.[0].length ?? 0;
    if (anchor?.kind === 'string') {
      const parents = stringValue(anchor).split('.');
      specifier = [...parents.slice(0, parents.length - dots + 1), specifier.slice(dots)].join('.');
    } else if (anchor?.text === '__name__' && !isPackage && dots > 1) specifier = specifier.slice(1);
    else if (anchor?.text !== '__package__' && !(anchor?.text === '__name__' && isPackage)) return undefined;
  }
  return bareSite(specifier, 'dynamic', literal.start, literal.end);
}

function* dynamicImports(
  tokens: readonly Token[],
  { from, to }: Statement,
  bindings: ReadonlyMap<string, string>,
  isPackage: boolean,
): Iterable<ImportSite> {
  for (let at = from + 1; at < to; at++) {
    if (tokens[at]?.text !== '(' || tokens[at - 1]?.kind !== 'name') continue;
    const {
      names: [first = '', ...rest],
      isWhole,
    } = nameBefore(tokens, at);
    const callee = [bindings.get(first) ?? first, ...rest].join('.');
    const loads = isWhole && /^(?:importlib\.import_module|(?:importlib\.)?__import__)$/.test(callee);
    const site = loads ? loadedByCall(tokens, at, isPackage) : undefined;
    if (site) yield { ...site, lazy: tokens.slice(from, at).some(({ text }) => text === 'lambda') };
  }
}

function staticImports(tokens: readonly Token[], statement: Statement): ImportSite[] {
  const isLazy = tokens[statement.from]?.text === 'lazy';
  const rest = isLazy ? { ...statement, from: statement.from + 1 } : statement;
  const keyword = tokens[rest.from]?.text;
  const sites = keyword === 'import' ? plainImports(tokens, rest) : keyword === 'from' ? fromImport(tokens, rest) : [];
  return [...sites].map((site) => ({ ...site, lazy: isLazy }));
}

export const pythonImportsFact: Fact<PythonImports> = {
  id: 'python-imports',
  compute(source) {
    const { path, text } = source;
    const tokens = source.tree(lexPython) ?? [];
    const statements = statementsOf(tokens);
    const placed = (find: (statement: Statement) => Iterable<ImportSite>): PythonSite[] =>
      statements.flatMap((statement) => {
        const { from, to, setting } = statement;
        return [...find(statement)].map((site) => ({
          ...site,
          statementStart: tokens[from]?.start ?? 0,
          statementEnd: tokens[to - 1]?.end ?? 0,
          typeOnly: setting.typeOnly || path.endsWith('.pyi'),
          lazy: site.lazy || setting.inFunction || setting.inMain,
          ...(setting.attempts.some((each) => each.catchesImportError) ? { isOptional: true as const } : {}),
        }));
      });
    let sites = placed((statement) => staticImports(tokens, statement));
    if (/import_module|__import__/.test(text)) {
      const [bindings, isPackage] = [bindingsOf(sites), /(?:^|\/)__init__\.pyi?$/.test(path)];
      sites = [...sites, ...placed((statement) => dynamicImports(tokens, statement, bindings, isPackage))];
    }
    const isProgram = text.startsWith('#!') || statements.some(({ setting }) => setting.inMain);
    return { sites: sites.sort((a, b) => a.start - b.start), mayForward: false, isProgram };
  },
};
