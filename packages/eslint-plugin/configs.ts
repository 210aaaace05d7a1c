import type { ESLint, Linter } from 'eslint';
import { catalog } from '../catalog/index.js';
import { CONFIG_NOTICE, UNCHECKED_FILE, type Project, type Severity } from '../engine/index.js';
import { COMPONENT_EXTENSIONS, SCRIPT_EXTENSIONS } from '../languages/index.js';
import { emptyParser } from './empty-parser.js';
import { fingerprintOf } from './fingerprint.js';
import { projectsInReach } from './projects-in-reach.js';
import type { Levels } from './routing.js';
import { addPrinciples } from './rules.js';

export const NAMESPACE = 'harness';

/** A rule that the config has off is on in ESLint all the same, and silent, so that turning it on needs no restart. */
function levelsOf(projects: readonly Project[]): Levels {
  const known = [...catalog.rules, ...projects.flatMap(({ config }) => [...config.knownRules.values()])];
  const chosen = (id: string): Severity | undefined =>
    projects.find(({ config }) => config.rules.has(id))?.config.rules.get(id)?.severity;
  return {
    ...Object.fromEntries(known.map(({ id, severity = 'error' }) => [id, chosen(id) ?? severity])),
    [CONFIG_NOTICE]: 'error',
    [UNCHECKED_FILE]: 'warning',
    error: 'error',
    warning: 'warning',
  };
}

/** It has no `files` and no parser, so it applies to whatever the rest of the ESLint config lints. */
export function recommendedConfig(plugin: ESLint.Plugin): Linter.Config {
  const findProjects = projectsInReach();
  const projects = findProjects();
  addPrinciples(projects);
  const levels = levelsOf(projects);
  return {
    name: `${NAMESPACE}/recommended`,
    plugins: { [NAMESPACE]: plugin },
    // `--cache` serialises the settings into its key, and nothing else needs the fingerprint.
    settings: { harness: { levels, fingerprint: { toJSON: () => fingerprintOf(findProjects()) } } },
    rules: Object.fromEntries(
      Object.entries(levels).map(([id, level]) => [`${NAMESPACE}/${id}`, level === 'error' ? 'error' : 'warn']),
    ),
  };
}

export function standaloneConfig(plugin: ESLint.Plugin): Linter.Config {
  return {
    ...recommendedConfig(plugin),
    name: `${NAMESPACE}/standalone`,
    files: [...SCRIPT_EXTENSIONS, ...COMPONENT_EXTENSIONS].map((extension) => `**/*${extension}`),
    languageOptions: { parser: emptyParser },
  };
}
