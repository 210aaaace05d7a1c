import { isRecord, toArray, toRecord, type Config, type DataEdit, type Layer } from '../../engine/index.js';

/** A change to the config, said in terms of its meaning. */
export type Amendment =
  | { kind: 'layer-files'; layer: string; pattern: string }
  | { kind: 'layer-fix'; layer: string; text: string }
  | { kind: 'forbid'; index: number; key: 'fix' | 'severity'; value: string }
  | { kind: 'raise'; rule: string };

/** A list that names only inherited layers amends them, provided that it keeps their order. */
function newLayerEntry(config: Config, listed: readonly unknown[], layer: Layer, keys: object): DataEdit {
  const isLower = (entry: unknown): boolean =>
    config.layers.some(({ name, level }) => isRecord(entry) && entry.name === name && level < layer.level);
  return { path: ['layers', listed.filter(isLower).length], value: { name: layer.name, ...keys }, insert: true };
}

function layerEdits(
  config: Config,
  listed: readonly unknown[],
  amendment: Extract<Amendment, { layer: string }>,
): DataEdit[] {
  const layer = config.layers.find(({ name }) => name === amendment.layer);
  if (!layer) return [];
  const at = listed.findIndex((entry) => isRecord(entry) && entry.name === layer.name);
  const entry = listed[at];
  if (amendment.kind === 'layer-fix') {
    const value = amendment.text;
    return [at < 0 ? newLayerEntry(config, listed, layer, { fix: value }) : { path: ['layers', at, 'fix'], value }];
  }
  const { pattern } = amendment;
  if (!isRecord(entry)) return [newLayerEntry(config, listed, layer, { files: [pattern] })];
  const path = ['layers', at, 'files'];
  // In a list that replaces the inherited layers, an entry's first pattern would drop the inherited ones.
  const withInherited = { path, value: [...layer.files, pattern] };
  if (Array.isArray(entry.files))
    return [{ path: [...path, entry.files.length], value: pattern, insert: true }, withInherited];
  return [{ path, value: [...toArray(entry.files), pattern] }, withInherited];
}

/** The edits to the project's own config that may make an amendment, the smallest first. */
export function editsFor(config: Config, written: unknown, amendment: Amendment): DataEdit[] {
  const { layers, rules } = toRecord(written);
  if (amendment.kind === 'forbid')
    return [{ path: ['forbid', amendment.index, amendment.key], value: amendment.value }];
  if (amendment.kind !== 'raise') return layerEdits(config, toArray(layers), amendment);
  const hasOptions = isRecord(rules) && Array.isArray(rules[amendment.rule]);
  return [{ path: ['rules', amendment.rule, ...(hasOptions ? [0] : [])], value: 'error' }];
}
