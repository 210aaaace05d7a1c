import { isExclusion } from '../paths/glob-set.js';
import { isRecord } from '../records.js';
import { suggestion } from '../text/wording.js';
import type { Layer, WithOrigin } from './config.js';
import { below, type Mistake } from './mistakes.js';
import type { ConfigPart } from './parts.js';
import type { LayerEntry } from './sections/layers.js';

type UnorderedLayer = WithOrigin<LayerEntry> & Pick<Layer, 'files' | 'ownPatterns'>;

/**
 * A list that names only inherited layers, in their order, amends them: its files are added and its other keys win.
 * Any other list replaces them, though a layer of the same name that gives no files keeps the inherited ones.
 */
export function mergeLayers(parts: readonly ConfigPart[], mistakes: Mistake[]): Layer[] {
  let layers: UnorderedLayer[] = [];
  for (const { settings, origin } of parts) {
    if (!settings.layers) continue;
    const listed = settings.layers.flatMap((entry, index) =>
      isRecord(entry) && entry.name !== undefined
        ? [withPatterns({ ...entry, origin: below(origin, 'layers', index) })]
        : [],
    );
    for (const [index, { name, origin: place }] of listed.entries()) {
      const isRepeat = listed.findIndex((other) => other.name === name) < index;
      if (isRepeat) mistakes.push({ origin: below(place, 'name'), message: `the layer "${name}" is declared twice.` });
    }
    layers = amends(layers, listed)
      ? layers.map((base) => amend(base, listed))
      : listed.map((each) => inherit(each, layers));
  }
  return layers.map((layer, level) => finish(layer, level, layers, mistakes));
}

function withPatterns(entry: WithOrigin<LayerEntry>): UnorderedLayer {
  const files = entry.files ?? [];
  const written = entry.origin.isPreset
    ? []
    : files.map((pattern, at) => ({ pattern, origin: below(entry.origin, 'files', at) }));
  return { ...entry, files, ownPatterns: written.filter(({ pattern }) => !isExclusion(pattern)) };
}

function amends(inherited: readonly UnorderedLayer[], listed: readonly UnorderedLayer[]): boolean {
  const levels = listed.map(({ name }) => inherited.findIndex((base) => base.name === name));
  return (
    levels.length > 0 && !listed[0]?.origin.isPreset && levels.every((level, at) => level > (levels[at - 1] ?? -1))
  );
}

function amend(base: UnorderedLayer, listed: readonly UnorderedLayer[]): UnorderedLayer {
  const own = listed.find(({ name }) => name === base.name);
  if (!own) return base;
  return {
    ...base,
    ...own,
    files: [...base.files, ...own.files],
    ownPatterns: [...base.ownPatterns, ...own.ownPatterns],
  };
}

function inherit(own: UnorderedLayer, inherited: readonly UnorderedLayer[]): UnorderedLayer {
  const base = own.files.length === 0 ? inherited.find(({ name }) => name === own.name) : undefined;
  return base ? { ...own, files: base.files, ownPatterns: base.ownPatterns } : own;
}

function finish(layer: UnorderedLayer, level: number, all: readonly UnorderedLayer[], mistakes: Mistake[]): Layer {
  const names = all.map(({ name }) => name);
  const isExplained = mistakes.some(
    ({ origin }) =>
      origin.source === layer.origin.source && layer.origin.path.every((key, at) => origin.path[at] === key),
  );
  if (layer.files.every(isExclusion) && !isExplained) {
    mistakes.push({
      origin: below(layer.origin, 'files'),
      message: `the layer "${layer.name}" needs at least one pattern.`,
    });
  }
  for (const key of ['mayImport', 'mayImportTypes'] as const) {
    for (const [index, name] of (layer[key] ?? []).entries()) {
      if (names.includes(name)) continue;
      mistakes.push({
        origin: below(layer.origin, key, index),
        message: `"${name}" is not a layer. ${suggestion(name, names)}`,
      });
    }
  }
  const mayImport = (layer.mayImport ?? names.slice(0, level)).filter((name) => name !== layer.name);
  return { ...layer, level, mayImport, mayImportTypes: layer.mayImportTypes ?? [] };
}
