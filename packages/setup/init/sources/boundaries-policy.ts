import { isRecord, remember, toArray, toRecord, unique } from '../../../engine/index.js';
import { textsIn } from '../read/lint-configs.js';
import type { Element, ElementModel } from './element-model.js';
import picomatch from 'picomatch/posix.js';

interface Dependency {
  from: Element;
  to: Element;
  typeOnly: boolean;
}

const TEMPLATE = /\$\{\s*([\w.[\]]+)\s*\}|\{\{\s*([\w.[\]]+)\s*\}\}/g;
const READ_KEYS = [
  'from',
  'to',
  'dependency',
  'kind',
  'element',
  'type',
  'types',
  'captured',
  'anyOf',
  'module',
  'origin',
];
const matchers = new Map<string, (text: string) => boolean>();

function fits(patterns: unknown, text: string | undefined, { from, to }: Dependency): boolean {
  const filled = (pattern: string): string =>
    pattern.replace(TEMPLATE, (_, legacy?: string, modern?: string) => {
      const keys = (legacy ?? modern ?? '').split('.');
      const { values, kind } = keys[0] === 'to' || keys[0] === 'target' ? to : from;
      return values[keys.at(-1) ?? ''] ?? (keys.some((key) => key.startsWith('type')) ? kind.layer : '(none)');
    });
  const test = (pattern: string): boolean =>
    pattern === text || remember(matchers, pattern, () => picomatch(pattern || '(none)', { dot: true }))(text ?? '');
  return (
    text !== undefined &&
    textsIn(isRecord(patterns) ? patterns.anyOf : patterns)
      .map(filled)
      .some(test)
  );
}

function isPair(selector: unknown): selector is [string, Record<string, unknown>] {
  return (
    Array.isArray(selector) &&
    typeof selector[0] === 'string' &&
    isRecord(selector[1]) &&
    !READ_KEYS.some((key) => key in selector[1])
  );
}

function listOf(selectors: unknown): unknown[] {
  return isPair(selectors) ? [selectors] : toArray(selectors);
}

/** `doubt` is the answer for a condition that is not read. */
function selects(selector: unknown, element: Element, dependency: Dependency, doubt: boolean): boolean {
  if (selector === undefined) return true;
  if (isPair(selector)) return selects({ type: selector[0], captured: selector[1] }, element, dependency, doubt);
  if (Array.isArray(selector)) return selector.some((each) => selects(each, element, dependency, doubt));
  if (!isRecord(selector)) return fits(selector, element.kind.layer, dependency);
  return Object.entries(selector).every(([key, value]) => {
    if (key === 'element' || key === 'module') return selects(value, element, dependency, doubt);
    if (key === 'type' || key === 'types') return fits(value, element.kind.layer, dependency);
    if (key === 'origin') return fits(value, 'local', dependency);
    if (key !== 'captured') return doubt;
    const hasValues = (wanted: Record<string, unknown>): boolean =>
      Object.entries(wanted).every(([name, pattern]) => fits(pattern, element.values[name], dependency));
    return toArray(value).filter(isRecord).some(hasValues);
  });
}

export function selectsElement(selector: unknown, element: Element): boolean {
  return selects(selector, element, { from: element, to: element, typeOnly: false }, true);
}

function applies(rule: Record<string, unknown>, effect: 'allow' | 'disallow', dependency: Dependency): boolean {
  const doubt = effect === 'allow';
  const isKind = (kind: unknown): boolean =>
    kind === undefined || fits(kind, dependency.typeOnly ? 'type' : 'value', dependency);
  const holds = ({ from, to, dependency: how }: Record<string, unknown>): boolean =>
    selects(from, dependency.from, dependency, doubt) &&
    selects(to, dependency.to, dependency, doubt) &&
    (how === undefined ||
      toArray(how)
        .filter(isRecord)
        .some(
          ({ kind, ...rest }) =>
            isKind(kind) && (Object.keys(rest).length === 0 || (doubt && !('module' in rest || 'source' in rest))),
        ));
  const asDependency = (entry: unknown): Record<string, unknown> =>
    isRecord(entry) && ['from', 'to', 'dependency'].some((key) => key in entry)
      ? entry
      : { [rule.to && !rule.from ? 'from' : 'to']: entry };
  return isKind(rule.importKind) && holds(rule) && listOf(rule[effect]).map(asDependency).some(holds);
}

/** The values that selectors ask of captures, and the keys of selectors that are not read. */
function survey(selector: unknown, found: { mentioned: string[]; unread: string[] }): void {
  if (isPair(selector)) return survey({ captured: selector[1] }, found);
  if (Array.isArray(selector)) return selector.forEach((each) => survey(each, found));
  for (const [key, value] of Object.entries(toRecord(selector))) {
    if (key === 'captured')
      found.mentioned.push(
        ...toArray(value)
          .filter(isRecord)
          .flatMap((each) => textsIn(Object.values(each))),
      );
    else if (READ_KEYS.includes(key)) survey(value, found);
    else found.unread.push(`"${key}"`);
  }
}

/** The verdicts of `element-types` and `dependencies`, in the plugin's older and newer syntax. The last rule wins. */
export function policyOf(options: unknown): Pick<ElementModel, 'allows' | 'mentioned'> & { unread: string[] } {
  const { policies, rules: older, default: fallback } = toRecord(options);
  const rules = toArray(policies ?? older)
    .filter(isRecord)
    .reverse();
  const found = { mentioned: [] as string[], unread: [] as string[] };
  for (const { from, to, dependency, allow, disallow } of rules)
    for (const each of [from, to, dependency, allow, disallow]) survey(each, found);
  return {
    mentioned: unique(
      found.mentioned.map((value) => value.replace(/^!/, '')).filter((value) => !/\$\{|\{\{|\(|^\*+$/.test(value)),
    ),
    unread: unique(found.unread),
    allows(from, to, typeOnly) {
      for (const rule of rules) {
        if (applies(rule, 'disallow', { from, to, typeOnly })) return false;
        if (applies(rule, 'allow', { from, to, typeOnly })) return true;
      }
      return fallback === 'allow';
    },
  };
}
