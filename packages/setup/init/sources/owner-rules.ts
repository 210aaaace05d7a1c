import {
  folderOf,
  groupBy,
  isUserError,
  nameOf,
  unique,
  uniqueBy,
  UserError,
  type Project,
} from '../../../engine/index.js';
import { isBiomeConfig } from '../biome-configs.js';
import {
  commented,
  joinFragments,
  joinSettings,
  type ConfigFragment,
  type ForbidSetting,
  type LayerSetting,
  type Settings,
} from '../config-fragment.js';
import { matching, outermostFirst } from '../file-selection.js';
import { besideLayers } from '../layer-lists.js';
import { boundaries } from './boundaries.js';
import { withoutCaptures } from './captures.js';
import { cruiser } from './cruiser.js';
import { deptrac } from './deptrac.js';
import { goArchLint } from './go-arch-lint.js';
import { importLinter } from './import-linter.js';
import { lintSource } from './lint-source.js';
import { liveEntry } from './live-entries.js';
import { nx } from './nx.js';
import { withNeededExceptions } from './owner-exceptions.js';
import { restrictedImports } from './restricted-imports.js';
import { restrictedPaths } from './restricted-paths.js';
import { carried, Inexact, left, reasonOf, type ConvertedRule, type RuleSource } from './rule-source.js';
import { sheriff } from './sheriff.js';

export interface RuleOutcome {
  /** The file that holds the rule. */
  source: string;
  name: string;
  status: 'converted' | 'approximated' | 'dropped';
  /** What it became, or why it could not. */
  detail: string;
}

export interface Conversion {
  proposed: ConfigFragment;
  outcomes: RuleOutcome[];
  /** The folders whose architecture the owner has described. */
  described: string[];
}

const noCycle = lintSource(/^(?:import|import-x|i)\/no-cycle$/, (_, { name, level }) => [
  carried(name, { rules: { 'no-cycles': level } }, 'it applies to every file'),
]);
const otherPlugins = lintSource(
  /feature-sliced|fsd|project-structure\/independent|strict-dependencies|no-internal-modules|no-relative-(?:parent-imports|packages)|import-access|no-restricted-modules|layers?-imports|hexagonal/,
  (_, { name }) => [left(name, 'this lint rule is not read')],
);
const otherTools: RuleSource = {
  finds: (_, file) =>
    /^(?:steiger\.config\.\w+|fence\.json|tach\.toml|phparkitect\.php|phpat\.\w+|arch-go\.ya?ml|(?:.*[._-])?(?:archunit|tsarch|arch(?:itecture)?\.(?:test|spec)|(?:check|lint|verify)-(?:arch|boundar|layer)\w*).*\.(?:[cm]?[jt]s|py|sh))$/.test(
      nameOf(file),
    ),
  convert: () => [left('its rules', 'this kind of file is not read')],
};

const biomeBans: RuleSource = {
  finds: (_, file) => isBiomeConfig(file),
  convert: (project, file) =>
    unique(
      project.text(file)?.match(/(?<=")no(?:RestrictedImports|PrivateImports|ImportCycles)(?="\s*:(?!\s*"off"))/g) ??
        [],
    ).map((name) => left(name, 'this lint rule is not read')),
};

const LINT_SOURCES = [nx, boundaries, restrictedPaths, restrictedImports, noCycle, otherPlugins];
/** Those that bring layers come first. */
const SOURCES = [sheriff, deptrac, goArchLint, ...LINT_SOURCES, cruiser, importLinter, biomeBans, otherTools];

/** A file of no usual name is known by what it says. */
function sourcesOf(project: Project, file: string): RuleSource[] {
  const known = SOURCES.filter((source) => source.finds(project, file));
  if (known.length > 0) return known;
  const text = project.view.read(file) ?? '';
  const marks: [RegExp, RuleSource[]][] = [
    [/importlinter/, [importLinter]],
    [/\bcollectors\b/, [deptrac]],
    [/\bmayDependOn\b/, [goArchLint]],
    [/\bdepRules\b/, [sheriff]],
    [/no-restricted-|boundaries\/|depConstraints/, LINT_SOURCES],
  ];
  return marks.find(([mark]) => mark.test(text))?.[1] ?? [cruiser];
}

function became({ layers, domains, forbid, exceptions, rules }: Settings): string {
  return [
    layers?.length && 'layers',
    domains?.length && 'domains',
    forbid?.length && 'forbid entries',
    exceptions?.length && 'exceptions',
    ...Object.keys(rules ?? {}).map((id) => `the rule ${id}`),
  ]
    .filter(Boolean)
    .join(' and ');
}

function outcomeOf(source: string, rule: ConvertedRule): RuleOutcome {
  if ('left' in rule) return { source, name: rule.name, status: 'dropped', detail: rule.left };
  const detail = [became(rule.settings) || 'forbid entries', ...rule.differences].join('; ');
  return { source, name: rule.name, status: rule.differences.length > 0 ? 'approximated' : 'converted', detail };
}

function settled(project: Project, rule: ConvertedRule): ConvertedRule {
  if ('left' in rule) return rule;
  const layers = rule.settings.layers?.map(({ name }) => name) ?? [];
  const forbid = (rule.settings.forbid ?? []).flatMap((entry) => liveEntry(project, layers, entry) ?? []);
  const settings = joinSettings([{ ...rule.settings, forbid }]);
  return became(settings) === '' ? left(rule.name, 'its paths match no file today') : { ...rule, settings };
}

