import { childPath, isRecord, isWithin, joinPath, relativePath, stringsIn, unique } from '../../../engine/index.js';
import { withoutScriptExtension } from '../file-kinds.js';
import type { FileLookup } from './file-lookup.js';
import type { Manifest } from './manifests.js';
import { fillStar, matchStarKey } from './specifier-patterns.js';
import type { Tsconfigs } from './tsconfigs.js';

const BUILD_FOLDER = /^(?:dist|build|out|lib|es|esm|cjs|types|umd|output|\.output)(?:[-.]\w+)?\//;
const FORMAT_FOLDER = /^(?:es|esm|cjs|mjs|commonjs|umd|types|dts|es\d+|esnext|node|browser|src)\//;

/** Lower is tried first. A condition that a team invented usually points at source. */
function rankOf(condition: string, isRequire: boolean): number {
  if (/(?:^|[/:-])(?:source|src|ts)$/.test(condition)) return 0;
  if (['node', 'default', 'module', 'development', isRequire ? 'require' : 'import'].includes(condition)) return 1;
  return condition === 'types' ? 3 : 2;
}

function leavesOf(target: unknown, isRequire: boolean, depth = 0): string[] {
  if (typeof target === 'string') return [target];
  if (depth > 20) return [];
  const branches = isRecord(target)
    ? Object.keys(target)
        .sort((a, b) => rankOf(a, isRequire) - rankOf(b, isRequire))
        .map((condition) => target[condition])
    : Array.isArray(target)
      ? (target as unknown[])
      : [];
  return branches.flatMap((branch) => leavesOf(branch, isRequire, depth + 1));
}

/** The targets that an `exports` or `imports` map gives for a key, under every condition, best first. */
export function mappedTargets(map: unknown, key: string, isRequire: boolean): string[] {
  const hasSubpaths = isRecord(map) && Object.keys(map).some((each) => /^[.#]/.test(each));
  if (!hasSubpaths) return key === '.' ? leavesOf(map, isRequire) : [];
  const match = matchStarKey(Object.keys(map), key);
  return match ? leavesOf(map[match.key], isRequire).map((target) => fillStar(target, match.star)) : [];
}

/** Leads from a package's published entries back to its source, so that a build changes no verdict. */
export class PackageEntries {
  constructor(
    private readonly lookup: FileLookup,
    private readonly tsconfigs: Tsconfigs,
  ) {}

  /** The paths that a subpath ("." or "./x") of a package may stand for, best first. */
  candidates(manifest: Manifest, subpath: string, isRequire: boolean): string[] {
    const { folder, json } = manifest;
    const fields =
      subpath === '.' ? [json.source, json.module, json.main, json.types, json.typings].flatMap(stringsIn) : [];
    const declared = [...mappedTargets(json.exports, subpath, isRequire), ...fields].map((each) =>
      joinPath(folder, each),
    );
    const byConvention =
      subpath === '.' ? ['src/index', 'index', 'src/main', 'lib/index'] : [subpath, `src/${subpath}`];
    const guessed = byConvention.map((each) => joinPath(folder, each));
    const isBuilt = (path: string): boolean => this.sourcesOf(manifest, path).length > 0;
    return unique([
      ...declared.flatMap((path) => (isBuilt(path) ? this.sourcesOf(manifest, path) : [path])),
      ...guessed.flatMap((path) => (isBuilt(path) ? this.sourcesOf(manifest, path) : [])),
      ...(subpath === '.' ? guessed.slice(0, 1) : []),
      ...declared,
      ...guessed,
    ]);
  }

  /** The source file that a path in a package's build output is made from. */
  sourceOf(manifest: Manifest, path: string): string | undefined {
    for (const candidate of this.sourcesOf(manifest, path)) {
      const found = this.lookup.findForImport(candidate);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  private sourcesOf({ folder }: Manifest, path: string): string[] {
    const build = this.tsconfigs.load(childPath(folder, 'tsconfig.build.json'));
    const configs = [...this.tsconfigs.inFolder(folder), ...(build ? [build] : [])];
    const configured = configs.flatMap(({ outDirs }) => outDirs).find((out) => out !== folder && isWithin(out, path));
    const relative = relativePath(configured ?? folder, path);
    if (configured === undefined && !BUILD_FOLDER.test(relative)) return [];
    const inner = withoutScriptExtension(configured === undefined ? relative.replace(BUILD_FOLDER, '') : relative);
    const names = unique(
      [inner, inner.replace(FORMAT_FOLDER, '')].flatMap((name) => [name, name.replace(/\.(?:esm?|cjs|umd|min)$/, '')]),
    );
    const roots = [
      ...configs.flatMap(({ rootDir }) => rootDir ?? []),
      childPath(folder, 'src'),
      childPath(folder, 'source'),
    ];
    // A folder such as "lib" may well be the source itself, so the package's own folder stands in only for real output.
    const isSurelyOutput = configured !== undefined || /^(?:dist|build|out)\//.test(relative);
    const all = isSurelyOutput ? [...roots, folder, childPath(folder, 'lib')] : roots;
    return unique(all.flatMap((root) => names.map((name) => joinPath(root, name))));
  }
}
