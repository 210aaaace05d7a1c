import { generatedFact, pathWordsFact } from '../analysis/index.js';
import type { FactSources } from '../engine/index.js';
import { languages, likelyMentionsFact } from '../languages/index.js';

/** The catalog's facts without its rules, which are most of what a second thread would have to load. */
export const factSources: FactSources = {
  languages,
  rules: [],
  cheapFacts: [generatedFact],
  remedyFacts: [likelyMentionsFact, pathWordsFact],
};
