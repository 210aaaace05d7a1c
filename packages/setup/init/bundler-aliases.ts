import { folderOf, isRecord, joinPath, nameOf, parseJsonc, unlessUserError, type Project } from '../../engine/index.js';
import { ALIAS_KEY, aliasesInCode, isScript, type AliasPair } from '../../languages/index.js';

export interface DeclaredAlias {
  alias: string;
  /** The project paths that it may mean. A helper such as `resolve('src')` hides which folder it starts from. */
  targets: string[];
  source: string;
}

const TOOL_CODE =
  /(?:^|\/)(?:[^/]*(?:webpack|rspack|vite|rollup|craco|babel|esbuild|config-overrides)[^/]*|[^/]+\.conf(?:ig)?\.[^/]+|webpack\/[^/]+)$/;
const TOOL_DATA = /^(?:package\.json|\.babelrc(?:\.json)?|babel\.config\.json)$/;
const DEEPEST = 12;

/** The aliases in bundler and Babel configs, read from their syntax. No config is run. */
export function declaredAliases(project: Project): DeclaredAlias[] {
  return project.files().flatMap((source) => {
    const syntax = isScript(source) && TOOL_CODE.test(source) ? project.syntax(source) : undefined;
    const pairs = syntax ? aliasesInCode(syntax) : TOOL_DATA.test(nameOf(source)) ? pairsInFile(project, source) : [];
    const bases = [folderOf(source), project.resolver.manifests.nearest(folderOf(source))?.folder ?? ''];
    return pairs.flatMap(([alias, path]) =>
      alias && path !== undefined
        ? { alias: alias.replace(/(?!^)[$/]$/, ''), targets: bases.map((base) => joinPath(base, path)), source }
        : [],
    );
  });
}

function pairsInFile(project: Project, file: string): AliasPair[] {
  return pairsInData(
    unlessUserError(() => parseJsonc(project.text(file) ?? '', file)),
    0,
  );
}

function pairsInData(value: unknown, depth: number): AliasPair[] {
  if (typeof value !== 'object' || value === null || depth > DEEPEST) return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    ALIAS_KEY.test(key) && isRecord(inner)
      ? Object.entries(inner).map(([alias, path]): AliasPair => [alias, typeof path === 'string' ? path : undefined])
      : pairsInData(inner, depth + 1),
  );
}
