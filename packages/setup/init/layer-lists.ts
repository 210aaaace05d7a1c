import { isExclusion, unique, type Project } from '../../engine/index.js';
import { joinSettings, type ForbidSetting, type LayerSetting, type Settings } from './config-fragment.js';
import { describeFiles, matching } from './file-selection.js';
import { layoutOf, reachable } from './survey.js';

/** Orders layers that each list what they may import, lowest first, and drops the lists that the order implies. */
export function ordered(layers: readonly LayerSetting[]): LayerSetting[] {
  const names = layers.map(({ name }) => name);
  const others = ({ name, mayImport = [] }: LayerSetting): string[] =>
    names.filter((each) => each !== name && mayImport.includes(each));
  // A layer reaches more than any that it imports, unless the two import each other.
  const next = new Map(layers.map((layer) => [layer.name, others(layer)]));
  const reach = ({ name }: LayerSetting): number => reachable([name], (each) => next.get(each) ?? []).size;
  const sorted = [...layers].sort((a, b) => reach(a) - reach(b) || others(a).length - others(b).length);
  return sorted.map((layer, at) => {
    const { name, files, mayImportTypes = [], why } = layer;
    const allowed = sorted.map((each) => each.name).filter((each) => others(layer).includes(each));
    const isImplied = allowed.length === at && sorted.slice(0, at).every((lower) => allowed.includes(lower.name));
    const types = mayImportTypes.filter((each) => names.includes(each) && each !== name && !allowed.includes(each));
    return {
      name,
      files,
      ...(isImplied ? {} : { mayImport: allowed }),
      ...(types.length > 0 ? { mayImportTypes: types } : {}),
      ...(why ? { why } : {}),
    };
  });
}

/** Adds exclusions until the layers hold the files that `layerOf` gives them, whatever our own precedence is. */
export function placed(
  project: Project,
  layers: readonly LayerSetting[],
  files: readonly string[],
  layerOf: (file: string) => string | undefined,
): LayerSetting[] {
  let result = [...layers];
  for (let round = 0; round < layers.length; round++) {
    const layout = layoutOf(project, { layers: result.map(({ name, files }) => ({ name, files })) });
    const misplaced = files.filter((file) => layout.layerOf(file)?.name !== layerOf(file));
    if (misplaced.length === 0) break;
    const faulty = new Set(misplaced.map((file) => layout.layerOf(file)?.name ?? layerOf(file)));
    result = result.map((layer) => {
      if (!faulty.has(layer.name)) return layer;
      const own = files.filter((file) => layerOf(file) === layer.name);
      const foreign = layers.flatMap((other) => (other.name === layer.name ? [] : other.files));
      return { ...layer, files: describeFiles(files, own, layer.files, foreign) };
    });
  }
  return result;
}

/** The same bans without layers, for files that other layers hold already and for a boundary that is only offered. */
export function withoutLayers(project: Project, settings: Settings): Settings {
  const { layers = [], forbid = [], ...rest } = settings;
  if (layers.length === 0) return settings;
  const files = project.files().filter((file) => !project.layout.isTest(file));
  const layout = layoutOf(project, { layers });
  const select = (names: readonly string[]): string[] => {
    const wanted = files.filter((file) => names.includes(layout.layerOf(file)?.name ?? ''));
    const patterns = (isNamed: boolean): string[] =>
      layers.filter(({ name }) => names.includes(name) === isNamed).flatMap((layer) => layer.files);
    return patterns(true).some((each) => each.startsWith('tag:'))
      ? patterns(true)
      : describeFiles(files, wanted, patterns(true), patterns(false));
  };
  const bans = layers.flatMap(({ name, mayImport, mayImportTypes = [], why }, at): ForbidSetting[] => {
    const open = [name, ...(mayImport ?? layers.slice(0, at).map((lower) => lower.name))];
    const closed = layers.map((layer) => layer.name).filter((each) => !open.includes(each));
    return [false, true].flatMap((allowTypes) => {
      const to = select(closed.filter((each) => mayImportTypes.includes(each) === allowTypes));
      const from = [...select([name]), '!tests'];
      return to.length === 0 || from.length === 1
        ? []
        : { from, to, ...(allowTypes ? { allowTypes } : {}), ...(why ? { why } : {}) };
    });
  });
  const spelled = (entries: readonly string[]): string[] =>
    unique(
      entries.flatMap((entry) => {
        const name = entry.replace(/^!/, '');
        if (!layers.some((layer) => layer.name === name)) return entry;
        if (!isExclusion(entry)) return select([name]);
        const own = files.filter((file) => layout.layerOf(file)?.name === name);
        const patterns = select([name]);
        return (patterns.some(isExclusion) ? describeFiles(files, own, []) : patterns).map((each) => `!${each}`);
      }),
    );
  return joinSettings([
    rest,
    { forbid: [...bans, ...forbid.map((entry) => ({ ...entry, from: spelled(entry.from), to: spelled(entry.to) }))] },
  ]);
}

/** `added` in a form that can stand beside `present`: a file has one layer, and a layer one name and one list. */
export function besideLayers(project: Project, present: Settings, added: Settings): Settings {
  const taken = present.layers?.length || present.extends?.length;
  return taken ? withoutLayers(project, added) : added;
}

/** Whether any of the files is selected by more than one list of patterns. */
export function overlap(files: readonly string[], lists: readonly (readonly string[])[]): boolean {
  const hits = lists.flatMap((patterns) => matching(files, patterns));
  return new Set(hits).size < hits.length;
}
