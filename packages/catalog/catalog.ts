import { generatedFact, inLanguageTerms, pathWordsFact, principles } from '../analysis/index.js';
import { openProjectWith, openStagedWith, type Catalog, type OpenOptions, type Project } from '../engine/index.js';
import { languages, likelyMentionsFact } from '../languages/index.js';
import { presets, rules } from './entries.generated.js';

/** Every built-in rule and preset. The build lists their folders, so none is registered by hand. */
export const catalog: Catalog = {
  languages,
  rules: rules.map(inLanguageTerms),
  presets,
  principles,
  cheapFacts: [generatedFact],
  remedyFacts: [likelyMentionsFact, pathWordsFact],
  defaultLayout: 'six-layers',
};

export function openProject(options?: OpenOptions): Project {
  return openProjectWith(catalog, options);
}

/** The project as git's index holds it. */
export function openStagedProject(options: OpenOptions = {}): Project {
  return openStagedWith(catalog, options);
}
