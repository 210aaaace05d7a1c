import {
  applyExceptions,
  childPath,
  extensionOf,
  folderOf,
  forbidFor,
  GlobSet,
  groupBy,
  isCode,
  remember,
  runRules,
  Selector,
  unique,
  type Layer,
  type Project,
} from '../../engine/index.js';

/** For each layer, a file of each sort that the `forbid` entries tell apart, among those it has and those it could get. */
function samplesByLayer(project: Project): Map<Layer, string[]> {
  const { config, layout } = project;
  const selectors = config.forbid
    .flatMap(({ from, to }) => [from, to])
    .map((entries) => new Selector(project, entries));
  // What an entry with captures selects depends on the importer, so there every folder is a sort of its own.
  const hasCaptures = config.forbid.some((entry) => forbidFor(entry, '') !== entry);
  const sortOf = (file: string): string =>
    selectors.map((selector) => Number(selector.hasFile(file))).join('') + (hasCaptures ? folderOf(file) : '');
  const present = groupBy(project.files().filter(isCode), (file) => layout.layerOf(file));
  return new Map(
    config.layers.map((layer) => {
      const own = present.get(layer) ?? [];
      const name = `new-file${extensionOf(own[0] ?? 'a.ts')}`;
      const planned = new GlobSet(layer.files).includes
        .flatMap(({ base, pattern }) => [base, pattern.replace(/\/\*\*.*$/, '').replaceAll('*', 'any')])
        .map((folder) => childPath(folder, name))
        .filter((path) => layout.layerOf(path) === layer);
      return [layer, [...groupBy([...own, ...planned], sortOf).values()].flatMap((files) => files.slice(0, 1))];
    }),
  );
}

/** Whether the verdict refuses a file every import of some others for a `forbid` entry. */
function isForbidden(project: Project, file: string, targets: readonly string[], typeOnly: boolean): boolean {
  const active = project.config.rules.get('forbidden-imports');
  if (!active || targets.length === 0) return false;
  const imports = targets.map((path) => ({ file, to: { path }, typeOnly }));
  const files = [file, ...targets].map((path) => ({ path, text: '' }));
  const after = project.withChange({ files, imports }, { keepConfig: true });
  const found = applyExceptions(after, runRules(after, { rules: [active], files: [file], whole: false })).kept;
  return targets.every((path) => found.some(({ severity, target }) => severity === 'error' && target === path));
}

const knownLayers = (): Map<string, Layer> => new Map();

/** A layer with only the imports that the verdict allows it, or one of its files: `forbid` can close what its place opens. */
export function effectiveLayer(project: Project, layer: Layer, file?: string): Layer {
  if (project.config.forbid.length === 0) return layer;
  return remember(project.memo(knownLayers), `${layer.name}\0${file}`, () => {
    const samplesOf = (other: Layer | undefined): string[] => (other && project.memo(samplesByLayer).get(other)) ?? [];
    const from = file === undefined ? samplesOf(layer) : [file];
    const isOpen = (name: string, typeOnly: boolean): boolean =>
      from.length === 0 ||
      !from.every((each) => isForbidden(project, each, samplesOf(project.layout.layerNamed(name)), typeOnly));
    const mayImport = layer.mayImport.filter((name) => isOpen(name, false));
    const others = unique([...layer.mayImport, ...layer.mayImportTypes]).filter((name) => !mayImport.includes(name));
    return { ...layer, mayImport, mayImportTypes: others.filter((name) => isOpen(name, true)) };
  });
}

/** The names of the other layers of which a layer may import nothing, not even types. */
export function closedLayers({ config }: Project, { name, mayImport, mayImportTypes }: Layer): string[] {
  return config.layers
    .map((other) => other.name)
    .filter((other) => ![name, ...mayImport, ...mayImportTypes].includes(other));
}
