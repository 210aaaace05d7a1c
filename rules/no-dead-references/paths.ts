import { packageOf, submodulesIn } from '../../packages/analysis/index.js';
import {
  childPath,
  folderOf,
  groupBy,
  isOutside,
  isWithin,
  joinPath,
  nameOf,
  type Project,
} from '../../packages/engine/index.js';
import { isScript, withoutScriptExtension } from '../../packages/languages/index.js';
import { respelling } from './respelling.js';

const PATH = /^[\p{L}\d_./[(][\p{L}\d_./@+[\]()-]*$/u;
const PLACEHOLDER = /\.\.\.(?!\w)|\bpath\/to\b|\b(?:foo|bar|baz|xxx+|yyyy|nnn+|example)\b|\b(?:my|your|some)[-_]/i;
const USUAL_ROOT = /^(?:src|lib|app|apps|packages|docs?|scripts|tests?|tools|config|\.github)$/;
/** Other bare names, such as `user.ts` or `console.log`, are more often examples or code than files. */
const WELL_KNOWN_FILE = /^(?:[A-Z][A-Z_-]+\.md|[\w-]+\.config\.\w{2,5}|tsconfig[\w.]*\.json)$/;

/** Every file and folder by its last name. A script is listed without its extension too, as imports name it. */
function pathsByName(project: Project): Map<string, string[]> {
  const paths = new Set<string>();
  for (const file of project.files()) {
    for (let path = file; path !== '' && !paths.has(path); path = folderOf(path)) paths.add(path);
  }
  const names = [...paths].flatMap((path) => {
    const bare = withoutScriptExtension(nameOf(path));
    return (bare === nameOf(path) ? [bare] : [bare, nameOf(path)]).map((name) => ({ name, path }));
  });
  return new Map([...groupBy(names, ({ name }) => name)].map(([name, same]) => [name, same.map(({ path }) => path)]));
}

function submodulesOf(project: Project): string[] {
  return submodulesIn(project.text('.gitmodules'));
}

/** What git ignores or keeps in a submodule counts as there, since a build or another machine may have it. */
function isThere(project: Project, path: string): boolean {
  const { gitignore } = project.fileSet;
  if (project.memo(submodulesOf).some((folder) => isWithin(folder, path))) return true;
  if (isOutside(path) || /(?:^|\/)(?:node_modules|\.git|\.harness-verify)(?:\/|$)/.test(path)) return true;
  return project.view.kind(path) !== undefined || gitignore.coversFile(path) || gitignore.coversFolder(path);
}

function decoded(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}

/** The project path that a link leads to, if nothing is there. */
export function deadLink(project: Project, page: string, url: string): string | undefined {
  if (/^mdc:/.test(url)) return deadLink(project, '', url.slice('mdc:'.length));
  const written = decoded(url.replace(/[?#].*/s, ''))
    .replaceAll('\\', '/')
    .replace(/:\d+(?:[:-]\d+)?$/, '');
  if (written === '' || /^(?:[a-z][\w+.-]*:|\/\/|~|www\.)|[<{$]/i.test(written)) return undefined;
  const path = joinPath(written.startsWith('/') ? '' : folderOf(page), written);
  // Rule files of agents lie in hidden folders, and are read from the root.
  const isFromRoot = page.startsWith('.') && isThere(project, joinPath('', written.replace(/^(?:\.\.\/)+/, '')));
  return isFromRoot || isThere(project, path) ? undefined : path;
}

/** The project path that inline code names, if it surely is one of this project and nothing is there. */
export function deadPath(project: Project, page: string, code: string): string | undefined {
  const written = code.replaceAll('\\', '/').replace(/(?::\d+(?:[:-]\d+)?|#[\w-]+)$/, '');
  const tail = written.replace(/^(?:\.?\/)+/, '').replace(/\/\*[*/.\w]*$/, '/');
  if (!PATH.test(tail) || PLACEHOLDER.test(tail)) return undefined;
  if (!written.includes('/') && !WELL_KNOWN_FILE.test(written)) return undefined;
  const packageFolder = packageOf(project, page);
  const bases = tail.startsWith('..') ? [folderOf(page)] : [folderOf(page), packageFolder, ''];
  if (bases.some((base) => isThere(project, joinPath(base, tail)))) return undefined;
  const path = joinPath('', tail);
  // A page may give a path from some package or layer, or as an import spells it.
  const isSameModule = (known: string): boolean =>
    isScript(known) &&
    !isScript(path.replace(/\.[cm]?js$/, '')) &&
    `/${withoutScriptExtension(known)}`.endsWith(`/${withoutScriptExtension(path)}`);
  const namesakes = project.memo(pathsByName).get(withoutScriptExtension(nameOf(path))) ?? [];
  if (namesakes.some((known) => `/${known}`.endsWith(`/${path}`) || isSameModule(known))) return undefined;
  if (!written.includes('/')) return joinPath(folderOf(page), path);
  const [first = ''] = tail.split('/');
  const looksLikeFile = /\.\w+$|\/$/.test(tail);
  // Without an extension, `app/settings` may be a route, and `../service` an import.
  const isRouteOrImport = /^[./]/.test(written) && !looksLikeFile && !/^\/?(?:src|\.\w+)\//.test(written);
  if (isRouteOrImport || (first === '..' && isScript(tail))) return undefined;
  const base = bases.find((each) => first === '..' || project.view.kind(childPath(each, first)) === 'folder');
  if (base !== undefined) return joinPath(base, tail);
  const isFromHere = written.startsWith('./') && !isScript(tail);
  return looksLikeFile && (isFromHere || USUAL_ROOT.test(first)) ? joinPath(packageFolder, tail) : undefined;
}

/** Where a missing path has most likely gone: the namesake that shares most folders, or a near spelling beside it. */
export function successorOf(project: Project, missing: string): string | undefined {
  const folders = folderOf(missing).split('/');
  const shared = (path: string): number =>
    folderOf(path)
      .split('/')
      .filter((name) => folders.includes(name)).length;
  const byName = project.memo(pathsByName);
  const namesakes = byName.get(nameOf(missing)) ?? byName.get(withoutScriptExtension(nameOf(missing))) ?? [];
  const [best, second] = namesakes.toSorted((a, b) => shared(b) - shared(a));
  if (best !== undefined && (second === undefined || shared(best) > shared(second))) return best;
  const folder = folderOf(missing);
  const beside = project.files(folder).filter((file) => folderOf(file) === folder);
  const stems = new Map(beside.map((file) => [nameOf(file).replace(/\.\w+$/, ''), file]));
  const meant = respelling(nameOf(missing).replace(/\.\w+$/, ''), stems.keys());
  return meant ? stems.get(meant) : undefined;
}
