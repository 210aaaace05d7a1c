import { updateBaseline } from '../../changes/index.js';
import {
  BASELINE_FILE,
  checkProject,
  loadConfig,
  OverlayView,
  Snapshot,
  UserError,
  type BaselineEntry,
  type Project,
  type Violation,
} from '../../engine/index.js';
import { proposeAliases } from './aliases.js';
import { caveatsOf } from './caveats.js';
import { commented, EMPTY_FRAGMENT, joinFragments, noted, type ConfigFragment } from './config-fragment.js';
import { configText } from './config-text.js';
import { proposeIgnores } from './ignores.js';
import { proposeLinterSettings } from './linter-settings.js';
import { proposeFeatureList, usesPrettier } from './project-tools.js';
import { proposeEvident } from './recognise/evident.js';
import { chosenPreset } from './recognise/presets.js';
import { proposeRuleLevels } from './rule-levels.js';
import { convertOwnerRules, type RuleOutcome } from './sources/owner-rules.js';
import { surveyOf, withSettings, type Survey } from './survey.js';

export const CONFIG_FILE = 'harness-verify.config.jsonc';

export interface InitOptions {
  /** Use this layout, whether or not it is recognised. */
  preset?: string | undefined;
  /** Write the layers out even where a preset fits. */
  infer?: boolean | undefined;
  /** The project path of the one file whose rules are converted. */
  from?: string | undefined;
  /** The reasons of the offers that the user has accepted. */
  accepted?: readonly string[] | undefined;
  /** The project path to write the config to. */
  file?: string | undefined;
}

/** All that `init` would write, and what it found. */
export interface InitPlan {
  file: string;
  text: string;
  proposed: ConfigFragment;
  /** What became of each of the owner's own rules. */
  outcomes: RuleOutcome[];
  /** The project under the new config. */
  survey: Survey;
  /** Undefined when the project has a baseline already, which is kept. */
  baseline: BaselineEntry[] | undefined;
  /** What `check` will still report. */
  remaining: Violation[];
}

/** `bare` is the project under an empty config. Nothing is written. */
export function planInit(bare: Project, options: InitOptions = {}): InitPlan {
  const { file = CONFIG_FILE, from } = options;
  const aliases = proposeAliases(bare);
  const resolved = aliases.settings.aliases ? withSettings(bare, aliases.settings) : bare;
  const ground = joinFragments(proposeIgnores(resolved), aliases);
  const survey = surveyOf(ground.settings.ignore ? withSettings(bare, ground.settings) : resolved);
  if (survey.sources.length === 0 && options.preset === undefined) {
    throw new UserError(
      `${bare.root} has no source file to learn from. Choose a layout with --preset, or a folder with --root.`,
    );
  }
  const chosen = options.preset === undefined ? EMPTY_FRAGMENT : chosenPreset(survey, options.preset);
  const { proposed: owners, outcomes, described } = convertOwnerRules(survey.project, chosen, from);
  const isOpen = from === undefined && options.preset === undefined;
  const known = joinFragments(owners, ground);
  const evident = isOpen
    ? proposeEvident(survey, { settings: known.settings, described, mayUsePreset: !options.infer })
    : EMPTY_FRAGMENT;
  const boundaries = joinFragments(known, withAccepted(evident, options.accepted ?? []));
  const levels = proposeRuleLevels(survey, boundaries.settings, {
    isDescribed: described.length > 0,
    isChosen: options.preset !== undefined,
  });
  const proposed = joinFragments(
    proposeLinterSettings(survey.project),
    boundaries,
    levels,
    proposeFeatureList(survey.project),
  );
  const isInstalled =
    bare.view.kind('node_modules/harness-verify') ?? bare.resolver.manifests.at('')?.dependencies.get('harness-verify');
  const schema = isInstalled ? './node_modules/harness-verify/schema.json' : undefined;
  const text = configText(proposed, { schema, usesPrettier: usesPrettier(bare) });
  const project = withConfigFile(bare, file, text);
  const plan = { file, text, proposed, outcomes, survey: surveyOf(project) };
  if (survey.sources.length === 0) return { ...plan, baseline: [], remaining: [] };
  const baseline = bare.view.kind(BASELINE_FILE) ? undefined : updateBaseline(project).entries;
  const { violations, notices } = checkProject(project, { rules: baseline ? [] : undefined });
  const remaining = [...(baseline ? [] : violations), ...notices];
  return {
    ...plan,
    proposed: joinFragments(proposed, noted(...caveatsOf(survey, baseline ?? []))),
    baseline,
    remaining,
  };
}

function withAccepted({ offers = [], ...proposed }: ConfigFragment, accepted: readonly string[]): ConfigFragment {
  const taken = offers.filter(({ reason }) => accepted.includes(reason));
  const open = offers.filter((offer) => !taken.includes(offer));
  return joinFragments(
    { ...proposed, offers: open },
    ...taken.map(({ reason, settings }) => commented(settings, reason)),
  );
}

/** Loads the very text that will be written, so that the baseline is the one that `check` needs. */
function withConfigFile(project: Project, file: string, text: string): Project {
  const { catalog } = project;
  const view = new OverlayView(project.view, new Map([[file, text]]));
  const base = { project, changed: new Set([file]), planned: [] };
  return new Snapshot({ view, catalog, config: loadConfig(view, catalog, file), base });
}
