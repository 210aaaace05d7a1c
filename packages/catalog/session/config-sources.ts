import { isRelative, type Project } from '../../engine/index.js';
import { importsFact, isScript } from '../../languages/index.js';

/** The config, the files that it extends, and the local modules that those import, such as a team's own rules. */
export function configSources(project: Project): string[] {
  const sources = new Set(project.config.files);
  for (const file of sources) {
    // `project.imports` would leave out a config that is ignored or lies outside the root.
    for (const { specifier } of isScript(file) ? (project.fact(importsFact, file)?.sites ?? []) : []) {
      const resolution = isRelative(specifier) ? project.resolver.resolve(file, specifier) : undefined;
      if (resolution && 'target' in resolution) sources.add(resolution.target);
    }
  }
  return [...sources];
}
