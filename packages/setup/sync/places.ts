import {
  expandBraces,
  folderOf,
  Glob,
  groupBy,
  isCode,
  isExclusion,
  normalizePattern,
  unique,
  type DomainBlock,
  type Layer,
  type Project,
} from '../../engine/index.js';

/** Past this many, a list of folders is worse than the pattern that it would replace. */
const MOST_FOLDERS = 40;

function codeByLayer(project: Project): Map<Layer | undefined, string[]> {
  return groupBy(project.files().filter(isCode), (file) => project.layout.layerOf(file));
}

function alternativesOf(patterns: readonly string[]): string[] {
  return patterns.filter((pattern) => !isExclusion(pattern)).flatMap((each) => expandBraces(normalizePattern(each)));
}

function inheritedPatterns({ files, ownPatterns }: Layer): string[] {
  return files.filter((file) => !ownPatterns.some(({ pattern }) => pattern === file));
}

/** For each layer, those of a preset's many spellings that the project uses. */
function spellingsInUse(project: Project): Map<Layer, string[]> {
  const spellings = (layer: Layer): string[] => {
    const byPattern = groupBy(
      project.memo(codeByLayer).get(layer) ?? [],
      (file) => project.layout.matchOf(file)?.pattern,
    );
    return inheritedPatterns(layer).flatMap((pattern) =>
      alternativesOf([pattern]).filter((alternative) => {
        const glob = new Glob(alternative);
        return byPattern.get(normalizePattern(pattern))?.some((file) => glob.matches(file));
      }),
    );
  };
  return new Map(project.config.layers.map((layer) => [layer, spellings(layer)]));
}

function hasNestedSource(project: Project): boolean {
  return project.files().some((file) => file.includes('/src/') && isCode(file) && project.layout.layerOf(file));
}

/** Where a layer lives. An empty layer of a preset is given a place beside the other layers. */
export function placesOf(project: Project, layer: Layer): string[] {
  const inUse = project.memo(spellingsInUse);
  const own = layer.ownPatterns.map(({ pattern }) => normalizePattern(pattern));
  let inherited = inUse.get(layer) ?? [];
  if (inherited.length + own.length === 0) {
    const parentOf = (pattern: string): string => folderOf(pattern.replace(/\/\*\*$/, ''));
    const siblings = groupBy([...inUse.values()].flat(), parentOf);
    const company = (pattern: string): number => siblings.get(parentOf(pattern))?.length ?? 0;
    inherited = alternativesOf(inheritedPatterns(layer))
      .sort((a, b) => company(b) - company(a))
      .slice(0, 1);
  }
  const shortened = (pattern: string): string =>
    pattern.startsWith('**/src/') && !project.memo(hasNestedSource) ? pattern.slice('**/'.length) : pattern;
  return unique([...inherited.map(shortened), ...own]);
}

/** Patterns as agents read them: no braces, no exclusions, and no folder in place of a glob. */
export function plainGlobs({ view }: Project, patterns: readonly string[]): string[] {
  const globs = alternativesOf(patterns).map((pattern) => {
    const last = pattern.slice(pattern.lastIndexOf('/') + 1);
    const kind = view.kind(pattern) ?? (/[*?]|.\.\w+$/.test(last) ? 'file' : 'folder');
    return kind === 'folder' ? `${pattern}/**` : pattern;
  });
  return unique(globs);
}

/** Agents know no precedence, so a pattern that also covers another layer's code gives way to the layer's folders. */
export function layerGlobs(project: Project, layer: Layer): string[] {
  const byLayer = project.memo(codeByLayer);
  const others = [...byLayer].flatMap(([each, files]) => (each === layer ? [] : files));
  const foreign = others.filter((file) => !project.layout.isTest(file));
  const globs = plainGlobs(project, placesOf(project, layer)).flatMap((pattern) => {
    const glob = new Glob(pattern);
    const intruders = pattern.endsWith('**') ? foreign.filter((file) => glob.matches(file)) : [];
    if (intruders.length === 0) return [pattern];
    const mixed = new Set(intruders.flatMap(foldersAbove));
    const folders = (byLayer.get(layer) ?? [])
      .filter((file) => glob.matches(file))
      .map((file) => {
        const pure = foldersAbove(file).find((folder) => !mixed.has(folder) && glob.matches(`${folder}/\0`));
        return pure === undefined ? `${folderOf(file)}/*`.replace(/^\//, '') : `${pure}/**`;
      });
    const narrowed = unique(folders);
    return narrowed.length === 0 || narrowed.length > MOST_FOLDERS ? [pattern] : narrowed;
  });
  return unique(globs);
}

/** Outermost first. */
function foldersAbove(file: string): string[] {
  const names = file.split('/').slice(0, -1);
  return names.map((_, at) => names.slice(0, at + 1).join('/'));
}

export interface DomainPlace {
  name: string;
  block: DomainBlock;
  folders: string[];
}

/** Each domain that has code, block by block. */
export function domainPlaces(project: Project): DomainPlace[] {
  const files = project.files().filter(isCode);
  return project.layout.domainBlocks.flatMap((block) => {
    const domains = files.flatMap((file) => block.domainsOf(file).slice(0, 1));
    return [...groupBy(domains, ({ name }) => name)].map(([name, same]) => ({
      name,
      block,
      folders: unique(same.map(({ folder }) => folder)),
    }));
  });
}
