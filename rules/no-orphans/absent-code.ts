import { packageOf, submodulesIn, withIgnoredFiles } from '../../packages/analysis/index.js';
import {
  folderOf,
  isOutside,
  isWithin,
  joinPath,
  nameOf,
  type Fact,
  type Project,
} from '../../packages/engine/index.js';
import { isScript } from '../../packages/languages/index.js';

const MAY_BRING_CODE = /(?:^|\/)(?:\.git(?:modules|ignore)|package\.json|vercel\.json|Dockerfile[^/]*|Makefile)$|\.sh$/;
const CLONES = /\bgit clone\b|\bgh repo clone\b|\bdegit\b/;

/** The folders that a file lists as submodules, ignores, or names where it clones a repository. */
const broughtFoldersFact: Fact<string[]> = {
  id: 'brought-folders',
  compute({ path, text }) {
    const name = nameOf(path);
    if (name === '.gitmodules') return submodulesIn(text);
    if (name === '.gitignore') return (text.match(/^[\w/(][\w@/()-]*(?=\*{0,2}\s*$)/gm) ?? []).map(withoutOuterSlashes);
    if (!CLONES.test(text)) return [];
    // A bare word is a folder only as the place of a clone.
    const isFolder = (word: string, line: string): boolean =>
      !nameOf(word).includes('.') &&
      (/^\.?[^/]+\/[^/]/.test(word) || (CLONES.test(line) && line.trimEnd().endsWith(word)));
    return text
      .split('\n')
      .flatMap((line) => (line.match(/[\w@.()/-]+/g) ?? []).filter((word) => isFolder(word, line)))
      .map(withoutOuterSlashes);
  },
};

function withoutOuterSlashes(path: string): string {
  return path.replace(/^\.?\/|\/$/g, '');
}

const IN_SOURCE_TREE =
  /(?:^|\/)(?:src|app|pages|modules|plugins|packages)\/[^/]|(?:^|\/)(?:ee|enterprise|premium|proprietary)$/;
/** Output, data and other people's libraries import nothing of the project. */
const IMPORTS_NOTHING =
  /(?:^|[/_-])(?:node_modules|dist|build|out|output|target|release|bin|lib|gen|generated|coverage|cache|te?mp|logs?|data|db|uploads|storage|public|static|assets|resources|fonts|icons|images|locales|paraglide|prisma|vendor|third_party|types|docs|results|reports?|screenshots|artifacts|tests?)(?:$|[/_-])/i;

const KEPT_PRIVATE =
  /(?:^|[(_-])(?:ee|enterprise|pro|premium|proprietary|private|internal|cloud|marketing|custom|local)(?:$|[)_-])/;

/** Most of what git ignores is output, so the folder must have scripts here, or be named for private code. */
function isIgnoredSource({ view }: Project, folder: string): boolean {
  if (!IN_SOURCE_TREE.test(folder) || IMPORTS_NOTHING.test(folder)) return false;
  return (
    KEPT_PRIVATE.test(nameOf(folder)) ||
    (view.kind(folder) === 'folder' && [...(view.list(folder)?.keys() ?? [])].some(isScript))
  );
}

function absentFolders(opened: Project): string[] {
  const project = withIgnoredFiles(opened);
  const holdsCode = (folder: string): boolean =>
    project.view.kind(folder) === 'folder' && project.files(folder).some(isScript);
  return project
    .files()
    .filter((file) => MAY_BRING_CODE.test(file))
    .flatMap((file) =>
      (project.fact(broughtFoldersFact, file) ?? [])
        .map((folder) => joinPath(folderOf(file), folder))
        .filter((folder) => !isOutside(folder) && (nameOf(file) !== '.gitignore' || isIgnoredSource(project, folder))),
    )
    .filter((folder) => IN_SOURCE_TREE.test(folder) && !IMPORTS_NOTHING.test(folder))
    .filter((folder) => project.view.kind(folder) !== 'file' && !holdsCode(folder) && holdsCode(folderOf(folder)));
}

/** A source folder that a build brings in and the checkout lacks, whose code could import the file. */
export function absentImporter(project: Project, file: string): string | undefined {
  return project.memo(absentFolders).find((folder) => isWithin(packageOf(project, folder), file));
}
