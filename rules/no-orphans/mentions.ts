import { isTestCode, isToolFile, sourceAt } from '../../packages/analysis/index.js';
import {
  folderOf,
  globMistake,
  GlobSet,
  groupBy,
  isOutside,
  isWithin,
  joinPath,
  nameOf,
  unique,
  type Fact,
  type Project,
} from '../../packages/engine/index.js';
import { importsFact, isScript } from '../../packages/languages/index.js';

/** Pages, deployment files and settings, which can load a script by its path. */
const LOADS_BY_PATH =
  /\.(?:html?|ejs|hbs|pug|mdx|ya?ml|toml|sh|tf|php)$|^(?:Dockerfile|Procfile|Makefile|justfile)|^(?:\.\w+rc|(?:manifest|angular|project|nest-cli|vercel|firebase|wrangler|function|nodemon|deno|app|ecosystem|\.\w+rc)\.jsonc?)$/;
const MOST_CHARACTERS = 300_000;
const SCRIPT_PATH = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/;
/** Imports are known already, and one in a comment, like a mock, loads nothing. */
const IS_IMPORT = /\b(?:from|import|require|mock|doMock)\s*\(?\s*$/;

function quotedPaths(text: string, isSettings: boolean): string[] {
  const quoted = isSettings
    ? /(['"`])([\w@.<>$/*{},[\]-]{3,200})\1/g
    : /(['"`])(?<!\bfrom .)([\w./-]{1,200}\.[cm]?[jt]sx?)\1/g;
  return [...text.matchAll(quoted)]
    .filter(({ index }) => !IS_IMPORT.test(text.slice(Math.max(0, index - 12), index)))
    .map((found) => found[2] ?? '');
}

export const pathsFact: Fact<string[]> = {
  id: 'mentioned-paths',
  compute({ path, text }) {
    if (text.length > MOST_CHARACTERS) return [];
    const isSettings = /\.conf(?:ig)?\.|(?:^|\/)\./.test(path);
    const words = isScript(path) ? quotedPaths(text, isSettings) : (text.match(/[\w@./-]{3,200}/g) ?? []);
    const paths = words.map((word) => word.replace(/^(?:<rootDir>|\$\{\w+\})/, '.').replace(/\.handler$/, '.js'));
    return unique(paths.filter((word) => SCRIPT_PATH.test(word) || /^(?:\.\.?|src)\/.*[^./]/.test(word)));
  },
};

/** The scripts that a file names without importing them: in a script tag, a command, a worker's path or a setting. */
export function filesMentionedBy(project: Project, file: string): string[] {
  if (!isScript(file) && (!LOADS_BY_PATH.test(nameOf(file)) || /lock\./.test(file))) return [];
  const paths = project.fact(pathsFact, file) ?? [];
  if (paths.length === 0) return [];
  const home = project.resolver.manifests.nearest(folderOf(file))?.folder ?? '';
  const bases = unique([folderOf(file), home, '']);
  return paths.flatMap((written) => {
    const candidates = bases.map((base) => joinPath(base, written)).filter((path) => !isOutside(path));
    if (written.includes('*')) return isToolFile(project, file) ? matchesOfFolderGlob(project, candidates[0]) : [];
    const resolution = file.endsWith('.mdx') ? project.resolver.resolve(file, written) : undefined;
    const found =
      resolution?.to === 'file' ? [resolution.target] : candidates.flatMap((path) => sourceAt(project, path) ?? []);
    const isElsewhere = found.length === 0 && SCRIPT_PATH.test(written) && isScript(file) && !isTestCode(project, file);
    return (isElsewhere ? filesEndingIn(project, home, written) : found.slice(0, 1)).filter((path) => path !== file);
  });
}

const scriptsByName = (project: Project): Map<string, string[]> => groupBy(project.scripts(), nameOf);

/** A tool may read a path from a folder that only it knows. That counts when a single file fits. */
function filesEndingIn(project: Project, folder: string, written: string): string[] {
  const ending = `/${joinPath('', written)}`;
  const named = project.memo(scriptsByName).get(nameOf(written)) ?? [];
  const fitting = named.filter((file) => isWithin(folder, file) && file.endsWith(ending));
  return fitting.length === 1 ? fitting : [];
}

/** "src/entries/*.ts" lists entries. A pattern for a whole tree only says what a tool should look at. */
function matchesOfFolderGlob(project: Project, pattern: string | undefined): string[] {
  if (pattern === undefined || pattern.includes('**') || globMistake(pattern)) return [];
  const globs = new GlobSet([pattern]);
  return project.files(globs.includes[0]?.base).filter((file) => globs.matches(file));
}

/** The imports of the ignored files that the project loads. Those that git ignores are left out, as a build makes them. */
function importedByIgnoredFiles(project: Project): Set<string> {
  const targets = project.scripts().flatMap((file) => project.imports(file).map(({ resolution }) => resolution));
  const reached = new Set(
    targets.flatMap((each) => (each.to === 'file' && !project.has(each.target) ? [each.target] : [])),
  );
  for (const file of reached) {
    if (project.has(file) || !isScript(file)) continue;
    for (const { specifier } of project.fact(importsFact, file)?.sites ?? []) {
      const resolution = project.resolver.resolve(file, specifier);
      if (resolution.to === 'file') reached.add(resolution.target);
    }
  }
  return reached;
}

/** The files that are loaded by something other than an import in a checked file. */
export function mentionedFiles(project: Project): Set<string> {
  const named = project.files().flatMap((file) => filesMentionedBy(project, file));
  return new Set([...named, ...(project.config.ignore.length > 0 ? importedByIgnoredFiles(project) : [])]);
}
