import { GlobSet, toArray, type Project } from '../../../engine/index.js';
import type { DraftForbid } from '../config-draft.js';
import type { CruiserRule } from './read.js';
import { Inexact, regexToGlobs } from './regex-globs.js';
import { builtinSelector, fileSelector, matchesAFile, packageSelector } from './selectors.js';

interface BuiltIn {
  id: string;
  difference: string;
  onlyWarns?: boolean;
}

/** What one rule becomes. `difference` says where the result is not exact. */
export type Translation = { difference?: string | undefined } & (
  { kind: 'forbid'; entry: DraftForbid } | ({ kind: 'rule' } & BuiltIn) | { kind: 'domains'; folder: string }
);

const PATH_KEYS = ['path', 'pathNot'];
const USUAL_TESTS = ['a.spec.ts', 'a.spec.js', 'a.test.ts', 'a.test.js', 'test/a.js', 'tests/a.js'];

function otherKeys(condition: object, known: readonly string[]): string[] {
  return Object.keys(condition).filter((key) => !known.includes(key));
}

function listOf(value: unknown): string[] {
  return toArray(value).map(String);
}

/** Throws `Inexact` for a rule that has no counterpart. `seesTypes` is whether type-only imports count. */
export function translate(project: Project, rule: CruiserRule, seesTypes: boolean): Translation {
  if (rule.scope === 'folder') throw new Inexact('it judges folders, not files');
  if (rule.module !== undefined) throw new Inexact('it counts the importers of a module');
  const builtIn = asBuiltInRule(rule, seesTypes);
  if (builtIn && project.config.knownRules.has(builtIn.id)) return { kind: 'rule', ...builtIn };
  const usesGroups = [rule.to.path, rule.to.pathNot].flatMap(toArray).some((source) => /\$\d/.test(source));
  return usesGroups ? asDomains(rule) : asForbid(project, rule, seesTypes);
}

function asBuiltInRule({ from, to }: CruiserRule, seesTypes: boolean): BuiltIn | undefined {
  const isNarrowed = [from, to].some((side) => PATH_KEYS.some((key) => key in side)) || 'via' in to || 'viaNot' in to;
  const reach = isNarrowed ? 'it applies to every file, and ' : '';
  if (to.circular === true) {
    return { id: 'no-cycles', difference: `${reach}${seesTypes ? 'type-only and ' : ''}lazy imports close no cycle` };
  }
  if (to.couldNotResolve === true) {
    return { id: 'no-unresolved', difference: `${reach}a declared package need not be installed` };
  }
  if (listOf(to.dependencyTypes).includes('npm-no-pkg')) {
    return {
      id: 'no-unresolved',
      difference: `${reach}an undeclared package is a warning, and only while it is not installed`,
    };
  }
  const orphans = 'as a warning, since it also finds unused files that have imports of their own';
  return from.orphan === true ? { id: 'no-orphans', difference: orphans, onlyWarns: true } : undefined;
}

/** The conditions of a rule that a `forbid` entry cannot state. */
function foreignConditions({ from, to }: CruiserRule): string[] {
  const known = [
    ...PATH_KEYS,
    'dependencyTypes',
    'dependencyTypesNot',
    ...(to.reachable === true ? ['reachable'] : []),
  ];
  const kinds = [
    ...listOf(to.dependencyTypes).filter((kind) => kind !== 'core'),
    ...listOf(to.dependencyTypesNot).filter((kind) => kind !== 'type-only'),
  ];
  return [
    ...otherKeys(from, PATH_KEYS).map((key) => `"from.${key}"`),
    ...otherKeys(to, known).map((key) => `"to.${key}"`),
    ...kinds.map((kind) => `the dependency type ${kind}`),
  ];
}

function asForbid(project: Project, rule: CruiserRule, seesTypes: boolean): Translation {
  const { name = 'unnamed', comment, from, to } = rule;
  const foreign = foreignConditions(rule);
  if (foreign.length > 0) throw new Inexact(`nothing here stands for ${foreign.join(' or ')}`);
  const onlyBuiltins = listOf(to.dependencyTypes).length > 0;
  const sources = fileSelector(project, from);
  const files = onlyBuiltins ? [] : fileSelector(project, to);
  const targets = [...files, ...(onlyBuiltins ? [] : packageSelector(to)), ...builtinSelector(to)];
  if (sources.length === 0 || targets.length === 0) throw new Inexact('its paths match no file, package or built-in');
  const isIdle = (globs: readonly string[]): boolean => globs.length > 0 && !matchesAFile(project, globs);
  const wanted = new GlobSet(files);
  if (isIdle(files) && from.path === undefined && USUAL_TESTS.some((test) => wanted.matches(test))) {
    return { kind: 'rule', id: 'layer-imports', difference: 'it keeps code from importing any test file' };
  }
  const entry: DraftForbid = {
    from: sources,
    to: targets,
    ...(to.reachable === true ? { transitive: true } : {}),
    ...(!seesTypes || listOf(to.dependencyTypesNot).length > 0 ? { allowTypes: true } : {}),
    why: comment?.trim().replace(/\s+/g, ' ') || `The rule ${name} forbids it.`,
  };
  if (!onlyBuiltins && to.path === undefined)
    return { kind: 'forbid', entry, difference: 'it does not cover packages' };
  const idle = 'its paths match no file today, which `check` will point out';
  return { kind: 'forbid', entry, difference: isIdle(sources) || isIdle(files) ? idle : undefined };
}

/** The usual rule with a group: the folders in one folder may not import each other. */
function asDomains({ from, to }: CruiserRule): Translation {
  const [own = '', target = '', spared = ''] = [from.path, to.path, to.pathNot].map((each) => toArray(each).join('|'));
  const [, head = '', parent = ''] = /^(\(?\^?\(?)([\w/.\\-]+\/)\)?\(\[\^\/\][+*]\)(?:\/|\/\.[+*])?$/.exec(own) ?? [];
  const groups = head.includes('(') ? [parent, 'NAME'] : ['NAME'];
  const filled = (source: string): string =>
    source
      .replace(/[()]/g, '')
      .replace(/\$(\d)/g, (_, at: string) => groups[Number(at) - 1] ?? '')
      .replace(/^\^|(?:\[\^\/\][+*])?\/?(?:\.[+*])?$/g, '')
      .replace(/\/$/, '');
  const isPlain = otherKeys(from, ['path']).length + otherKeys(to, PATH_KEYS).length === 0;
  if (parent === '' || !isPlain || `${filled(target)}/` !== parent || filled(spared) !== `${parent}NAME`) {
    throw new Inexact('it refers to a group ($1) of the importing path');
  }
  const [glob = '', ...others] = regexToGlobs(`^${parent}`);
  if (others.length > 0) throw new Inexact(`/${parent}/ is not one folder`);
  return { kind: 'domains', folder: glob.replace(/\*\*$/, '<domain>'), difference: 'tests may import any domain' };
}
