import { updateBaseline } from '../../changes/index.js';
import {
  BASELINE_FILE,
  checkProject,
  loadConfig,
  OverlayView,
  Snapshot,
  suggestion,
  UserError,
  type BaselineEntry,
  type Preset,
  type Project,
  type Violation,
} from '../../engine/index.js';
import { draftAliases } from './aliases.js';
import { caveatsOf } from './caveats.js';
import { EMPTY_DRAFT, joinDrafts, type ConfigDraft } from './config-draft.js';
import { configText } from './config-text.js';
import { convertCruiserConfig, type Conversion } from './cruiser/convert.js';
import { draftIgnores } from './ignores.js';
import { inferLayout } from './infer/layers.js';
import { divide } from './infer/parts.js';
import { draftFromPreset, recognisePreset } from './known-layout.js';
import { draftLinterSettings } from './linter-settings.js';
import { surveyOf, withSettings, type Survey } from './survey.js';

export const CONFIG_FILE = 'harness-verify.config.jsonc';

export interface InitOptions {
  /** Use this layout, whether or not it is recognised. */
  preset?: string | undefined;
  /** Infer the layers even where a preset fits. */
  infer?: boolean | undefined;
  /** The project path of a dependency-cruiser config to convert. */
  from?: string | undefined;
  /** The project path to write the config to. */
  file?: string | undefined;
}

/** All that `init` would write, and what it found. */
export interface InitPlan {
  file: string;
  text: string;
  draft: ConfigDraft;
  conversion: Conversion | undefined;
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
  const aliases = draftAliases(bare);
  const resolved = aliases.settings.aliases ? withSettings(bare, aliases.settings) : bare;
  const ground = joinDrafts(draftIgnores(resolved), aliases);
  const survey = surveyOf(ground.settings.ignore ? withSettings(bare, ground.settings) : resolved);
  if (survey.sources.length === 0 && options.preset === undefined) {
    throw new UserError(
      `${bare.root} has no source file to learn from. Choose a layout with --preset, or a folder with --root.`,
    );
  }
  const conversion = from === undefined ? undefined : convertCruiserConfig(survey.project, from);
  const draft = joinDrafts(
    draftLinterSettings(survey.project),
    conversion?.draft ?? joinDrafts(draftLayout(survey, options), cruiserHint(bare)),
    ground,
  );
  const isInstalled =
    bare.view.kind('node_modules/harness-verify') ?? bare.resolver.manifests.at('')?.dependencies.get('harness-verify');
  const text = configText(draft, isInstalled ? './node_modules/harness-verify/schema.json' : undefined);
  const project = withConfigFile(bare, file, text);
  if (survey.sources.length === 0)
    return { file, text, draft, conversion, survey: surveyOf(project), baseline: [], remaining: [] };
  const baseline = bare.view.kind(BASELINE_FILE) ? undefined : updateBaseline(project).entries;
  const { violations, notices } = checkProject(project, { rules: baseline ? [] : undefined });
  const remaining = [...(baseline ? [] : violations), ...notices];
  const explained = joinDrafts(draft, noted(...caveatsOf(survey, baseline ?? [])));
  return { file, text, draft: explained, conversion, survey: surveyOf(project), baseline, remaining };
}

function draftLayout(survey: Survey, { preset: id, infer }: InitOptions): ConfigDraft {
  const division = divide(survey);
  if (id !== undefined) return draftFromPreset(survey, division, layoutNamed(survey.project, id));
  const { preset, notes } = infer ? { preset: undefined, notes: [] } : recognisePreset(survey, division);
  if (!preset) return joinDrafts(noted(...notes), inferLayout(survey, division));
  const reason = `Recognised the ${preset.id} layout: the folders have its names, and most imports follow its order.`;
  return joinDrafts(noted(reason), draftFromPreset(survey, division, preset));
}

function cruiserHint(project: Project): ConfigDraft {
  const file = project.files().find((each) => /^\.dependency-cruiser\.(?:[cm]?[jt]s|json)$/.test(each));
  return file === undefined ? EMPTY_DRAFT : noted(`To convert the rules of ${file} instead: init --from ${file}`);
}

function noted(...notes: string[]): ConfigDraft {
  return { ...EMPTY_DRAFT, notes };
}

function layoutNamed(project: Project, id: string): Preset {
  const layouts = project.catalog.presets.filter(
    (each) => withSettings(project, { extends: [each.id] }).config.layers.length > 0,
  );
  const preset = layouts.find((each) => each.id === id);
  if (preset) return preset;
  throw new UserError(
    `There is no layout preset "${id}". ${suggestion(
      id,
      layouts.map((each) => each.id),
    )}`,
  );
}

/** Loads the very text that will be written, so that the baseline is the one that `check` needs. */
function withConfigFile(project: Project, file: string, text: string): Project {
  const { catalog } = project;
  const view = new OverlayView(project.view, new Map([[file, text]]));
  const base = { project, changed: new Set([file]), planned: [] };
  return new Snapshot({ view, catalog, config: loadConfig(view, catalog, file), base });
}
