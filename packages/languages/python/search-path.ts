import {
  childPath,
  hasFile,
  isOutside,
  listIfPossible,
  nameOf,
  once,
  remember,
  unique,
  type ResolverContext,
} from '../../engine/index.js';
import { foldersUpFrom } from '../common/folders.js';
import type { PythonManifests, PythonProject } from './manifests.js';

/** The folders in which a file's absolute imports are looked for. */
export interface SearchPath {
  /** The projects around the file, nearest first, and those that they take from a path. */
  projects: PythonProject[];
  /** What those projects declare, with each one's own folder and its `src`. */
  declared: string[];
}

/** Other projects of a repository lie no deeper than in libs/python/name. */
const PROJECT_DEPTH = 3;

export class SearchPaths {
  private readonly paths = new Map<string, SearchPath>();
  /** The repository's projects, found without a walk of its packages. */
  readonly allProjects: () => PythonProject[] = once(() => this.projectsBelow('', PROJECT_DEPTH));

  constructor(
    private readonly context: ResolverContext,
    private readonly manifests: PythonManifests,
  ) {}

  isPackage(folder: string): boolean {
    const { view } = this.context;
    return hasFile(view, folder, '__init__.py') || hasFile(view, folder, '__init__.pyi');
  }

  of(folder: string): SearchPath {
    return remember(this.paths, folder, () => {
      const above = foldersUpFrom(folder);
      const projects = new Set(above.flatMap((each) => this.manifests.at(each) ?? []));
      for (const { linked } of projects) {
        for (const project of linked.flatMap((each) => (isOutside(each) ? [] : (this.manifests.at(each) ?? []))))
          projects.add(project);
      }
      const declared = unique([...projects].flatMap(({ roots }) => roots));
      return { projects: [...projects], declared };
    });
  }

  private projectsBelow(folder: string, depth: number): PythonProject[] {
    const { view, isIgnoredFolder } = this.context;
    if (folder !== '' && (isIgnoredFolder(folder) || this.isPackage(folder) || nameOf(folder).startsWith('.')))
      return [];
    const own = this.manifests.at(folder);
    const entries = depth === 0 ? [] : [...(listIfPossible(view, folder) ?? [])];
    const inner = entries.flatMap(([name, kind]) =>
      kind === 'folder' ? this.projectsBelow(childPath(folder, name), depth - 1) : [],
    );
    return own ? [own, ...inner] : inner;
  }
}
