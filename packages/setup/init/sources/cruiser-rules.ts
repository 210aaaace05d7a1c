import { GlobSet, toArray, unique, uniqueBy, type Project } from '../../../engine/index.js';
import { generalised } from './captures.js';
import type { CruiserRule } from './cruiser-config.js';
import { boundTo, usesGroups } from './cruiser-groups.js';
import { builtinSelector, fileSelector, filesOf, packageSelector } from './regex-selectors.js';
import { carried, Inexact, reasonOf, severityOf, type ConvertedRule } from './rule-source.js';

/** What holds for all rules of a config. */
export interface Cruise {
  project: Project;
  /** Where its paths start. */
  folder: string;
  /** Whether type-only imports count. */
  seesTypes: boolean;
  /** Patterns for the files that its options leave out. */
  unseen: string[];
}

const PATH_KEYS = ['path', 'pathNot'];
const USUAL_TESTS = ['a.spec.ts', 'a.spec.js', 'a.test.ts', 'a.test.js', 'test/a.js', 'tests/a.js'];
const TYPE_KINDS = ['type-only', 'type-import', 'pre-compilation-only', 'triple-slash-type-reference', 'jsdoc'];

export function otherKeys(condition: object, known: readonly string[] = []): string[] {
  return Object.keys(condition).filter((key) => ![...PATH_KEYS, ...known].includes(key));
}

export function listOf(value: unknown): string[] {
  return toArray(value).map(String);
}

/** Throws `Inexact` for a rule that has no counterpart. */
export function convertForbidden(cruise: Cruise, name: string, rule: CruiserRule): ConvertedRule {
  if (rule.severity === 'ignore') throw new Inexact('it is switched off');
  if (rule.scope === 'folder') throw new Inexact('it judges folders, not files');
  if (rule.module !== undefined) throw new Inexact('it counts the importers of a module');
  return asBuiltInRule(cruise, name, rule) ?? asForbid(cruise, name, rule);
}

function asBuiltInRule(
  { seesTypes, folder }: Cruise,
  name: string,
  { from, to, severity }: CruiserRule,
): ConvertedRule | undefined {
  const isNarrowed =
    folder !== '' || [from, to].some((side) => PATH_KEYS.some((key) => key in side)) || 'via' in to || 'viaNot' in to;
  const as = (id: string, difference: string, level = severity): ConvertedRule =>
    carried(
      name,
      { rules: { [id]: level === 'error' ? level : 'warn' } },
      isNarrowed && 'it applies to every file',
      difference,
    );
  if (to.circular === true) return as('no-cycles', `${seesTypes ? 'type-only and ' : ''}lazy imports close no cycle`);
  if (to.couldNotResolve === true) return as('no-unresolved', 'a declared package need not be installed');
  if (listOf(to.dependencyTypes).includes('npm-no-pkg'))
    return as('no-unresolved', 'an undeclared package is a warning, and only while it is not installed');
  if (from.orphan === true)
    throw new Inexact('our rule no-orphans goes further, and also finds unused files that have imports');
  return undefined;
}

/** The conditions of a rule that a `forbid` entry cannot state. */
function foreignConditions({ from, to }: CruiserRule): string[] {
  const known = [
    'dependencyTypes',
    'dependencyTypesNot',
    ...(to.reachable === true ? ['reachable'] : []),
    ...(to.exoticallyRequired === false ? ['exoticallyRequired'] : []),
  ];
  const kinds = [
    ...listOf(to.dependencyTypes).filter(
      (kind) => kind !== 'core' && kind !== 'local' && !(kind === 'npm' && to.path !== undefined),
    ),
    ...listOf(to.dependencyTypesNot).filter(
      (kind) => ![...TYPE_KINDS, 'core'].includes(kind) && !kind.startsWith('npm'),
    ),
  ];
  return [
    ...otherKeys(from).map((key) => `"from.${key}"`),
    ...otherKeys(to, known).map((key) => `"to.${key}"`),
    ...kinds.map((kind) => `the dependency type ${kind}`),
  ];
}

function asForbid({ project, folder, seesTypes, unseen }: Cruise, name: string, rule: CruiserRule): ConvertedRule {
  const foreign = foreignConditions(rule);
  if (foreign.length > 0) throw new Inexact(`nothing here stands for ${foreign.join(' or ')}`);
  const [kinds = [], spared = []] = [rule.to.dependencyTypes, rule.to.dependencyTypesNot].map(listOf);
  const covers = (kind: string): boolean => (kinds.length === 0 || kinds.includes(kind)) && !spared.includes(kind);
  const importers = usesGroups(rule)
    ? filesOf(project, folder, rule.from).map((file) => boundTo(rule, folder, file))
    : [{ rule, names: [] }];
  const differences: (string | undefined)[] = [];
  const instances = uniqueBy(importers, (each) => JSON.stringify(each.rule)).flatMap((bound) => {
    const { from, to } = bound.rule;
    const [sources, files] = [
      fileSelector(project, folder, from),
      covers('local') ? fileSelector(project, folder, to) : { patterns: [] },
    ];
    differences.push(sources.difference, files.difference);
    const packages = [
      ...(covers('npm') ? packageSelector(project, to) : []),
      ...(covers('core') ? builtinSelector(to) : []),
    ];
    const entry = {
      from: [...sources.patterns, ...unseen],
      to: [...files.patterns, ...packages, ...(files.patterns.length > 0 ? unseen : [])],
      ...(to.reachable === true ? { transitive: true } : {}),
      ...(!seesTypes || spared.some((kind) => TYPE_KINDS.includes(kind)) ? { allowTypes: true } : {}),
      ...severityOf(rule.severity ?? 'warn'),
      ...reasonOf(rule.comment),
    };
    return sources.patterns.length === 0 || files.patterns.length + packages.length === 0
      ? []
      : { names: bound.names, entry };
  });
  const targets = new GlobSet(instances[0]?.entry.to ?? []);
  const isAboutTests =
    rule.from.path === undefined &&
    USUAL_TESTS.some((test) => targets.matches(test)) &&
    project.sources().every((file) => !targets.matches(file) || project.layout.isTest(file));
  if (isAboutTests)
    return carried(name, { rules: { 'layer-imports': 'error' } }, 'it keeps code from importing any test file');
  const forbid = generalised(project, instances, 1);
  const isListed =
    instances.some(({ names }) => names.length > 0) &&
    forbid.some(({ from }) => !from[0]?.includes('<')) &&
    "it has an entry for each of today's values of the group";
  return carried(
    name,
    { forbid },
    ...unique(differences),
    isListed,
    covers('npm') && rule.to.path === undefined && 'it does not cover packages',
  );
}
