import { remember, UserError, type Project } from '../../../engine/index.js';
import { isLintConfig, lintConfigsOf, readLintConfig } from '../read/lint-configs.js';
import { lintRuleUses, type LintRuleUse } from '../read/lint-rules.js';
import { unknownPartOf } from '../read/stand-in.js';
import { attempt, left, type ConvertedRule, type RuleSource } from './rule-source.js';

/** Where some lint rules are on. `file` is read too if it has no usual name. */
export function usesBeside(project: Project, file: string, names: RegExp): LintRuleUse[] {
  const usual = project.memo(lintConfigsOf);
  const own = usual.find((config) => config.file === file) ?? readLintConfig(project, file);
  if (own.failure !== undefined) throw new UserError(own.failure);
  return usual.includes(own) ? project.memo(usesByNames)(names) : lintRuleUses(project, [own], names);
}

function usesByNames(project: Project): (names: RegExp) => LintRuleUse[] {
  const known = new Map<RegExp, LintRuleUse[]>();
  return (names) => remember(known, names, () => lintRuleUses(project, project.memo(lintConfigsOf), names));
}

/** A source for the lint rules of some names, in any config of ESLint or oxlint. */
export function lintSource(
  names: RegExp,
  convert: (project: Project, use: LintRuleUse) => ConvertedRule[],
): RuleSource {
  return {
    finds: isLintConfig,
    convert: (project, file) =>
      usesBeside(project, file, names)
        .filter((use) => use.file === file)
        .flatMap((use) => {
          const unknown = unknownPartOf(use.options);
          if (unknown !== undefined) return left(use.name, `its options come from the package ${unknown}`);
          return attempt(use.name, () => convert(project, use));
        }),
  };
}
