import type { Catalog, Config, ConfigInput } from '../model.js';
import { isRecord } from '../records.js';
import type { FileView } from '../view/file-view.js';
import { readConfigFile, type DataFile } from './config-file.js';
import type { WithOrigin } from './config.js';
import { crossCheck } from './cross-checks.js';
import { mergeLayers } from './merge-layers.js';
import { activateRules, collectRules } from './merge-rules.js';
import { below, mistakesError, type Mistake } from './mistakes.js';
import { collectParts, presetAsFile, type ConfigPart } from './parts.js';
import { asGuess, recogniseLayout } from './recognise.js';
import type { Settings } from './schema.js';

/** Throws one `UserError` that lists every mistake. With no file, a layout preset is assumed. */
export function loadConfig(view: FileView, catalog: Catalog, file: string | undefined): Config {
  if (file !== undefined) return buildConfig(view, catalog, readConfigFile(view, file), { file });
  const fallback = catalog.presets.find(({ id }) => id === catalog.defaultLayout);
  const preset = recogniseLayout(view, catalog) ?? (fallback && asGuess(view, fallback));
  if (!preset) throw new Error(`The catalog has no preset "${catalog.defaultLayout}".`);
  return buildConfig(view, catalog, presetAsFile(preset), { assumed: preset.id });
}

/** A config from a value in memory, checked like a file. */
export function configFromValue(view: FileView, catalog: Catalog, value: ConfigInput): Config {
  const origin = { source: 'config', isPreset: false, path: [], lineOf: () => undefined };
  return buildConfig(view, catalog, { value, origin }, {});
}

function buildConfig(view: FileView, catalog: Catalog, first: DataFile, about: Partial<Config>): Config {
  const mistakes: Mistake[] = [];
  const parts = collectParts(view, catalog, first, mistakes);
  const last = Object.assign({}, ...parts.map(({ settings }) => settings)) as Settings;
  const origins = Object.fromEntries(
    parts.flatMap(({ settings, origin }) => Object.keys(settings).map((key) => [key, below(origin, key)])),
  ) as Config['origins'];
  const domainBlocks = mergeDomains(parts);
  const config: Config = {
    file: about.file,
    assumed: about.assumed,
    files: parts.flatMap(({ origin }) =>
      origin.isPreset || view.kind(origin.source) !== 'file' ? [] : [origin.source],
    ),
    ignore: parts.flatMap(({ settings }) => settings.ignore ?? []),
    tests: last.tests ?? catalog.languages.tests,
    aliases: Object.assign({}, ...parts.map(({ settings }) => settings.aliases)) as Config['aliases'],
    layers: mergeLayers(parts, mistakes),
    layerMatch: last.layerMatch ?? 'outermost',
    domainBlocks,
    domains: domainBlocks[0],
    forbid: entriesOf(parts, 'forbid'),
    protected: parts.flatMap(({ settings }) => settings.protected ?? []),
    exceptions: entriesOf(parts, 'exceptions'),
    rules: new Map(),
    knownRules: collectRules(catalog, parts, mistakes),
    surfaces: last.surfaces,
    features: last.features,
    gate: last.gate,
    trace: last.trace,
    origins,
  };
  config.rules = activateRules(config, parts, mistakes);
  mistakes.push(...crossCheck(config));
  if (mistakes.length > 0) throw mistakesError('The config', mistakes);
  return config;
}

function entriesOf<Key extends 'forbid' | 'exceptions'>(
  parts: readonly ConfigPart[],
  key: Key,
): WithOrigin<NonNullable<Settings[Key]>[number]>[] {
  return parts.flatMap(({ settings, origin }) =>
    (settings[key] ?? []).flatMap((entry, index) =>
      isRecord(entry) ? [{ ...entry, origin: below(origin, key, index) }] : [],
    ),
  );
}

/** Blocks that are written alone merge key by key into one. Those in lists add up. */
function mergeDomains(parts: readonly ConfigPart[]): Config['domainBlocks'] {
  const alone: Config['domainBlocks'] = [];
  const listed: Config['domainBlocks'] = [];
  for (const {
    settings: { domains },
    origin,
  } of parts) {
    if (Array.isArray(domains))
      listed.push(
        ...domains.flatMap((block, at) =>
          isRecord(block) ? [{ ...block, origin: below(origin, 'domains', at) }] : [],
        ),
      );
    else if (domains) alone[0] = { ...alone[0], ...domains, origin: below(origin, 'domains') };
  }
  return [...alone, ...listed];
}
