import { inLanguageTerms, principles } from '../analysis/index.js';
import { openProjectWith, openStagedWith, type Catalog, type OpenOptions, type Project } from '../engine/index.js';
import { presets, rules } from './entries.generated.js';
import { factSources } from './fact-sources.js';

/** Every built-in rule and preset. The build lists their folders, so none is registered by hand. */
export const catalog: Catalog = {
  ...factSources,
  rules: rules.map(inLanguageTerms),
  presets,
  principles,
  defaultLayout: 'six-layers',
};

export function openProject(options?: OpenOptions): Project {
  return openProjectWith(catalog, options);
}

/** The project as git's index holds it. */
export function openStagedProject(options: OpenOptions = {}): Project {
  return openStagedWith(catalog, options);
}
