import {
  applyExceptions,
  childPath,
  extensionOf,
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
  const sortOf = (file: string): string => selectors.map((selector) => Number(selector.hasFile(file))).join('');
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

/** Whether the verdict refuses every import from some files to some others for a `forbid` entry. */
function isForbidden(project: Project, from: readonly string[], to: readonly string[], typeOnly: boolean): boolean {
  const active = project.config.rules.get('forbidden-imports');
  if (!active || from.length === 0 || to.length === 0) return false;
  const imports = from.flatMap((file) => to.map((path) => ({ file, to: { path }, typeOnly })));
  const files = [...from, ...to].map((path) => ({ path, text: '' }));
  const after = project.withChange({ files, imports }, { keepConfig: true });
  const found = applyExceptions(after, runRules(after, { rules: [active], files: [...from], whole: false })).kept;
  const refused = found.filter(({ severity }) => severity === 'error').map(({ file, target }) => `${file}\0${target}`);
  return unique(refused).length >= imports.length;
}

const knownLayers = (): Map<string, Layer> => new Map();

/** A layer with only the imports that the verdict allows it, or one of its files: `forbid` can close what its place opens. */
export function effectiveLayer(project: Project, layer: Layer, file?: string): Layer {
  if (project.config.forbid.length === 0) return layer;
  return remember(project.memo(knownLayers), `${layer.name}\0${file}`, () => {
    const samplesOf = (other: Layer | undefined): string[] => (other && project.memo(samplesByLayer).get(other)) ?? [];
    const from = file === undefined ? samplesOf(layer) : [file];
    const isOpen = (name: string, typeOnly: boolean): boolean =>
      !isForbidden(project, from, samplesOf(project.layout.layerNamed(name)), typeOnly);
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
