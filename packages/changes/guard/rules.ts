import { below, GlobSet, isRecord, unique, type Project } from '../../engine/index.js';
import { quoted, type Comparison, type Loosening } from './comparison.js';
import { selectedBeyond } from './selections.js';

/** Options are compared by the convention of their names. One that follows none may not change at all. */
const EXEMPTS = /^(?:allow|ignore|except|exempt|exclude|entries|validators|scripts|assertions|config$)/;
const SELECTS =
  /^(?:files|layers?|in|where|calls?|imports?|selectors?|ast|sources|shared|patterns|texts?|exports?|names|importNames)$/;
const THRESHOLD = /^(?:max|min)/;
const DEMANDS = /^(?:include|require|(?:defaults|strict|newFiles)$)/;
const WORDING = /^(?:id|why|reason|fix|description|message|examples|good|bad|valid|invalid|logger|severity)$/;
/** What a list stands for while it is empty. */
const WHEN_EMPTY: Readonly<Record<string, string>> = {
  layers: 'service',
  config: 'config',
  shared: 'the usual folders',
};

/** Compiled options, as data again. */
function plain(value: unknown): unknown {
  if (value instanceof GlobSet) return value.patterns;
  if (value instanceof RegExp || typeof value === 'function') return String(value);
  if (value instanceof Map) return plain(Object.fromEntries(value as Map<string, unknown>));
  if (value instanceof Set || Array.isArray(value)) return [...(value as Iterable<unknown>)].map(plain);
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.keys(value)
      .sort()
      .map((key) => [key, plain(value[key])]),
  );
}

function listOf(value: unknown, key = ''): string[] {
  const implied = Object.hasOwn(WHEN_EMPTY, key) ? WHEN_EMPTY[key] : undefined;
  if (Array.isArray(value) && value.length === 0 && implied !== undefined) return [implied];
  return [value ?? []].flat().map((item) => (typeof item === 'string' ? item : JSON.stringify(item)));
}

function* weakenings(project: Project, key: string, was: unknown, is: unknown): Iterable<string> {
  if (JSON.stringify(was) === JSON.stringify(is) || WORDING.test(key)) return;
  if ((isRecord(was) || was === undefined) && isRecord(is)) {
    for (const inner of unique([...Object.keys(was ?? {}), ...Object.keys(is)]))
      yield* weakenings(project, inner, was?.[inner], is[inner]);
  } else if (typeof was === 'number' && typeof is === 'number' && THRESHOLD.test(key)) {
    if (is > was) yield `"${key}" rises from ${was} to ${is}`;
  } else if (typeof is === 'boolean' && DEMANDS.test(key)) {
    if (!is) yield `"${key}" is turned off`;
  } else if (EXEMPTS.test(key)) {
    const added = is === false ? [] : selectedBeyond(project, listOf(is, key), listOf(was, key));
    if (added.length > 0) yield is === true ? `"${key}" is turned on` : `"${key}" gains ${quoted(added)}`;
  } else if (SELECTS.test(key)) {
    // Where a place is not given, a rule holds everywhere.
    const fallback = /^(?:files|layers?|in|where|names|importNames)$/.test(key) ? ['**'] : [];
    const [old, now] = [listOf(was ?? fallback, key), listOf(is ?? fallback, key)];
    // Selectors and name patterns are no globs, so only the same text keeps one.
    const lost = /^(?:selectors?|ast|patterns|texts?)$/.test(key)
      ? old.filter((each) => !now.includes(each))
      : selectedBeyond(project, old, now);
    if (lost.length > 0) yield `"${key}" no longer covers ${quoted(lost)}`;
  } else if (!Array.isArray(was) || !Array.isArray(is) || listOf(was).sort().join() !== listOf(is).sort().join()) {
    yield `"${key}" changes in a way that cannot be shown to be stricter`;
  }
}

export function* ruleLoosenings({ old, now }: Comparison): Iterable<Loosening> {
  const [was, is] = [old.config, now.config];
  for (const [id, before] of was.rules) {
    const after = is.rules.get(id);
    const origin = is.origins.rules && below(is.origins.rules, id);
    if (!after) {
      yield {
        message: is.knownRules.has(id) ? `the rule ${id} is turned off` : `the principle ${id} is removed`,
        origin,
      };
      continue;
    }
    if (before.severity === 'error' && after.severity !== 'error')
      yield { message: `the rule ${id} is lowered to a warning`, origin };
    for (const change of weakenings(old, 'options', plain(before.options), plain(after.options)))
      yield { message: `in the rule ${id}, ${change}`, origin };
  }
}
