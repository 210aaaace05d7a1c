import type { ResolverContext } from '../language/reader.js';
import type { Project } from '../model.js';

export function resolverContext(project: Project): ResolverContext {
  const { view, config, fileSet } = project;
  return {
    view,
    aliases: config.aliases,
    isGitIgnored: (path) => fileSet.gitignore.coversFile(path),
    isIgnoredFolder: (folder) => fileSet.excludes(`${folder}/\0`),
    under: (folder) => fileSet.under(folder),
    fact: (fact, path) => project.fact(fact, path),
  };
}
