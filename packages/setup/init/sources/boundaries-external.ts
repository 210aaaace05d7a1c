import { groupBy, isRecord, toArray, toRecord, unique, type Project } from '../../../engine/index.js';
import { describeFiles } from '../file-selection.js';
import { textsIn } from '../read/lint-configs.js';
import type { LintRuleUse } from '../read/lint-rules.js';
import { selectsElement } from './boundaries-policy.js';
import { fill, type Element } from './element-model.js';
import { importedPackages, packageBan, PACKAGES_OF_TODAY } from './package-bans.js';
import { carried, Inexact, type ConvertedRule } from './rule-source.js';
import picomatch from 'picomatch/posix.js';

const packageOf = (path: string): string => /^(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? path;

/** `boundaries/external`. The last rule that names a package wins. */
export function convertExternal(
  project: Project,
  use: LintRuleUse,
  elementOf: (file: string) => Element | undefined,
): ConvertedRule {
  const options = toRecord(use.options[0]);
  const rules = toArray(options.policies ?? options.rules)
    .filter(isRecord)
    .filter(({ importKind }) => importKind !== 'type')
    .reverse();
  // A pair of a package and options speaks of single names or paths in it.
  const isPartial = (list: unknown): boolean => toArray(list).some((each) => typeof each !== 'string');
  const banned = (list: unknown): string[] =>
    toArray<unknown>(list).some(isRecord) ? [] : toArray<unknown>(list).filter((each) => typeof each === 'string');
  const named = rules.flatMap(({ disallow }) => banned(disallow)).filter((each) => /^[\w@][\w./-]*$/.test(each));
  const packages = unique([...importedPackages(project, project.scripts()).map(packageOf), ...named]);
  const refuses = (element: Element, name: string): boolean => {
    const has = (globs: string[]): boolean => globs.some((glob) => glob !== '' && picomatch(glob)(name));
    for (const { from, allow, disallow } of rules) {
      if (!selectsElement(from, element)) continue;
      if (has(banned(disallow))) return true;
      if (has(textsIn(toArray<unknown>(allow).flat()))) return false;
    }
    return options.default !== 'allow';
  };
  const hasTypeRules = toArray(options.policies ?? options.rules).some((each) => isRecord(each) && each.importKind);
  const members = use.scripts.flatMap((file) => {
    const element = elementOf(file);
    return element ? { file, element } : [];
  });
  const byElement = [
    ...groupBy(members, ({ element }) => `${element.kind.layer} ${fill(element.kind, element.values)}`),
  ];
  const judged = byElement.flatMap(([, same]) => {
    const refused = packages.filter((name) => same[0] && refuses(same[0].element, name));
    return same.map((member) => ({ ...member, refused }));
  });
  const forbid = [...groupBy(judged, ({ refused }) => refused.join()).values()].flatMap((same) => {
    const files = same.map(({ file }) => file);
    const from = describeFiles(project.scripts(), files, unique(same.map(({ element }) => fill(element.kind, {}))));
    return packageBan(project, from, packages, (name) => same[0]?.refused.includes(name) === true);
  });
  if (forbid.length === 0) throw new Inexact('it refuses no whole package that it names or that the code imports');
  return carried(
    use.name,
    { forbid: hasTypeRules ? forbid.map((entry) => ({ ...entry, allowTypes: true })) : forbid },
    (options.default !== 'allow' ||
      rules.some(({ disallow }) => banned(disallow).some((each) => !named.includes(each)))) &&
      PACKAGES_OF_TODAY,
    rules.some(({ allow, disallow }) => isPartial(allow) || isPartial(disallow)) && 'parts of a package are let pass',
    hasTypeRules && 'type-only imports pass',
  );
}
