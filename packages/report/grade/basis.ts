import { compareText, groupBy, isRecord, plural, type Project } from '../../engine/index.js';
import type { Debt } from './modules.js';
import { pointsOf } from './score.js';

/** One rule that a grade rests on. */
export interface RuleShare {
  rule: string;
  findings: number;
  points: number;
}

/** Every rule that was asked, the costliest first. */
export function basisOf({ project, violations }: Debt): RuleShare[] {
  const byRule = groupBy(violations, ({ rule }) => rule);
  return [...new Set([...project.config.rules.keys(), ...byRule.keys()])]
    .map((rule) => {
      const own = byRule.get(rule) ?? [];
      return { rule, findings: own.length, points: Math.round(pointsOf(own)) };
    })
    .sort((a, b) => b.points - a.points || compareText(a.rule, b.rule));
}

/** What a high grade does not say. */
export function blindSpotsOf({ config, catalog }: Project): string[] {
  const active = [...config.rules.values()];
  const lenient = active.filter(({ options }) => isRecord(options) && options.strict === false);
  const notes: string[] = [];
  if (active.every(({ rule }) => rule.onByDefault && catalog.rules.includes(rule)))
    notes.push(
      'Only the default rules are on, so these grades rest on imports and file places alone. They say nothing of file size, tests or unchecked data: add "golden" to "extends" to grade those.',
    );
  if (lenient.length > 0)
    notes.push(
      `${plural(lenient.length, 'rule has', 'rules have')} "strict": false, so what a package does by habit is not counted.`,
    );
  return notes;
}