/** Entries that differ only in one plain side become one. */
function folded(entries: readonly ForbidSetting[]): ForbidSetting[] {
  return (['to', 'from'] as const).reduce(
    (all, side) =>
      [
        ...groupBy(all, (entry) =>
          JSON.stringify({ ...entry, [side]: entry[side].some((each) => /^!|</.test(each)) ? entry[side] : 0 }),
        ).values(),
      ].flatMap((same) => (same[0] ? { ...same[0], [side]: unique(same.flatMap((entry) => entry[side])) } : [])),
    [...entries],
  );
}

/** Each rule as it will stand beside the settings that are there. Several rules may share one list of layers. */
function placedRules(project: Project, present: Settings, rules: readonly ConvertedRule[]): ConvertedRule[] {
  const shared = new Set<LayerSetting>();
  let layers = present.layers ?? [];
  return rules.map((rule) => {
    if ('left' in rule) return rule;
    const [first] = rule.settings.layers ?? [];
    if (first && layers.includes(first)) return rule;
    const own = first && shared.has(first) ? { ...rule.settings, layers: [] } : rule.settings;
    const settings = besideLayers(project, { ...present, layers }, own);
    if (first) shared.add(first);
    if (settings.layers?.length) layers = settings.layers;
    // The bans of one lint rule, or of shared layers, go by the name of the whole.
    const isShared =
      first && rules.some((each) => each !== rule && 'settings' in each && each.settings.layers?.[0] === first);
    const name = reasonOf(isShared || /^\S*no-restricted-/.test(rule.name) ? rule.name.split(' ')[0] : rule.name);
    const forbid = (settings.forbid ?? []).map((entry) => (entry.why ? entry : { ...entry, ...name }));
    return { ...rule, settings: { ...settings, forbid } };
  });
}

/** What some rules add to the settings that are there. */
function settingsOf(present: Settings, rules: readonly ConvertedRule[]): Settings {
  const all = rules.flatMap((rule) => ('left' in rule ? [] : rule.settings));
  const { forbid = [], layers = [], ...rest } = joinSettings(all);
  const known = new Set(present.forbid?.map((entry) => JSON.stringify(entry)));
  // Of two rules that became one of ours, the stricter level holds.
  const errors = [present, ...all]
    .flatMap((each) => Object.entries(each.rules ?? {}))
    .filter(([, level]) => level === 'error');
  return joinSettings([
    { ...rest, layers: unique(layers) },
    { forbid: folded(forbid).filter((entry) => !known.has(JSON.stringify(entry))), rules: Object.fromEntries(errors) },
  ]);
}

function bansFiles(project: Project, { layers, forbid = [] }: Settings): boolean {
  const code = project.sources().filter((file) => !project.layout.isTest(file));
  return (
    layers !== undefined ||
    forbid.some(
      ({ to }) => to.some((each) => each.startsWith('tag:')) || matching(code, to.map(withoutCaptures)).length > 0,
    )
  );
}

/** The owner's rules in every file that holds some, or only in `from`, which must then guard something. */
export function convertOwnerRules(project: Project, present: ConfigFragment, from?: string): Conversion {
  if (from !== undefined && project.view.kind(from) !== 'file') throw new UserError(`${from} is not a file.`);
  const files = outermostFirst(project.files()).filter(
    (file) => !project.layout.isTest(folderOf(file).concat('/x')) || otherTools.finds(project, file),
  );
  const found =
    from === undefined
      ? SOURCES.flatMap((source) =>
          files.filter((file) => source.finds(project, file)).map((file) => ({ source, file })),
        )
      : sourcesOf(project, from).map((source) => ({ source, file: from }));
  const result: Conversion = { proposed: present, outcomes: [], described: [] };
  for (const { source, file } of found) {
    const live = read(project, source, file, from !== undefined).map((rule) => settled(project, rule));
    const rules = placedRules(project, result.proposed.settings, live);
    const settings = settingsOf(result.proposed.settings, rules);
    result.outcomes.push(...rules.map((rule) => outcomeOf(file, rule)));
    result.proposed = joinFragments(result.proposed, commented(settings, `From ${file}.`));
    if (!source.isPartial && bansFiles(project, settings))
      result.described.push(project.resolver.manifests.nearest(folderOf(file))?.folder ?? '');
  }
  const outcomes = uniqueBy(result.outcomes, (each) => JSON.stringify(each));
  if (
    from !== undefined &&
    outcomes.every(({ status, detail }) => status === 'dropped' || detail.startsWith('exceptions'))
  ) {
    const reasons = outcomes.map(({ name, detail }) => `\n  ${name}: ${detail}`).join('');
    throw new UserError(`${from} has no rule on imports that can be carried over, so nothing was written.${reasons}`);
  }
  const settings = withNeededExceptions(project, result.proposed.settings);
  return { ...result, proposed: { ...result.proposed, settings }, outcomes };
}

function read(project: Project, source: RuleSource, file: string, mustRead: boolean): ConvertedRule[] {
  try {
    return source.convert(project, file);
  } catch (error) {
    if (!isUserError(error) && !(error instanceof Inexact)) throw error;
    if (mustRead) throw new UserError(error.message);
    return [left('its rules', error.message)];
  }
}
