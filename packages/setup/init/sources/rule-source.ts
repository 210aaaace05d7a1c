import type { Project } from '../../../engine/index.js';
import type { Settings } from '../config-fragment.js';

/** What became of one of the owner's rules. */
export type ConvertedRule = { name: string } & (
  | { settings: Settings; differences: string[] }
  /** Why it was not carried over. */
  | { left: string }
);

/** A tool in which owners write down their architecture. */
export interface RuleSource {
  /** Whether the tool keeps its rules in this file. */
  finds(project: Project, file: string): boolean;
  /** Throws a `UserError` when the file cannot be read. */
  convert(project: Project, file: string): ConvertedRule[];
  /** Set where rules are single bans, which do not claim to describe the architecture. */
  isPartial?: boolean;
}

/** Says why a rule has no counterpart. */
export class Inexact extends Error {}

export function carried(
  name: string,
  settings: Settings,
  ...differences: (string | false | undefined)[]
): ConvertedRule {
  return { name, settings, differences: differences.filter((each) => typeof each === 'string') };
}

export function left(name: string, reason: string): ConvertedRule {
  return { name, left: reason };
}

/** Lists the rule as left when its conversion throws `Inexact`. */
export function attempt<Result>(name: string, convert: () => Result): Result | ConvertedRule {
  try {
    return convert();
  } catch (error) {
    if (error instanceof Inexact) return left(name, error.message);
    throw error;
  }
}

export function severityOf(level: string): { severity?: 'warn' } {
  return level === 'error' ? {} : { severity: 'warn' };
}

/** A rule that only warns stays a warning, as far as the config has a level for it. */
export function atLevel(level: string, rule: ConvertedRule): ConvertedRule {
  if (level === 'error' || 'left' in rule) return rule;
  const { layers, domains, forbid = [] } = rule.settings;
  return carried(
    rule.name,
    { ...rule.settings, forbid: forbid.map((entry) => ({ ...entry, ...severityOf(level) })) },
    ...rule.differences,
    Boolean(layers?.length || domains?.length) && 'yours only warns, but to cross a layer or a domain is an error',
  );
}

/** The owner's own words for a rule, on one line. */
export function reasonOf(text: unknown): { why?: string } {
  const why = typeof text === 'string' ? text.trim().replace(/\s+/g, ' ') : '';
  return why === '' ? {} : { why };
}

export const TESTS_ARE_FREE = 'tests may import anything';
export const AS_OF_TODAY = "no glob says the same, so it lists today's folders and files";
