import { RegExpParser, visitRegExpAST, type AST } from '@eslint-community/regexpp';
import { escapeRegExp, nameOf, relativePath, toArray, unique } from '../../../engine/index.js';
import type { CruiserRule } from './cruiser-config.js';
import { regexOf } from './regex-selectors.js';

/** A rule as it holds for one importer: `$1` and the group that it refers to are plain text. */
export interface BoundRule {
  rule: CruiserRule;
  /** The folder names that wildcards captured. */
  names: string[];
}

function groupsOf(source: string): AST.CapturingGroup[] {
  const groups: AST.CapturingGroup[] = [];
  visitRegExpAST(new RegExpParser().parsePattern(source), { onCapturingGroupEnter: (group) => groups.push(group) });
  return groups;
}

function numbersIn({ to }: CruiserRule): number[] {
  const sources = [...toArray(to.path), ...toArray(to.pathNot)].join(' ');
  return unique([...sources.matchAll(/\$(\d)/g)].map(([, number]) => Number(number))).sort();
}

export function usesGroups(rule: CruiserRule): boolean {
  return numbersIn(rule).length > 0;
}

/** `folder` is where the rule's paths start. */
export function boundTo(rule: CruiserRule, folder: string, importer: string): BoundRule {
  const source = toArray(rule.from.path).join('|');
  const values = usesGroups(rule) ? regexOf(source).exec(relativePath(folder, importer)) : null;
  if (!values) return { rule, names: [] };
  const all = groupsOf(source);
  const used = numbersIn(rule).flatMap((number) => {
    const [group, value] = [all[number - 1], values[number]];
    return group && value !== undefined ? { group, value } : [];
  });
  const outermost = used.filter(
    ({ group }) => !used.some((other) => other.group.start < group.start && other.group.end >= group.end),
  );
  const path = outermost.reduceRight(
    (text, { group, value }) =>
      `${text.slice(0, group.start)}${group.raw.startsWith('(^') ? '^' : ''}${escapeRegExp(value)}${text.slice(group.end)}`,
    source,
  );
  const filled = (sources: string | string[] | undefined): string[] | undefined =>
    sources === undefined
      ? undefined
      : toArray(sources).map((each) =>
          each.replace(/\$(\d)/g, (_, number: string) => escapeRegExp(values[Number(number)] ?? '')),
        );
  return {
    // A name that ends the expression would otherwise match longer names too.
    rule: {
      ...rule,
      from: { ...rule.from, path: /\[\^\\?\/\][+*]\)$/.test(source) ? `${path}(/|$)` : path },
      to: { ...rule.to, path: filled(rule.to.path), pathNot: filled(rule.to.pathNot) },
    },
    names: unique(
      used.filter(({ group }) => /[+*]/.test(group.raw)).map(({ value }) => nameOf(value.replace(/\/$/, ''))),
    ),
  };
}
