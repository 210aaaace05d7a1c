import {
  checkProject,
  groupBy,
  isCode,
  unique,
  UserError,
  type CheckOptions,
  type Import,
  type Project,
  type Violation,
} from '../../engine/index.js';

/** An import that leads to a file. */
export type Link = Import & { target: string };

export interface Mark {
  violation: Violation;
  baselined: boolean;
  /** The import that it is about, if any. */
  link: Link | undefined;
}

/** The imports between a project's files, with the checker's verdict on them. Every picture is drawn from it. */
export interface ImportGraph {
  project: Project;
  /** Source files, and whatever else they import. Sorted. */
  files: string[];
  links: Link[];
  marks: Mark[];
}

function isLink(imported: Import): imported is Link {
  return imported.target !== undefined;
}

function linkOf({ file, start, target }: Violation, linksByFile: ReadonlyMap<string, Link[]>): Link | undefined {
  if (target === undefined) return undefined;
  const atPlace = linksByFile.get(file)?.filter((link) => link.start === start) ?? [];
  // A glob has many targets in one place. A re-export or a chain has a target beyond the imported file.
  return atPlace.find((link) => link.target === target) ?? atPlace[0];
}

/** With `files`, only those and what they import. */
export function importGraph(project: Project, options: Pick<CheckOptions, 'files' | 'onProgress'> = {}): ImportGraph {
  const chosen = options.files ?? project.files();
  const sources = chosen.filter(isCode);
  if (sources.length === 0)
    throw new UserError(`Nothing to draw: ${options.files ? 'that selection' : project.root} has no source file.`);
  // A whole check refuses a project without a file in any layer, whose imports can still be drawn.
  const isWhole = !options.files && sources.some((file) => project.layout.layerOf(file));
  const result = checkProject(project, { ...options, files: isWhole ? undefined : chosen });
  const links = sources.flatMap((file) => project.imports(file).filter(isLink));
  const linksByFile = groupBy(links, ({ file }) => file);
  const marked = (violations: readonly Violation[], baselined: boolean): Mark[] =>
    violations.map((violation) => ({ violation, baselined, link: linkOf(violation, linksByFile) }));
  return {
    project,
    files: unique([...sources, ...links.map(({ target }) => target)]).sort(),
    links,
    marks: [...marked([...result.violations, ...result.notices], false), ...marked(result.baselined, true)],
  };
}
