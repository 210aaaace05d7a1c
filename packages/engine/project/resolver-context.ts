import { remember } from '../collections.js';
import type { ResolverContext } from '../language/reader.js';
import type { Project } from '../model.js';
import { Selector } from './selector.js';

/** What the config says of a file as the target of an import: its layer, whether it is public, and what forbids it. */
function placesIn(project: Project): (path: string) => string {
  const { config, layout } = project;
  const forbidden = config.forbid.map(({ to }) => new Selector(project, to));
  const places = new Map<string, string>();
  return (path) =>
    remember(places, path, () =>
      [layout.layerOf(path)?.name, layout.isPublic(path), ...forbidden.map((each) => each.hasFile(path))].join(),
    );
}

export function resolverContext(project: Project): ResolverContext {
  const { view, config, fileSet } = project;
  return {
    view,
    aliases: config.aliases,
    isGitIgnored: (path) => fileSet.gitignore.coversFile(path),
    isIgnoredFolder: (folder) => fileSet.excludes(`${folder}/\0`),
    under: (folder) => fileSet.under(folder),
    placeOf: (path) => project.memo(placesIn)(path),
    fact: (fact, path) => project.fact(fact, path),
  };
}
