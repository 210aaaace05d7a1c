import { ENGINE_RULE_IDS } from '../check/rule-ids.js';
import { toArray } from '../collections.js';
import type { ActiveRule, AnyRule, Catalog, Config } from '../model.js';
import { isRecord } from '../records.js';
import { suggestion } from '../text/wording.js';
import { below, schemaMistakes, type Mistake, type Origin } from './mistakes.js';
import type { ConfigPart } from './parts.js';
import type { Level } from './schema.js';
import { isCodedRule, toPrinciple } from './sections/principles.js';

interface Choice {
  level?: Level;
  options: Record<string, unknown>;
  origin: Origin;
}

/** The built-in rules and the team's principles, by id. */
export function collectRules(
  catalog: Catalog,
  parts: readonly ConfigPart[],
  mistakes: Mistake[],
): Map<string, AnyRule> {
  const known = new Map(catalog.rules.map((rule) => [rule.id, rule]));
  for (const { settings, origin } of parts) {
    for (const [index, principle] of (settings.principles ?? []).entries()) {
      const place = below(origin, 'principles', index);
      const isFaulty = mistakes.some((mistake) => place.path.every((key, at) => mistake.origin.path[at] === key));
      if (isFaulty) continue;
      const rule = isCodedRule(principle)
        ? (principle as AnyRule)
        : catalog.principles.toRule(toPrinciple(principle), place);
      const isTaken = known.has(rule.id) || ENGINE_RULE_IDS.includes(rule.id);
      if (isTaken) mistakes.push({ origin: below(place, 'id'), message: `the id "${rule.id}" is already in use.` });
      else known.set(rule.id, { ...rule, onByDefault: rule.onByDefault ?? true });
    }
  }
  return known;
}

/** A later level replaces an earlier one, and options merge key by key. */
export function activateRules(
  config: Config,
  parts: readonly ConfigPart[],
  mistakes: Mistake[],
): Map<string, ActiveRule> {
  const choices = new Map<string, Choice>();
  for (const { settings, origin } of parts) {
    for (const [id, entry] of Object.entries(settings.rules ?? {})) {
      const [level, options] = toArray<unknown>(entry);
      const place = below(origin, 'rules', id);
      if (!config.knownRules.has(id)) {
        mistakes.push({ origin: place, message: `unknown rule. ${suggestion(id, [...config.knownRules.keys()])}` });
      }
      const merged = { ...choices.get(id)?.options, ...(isRecord(options) ? options : {}) };
      choices.set(id, { level: level as Level, options: merged, origin: place });
    }
  }
  const active = new Map<string, ActiveRule>();
  for (const rule of config.knownRules.values()) {
    const choice = choices.get(rule.id);
    const isOn = typeof rule.onByDefault === 'function' ? rule.onByDefault(config) : rule.onByDefault;
    const level = choice?.level ?? (isOn ? (rule.severity ?? 'error') : 'off');
    if (level === 'off' && !choice) continue;
    const options = readOptions(rule, choice ?? { options: {}, origin: (parts.at(-1) as ConfigPart).origin }, mistakes);
    if (level !== 'off') active.set(rule.id, { rule, severity: level === 'error' ? 'error' : 'warning', options });
  }
  return active;
}

function readOptions(rule: AnyRule, { options, origin }: Choice, mistakes: Mistake[]): unknown {
  if (!rule.options) {
    if (Object.keys(options).length > 0)
      mistakes.push({ origin: below(origin, 1), message: 'this rule takes no options.' });
    return {};
  }
  const result = rule.options['~standard'].validate(options);
  if (result instanceof Promise) mistakes.push({ origin, message: 'the schema of its options must be synchronous.' });
  else if (result.issues) mistakes.push(...schemaMistakes(below(origin, 1), result.issues));
  else return result.value;
  return {};
}
