import { toArray, type Project } from '../../engine/index.js';
import type { DraftForbid } from '../draft.js';
import type { CruiserRule } from './read.js';
import { Inexact, regexToGlobs } from './regex-globs.js';
import { builtinSelector, fileSelector, matchesAFile, packageSelector } from './selectors.js';

/** What one rule becomes. `difference` says where the result is not exact. */
export type Translation = { difference?: string | undefined } & (
  { kind: 'forbid'; entry: DraftForbid } | { kind: 'rule'; id: string } | { kind: 'domains'; folder: string }
);

const PATH_KEYS = ['path', 'pathNot'];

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

function asBuiltInRule(
  { from, to }: CruiserRule,
  seesTypes: boolean,
): { id: string; difference: string | undefined } | undefined {
  const isNarrowed = [from, to].some((side) => PATH_KEYS.some((key) => key in side)) || 'via' in to || 'viaNot' in to;
  const everywhere = isNarrowed ? 'it applies to every file' : undefined;
  if (to.circular === true) {
    const lenient = `${seesTypes ? 'type-only and ' : ''}lazy imports close no cycle`;
    return { id: 'no-cycles', difference: everywhere ? `${everywhere}, and ${lenient}` : lenient };
  }
  if (to.couldNotResolve === true)
    return { id: 'no-unresolved', difference: everywhere ?? 'a package that is declared need not be installed' };
  if (from.orphan === true)
    return {
      id: 'no-orphans',
      difference: 'it finds every file that nothing imports, and knows the entry points itself',
    };
  return undefined;
}

function asForbid(
  project: Project,
  { name = 'unnamed', comment, from, to }: CruiserRule,
  seesTypes: boolean,
): Translation {
  const kinds = listOf(to.dependencyTypes);
  const sparedKinds = listOf(to.dependencyTypesNot);
  const unknown = [
    ...otherKeys(from, PATH_KEYS).map((key) => `from.${key}`),
    ...otherKeys(to, [
      ...PATH_KEYS,
      'dependencyTypes',
      'dependencyTypesNot',
      ...(to.reachable === true ? ['reachable'] : []),
    ]).map((key) => `to.${key}`),
    ...[...kinds.filter((kind) => kind !== 'core'), ...sparedKinds.filter((kind) => kind !== 'type-only')].map(
      (kind) => `the dependency type ${kind}`,
    ),
  ];
  if (unknown.length > 0) throw new Inexact(`there is no counterpart to ${unknown.join(' or ')}`);
  if (kinds.length === 0 && to.path === undefined && to.pathNot === undefined)
    throw new Inexact('it forbids every import');
  const targets =
    kinds.length > 0
      ? builtinSelector(to)
      : [...fileSelector(project, to), ...packageSelector(to), ...builtinSelector(to)];
  const sources = fileSelector(project, from);
  if (sources.length === 0 || targets.length === 0)
    throw new Inexact('its paths can match no file, package or built-in');
  const entry: DraftForbid = {
    from: sources,
    to: targets,
    ...(to.reachable === true ? { transitive: true } : {}),
    ...(!seesTypes || sparedKinds.length > 0 ? { allowTypes: true } : {}),
    why: comment?.trim().replace(/\s+/g, ' ') || `The rule ${name} forbids it.`,
  };
  const isIdle = (side: readonly string[]): boolean =>
    side.every((each) => /^[!.*{]|\//.test(each) && !/^[@\w-]+:|^@/.test(each)) &&
    !matchesAFile(
      project,
      side.filter((each) => !each.startsWith('!')),
    );
  const difference =
    kinds.length === 0 && to.path === undefined
      ? 'it does not cover packages'
      : isIdle(sources) || isIdle(targets)
        ? 'its paths match no file today, which `check` will point out'
        : undefined;
  return { kind: 'forbid', entry, difference };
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
