import { isToolFile } from '../../analysis/index.js';
import { configFromValue, Layout, Snapshot, type ConfigInput, type Project } from '../../engine/index.js';
import { isDeclaration } from '../../languages/index.js';

export interface Link {
  from: string;
  to: string;
  typeOnly: boolean;
}

/** The files that layers should hold, and their imports of the project's files. Tests are left out. */
export interface Survey {
  project: Project;
  sources: string[];
  links: Link[];
  /** The imports of tool configs, which a layer's folder may hold too. */
  toolLinks: Link[];
}

export function surveyOf(project: Project): Survey {
  const code = project.sources().filter((file) => !project.layout.isTest(file));
  const linksOf = (from: string): Link[] =>
    project
      .imports(from)
      .flatMap(({ target: to, typeOnly }) =>
        to === undefined || project.layout.isTest(to) ? [] : { from, to, typeOnly },
      );
  const program = new Set(code.filter((file) => !isToolFile(project, file)));
  const imported = new Set([...program].flatMap(linksOf).map(({ to }) => to));
  const isTypings = (file: string): boolean => isDeclaration(file) && /(?:^|\/)(?:@?types|typings)\//.test(file);
  const sources = code.filter((file) => program.has(file) || imported.has(file) || isTypings(file));
  const links = sources.flatMap(linksOf);
  const isSource = new Set(sources);
  return {
    project,
    sources,
    links,
    toolLinks: code.filter((file) => !isSource.has(file)).flatMap(linksOf),
  };
}

/** The same files under another config, without parsing them again. */
export function withSettings(project: Project, settings: ConfigInput): Project {
  const { view, catalog } = project;
  const config = configFromValue(view, catalog, settings);
  return new Snapshot({ view, catalog, config, base: { project, changed: new Set(), planned: [] } });
}

export function layoutOf({ view, catalog }: Project, settings: ConfigInput): Layout {
  return new Layout(configFromValue(view, catalog, settings), view);
}

/** Every file that some files lead to, themselves included. */
export function reachable(starts: Iterable<string>, next: (file: string) => readonly string[]): Set<string> {
  const seen = new Set(starts);
  for (const file of seen) for (const each of next(file)) seen.add(each);
  return seen;
}

export function share<Item>(items: readonly Item[], test: (item: Item) => unknown): number {
  return items.length === 0 ? 0 : items.filter(test).length / items.length;
}
