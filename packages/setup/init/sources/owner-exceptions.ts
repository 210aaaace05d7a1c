import { chooseRules, GlobSet, runRules, toArray, unique, type Project } from '../../../engine/index.js';
import type { Settings } from '../config-fragment.js';
import { BOUNDARY_RULES } from '../refused-import.js';
import { withSettings } from '../survey.js';

export const WHERE_NEEDED =
  'an exception is written only where an import of today needs it, and holds for every boundary';

/** Lets some files import some targets across any boundary. */
export function exceptionFor(files: string[], target: string[], why: string): NonNullable<Settings['exceptions']> {
  return files.length > 0 && target.length > 0 ? [{ rule: BOUNDARY_RULES, files, target, why }] : [];
}

/** Narrows each exception to the rules that it lifts today, as `check` reports one that is unused. */
export function withNeededExceptions(project: Project, { exceptions = [], ...settings }: Settings): Settings {
  if (exceptions.length === 0) return settings;
  const ruled = withSettings(project, settings);
  const rules = chooseRules(ruled).filter(({ rule }) => BOUNDARY_RULES.includes(rule.id));
  const violations = runRules(ruled, { rules, files: ruled.sources(), whole: false });
  const needed = exceptions.flatMap((exception) => {
    const [files, targets] = [new GlobSet(toArray(exception.files)), new GlobSet(toArray(exception.target))];
    const lifted = violations.filter(({ file, target = '' }) => files.matches(file) && targets.matches(target));
    return lifted.length > 0 ? { ...exception, rule: unique(lifted.map(({ rule }) => rule)) } : [];
  });
  return needed.length > 0 ? { ...settings, exceptions: needed } : settings;
}
