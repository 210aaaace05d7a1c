import {
  checkProject,
  CONFIG_NOTICE,
  Snapshot,
  toFinding,
  UserError,
  type ActiveRule,
  type CheckOptions,
  type Config,
  type Finding,
  type Origin,
  type Project,
} from '../engine/index.js';

/** Stands in for a place in the config, where a test sets a constraint. */
export const TEST_ORIGIN: Origin = { source: 'this test', isPreset: false, path: [], lineOf: () => undefined };

interface AdHocCheck extends Pick<CheckOptions, 'baseline'> {
  files: readonly string[];
  /** Rules without options. They run as errors, also when the config has them off. */
  rules: readonly string[];
  config: Partial<Config>;
}

/**
 * Runs the checker's own rules with part of the config replaced. A file that cannot be read counts as a finding, and
 * a broken tsconfig throws, since either could hide an import.
 */
export function checkAdHoc(project: Project, { files, rules, config, baseline }: AdHocCheck): Finding[] {
  const { view, catalog, facts } = project;
  const switchedOn = catalog.rules
    .filter(({ id }) => rules.includes(id))
    .map((rule): [string, ActiveRule] => [
      rule.id,
      { options: {}, ...project.config.rules.get(rule.id), rule, severity: 'error' },
    ]);
  const tightened = new Snapshot({
    view,
    catalog,
    cache: facts.cache,
    config: { ...project.config, ...config, rules: new Map([...project.config.rules, ...switchedOn]) },
    base: { project, changed: new Set(), planned: [] },
  });
  const { violations, notices } = checkProject(tightened, { files, rules, baseline });
  const broken = notices.find(({ rule, severity }) => rule === CONFIG_NOTICE && severity === 'error');
  if (broken) throw new UserError(broken.message);
  project.saveCache();
  return violations.filter(({ severity }) => severity === 'error').map(toFinding);
}
