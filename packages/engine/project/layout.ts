import { toArray } from '../collections.js';
import type { ConfigData, Layer } from '../config/config.js';
import { GlobSet, isExclusion } from '../paths/glob-set.js';
import { inNormalForm, matchName, type FolderMatch } from '../paths/glob.js';
import { folderOf, isOutside, nameOf } from '../paths/paths.js';
import type { FileView } from '../view/file-view.js';
import { DomainBlock, type Crossing, type Domain } from './domains.js';
import { tagPatternOf, Tags } from './tags.js';

export interface LayerMatch {
  layer: Layer;
  pattern: string;
  /** The number of literal segments in the pattern. */
  literals: number;
  /** The index of the path segment that the last of them matched, or -1. */
  depth: number;
}

/** A pattern that can match in some folder. */
interface Candidate extends Pick<LayerMatch, 'layer' | 'pattern'> {
  patterns: GlobSet;
  match: FolderMatch;
}

interface Place {
  isTest: boolean;
  /** None for a test. */
  match: LayerMatch | undefined;
}

/** Places paths in layers and domains. It needs no file's text, so it serves planned files and any language. */
export class Layout {
  readonly domainBlocks: readonly DomainBlock[];
  readonly tags: Tags | undefined;
  /** The config's entries that select by tag, with any "!". */
  readonly tagEntries: readonly string[];
  private readonly layers: { layer: Layer; patterns: GlobSet }[];
  private readonly tests: GlobSet;
  private readonly places = new Map<string, Place>();
  private readonly candidates = new Map<string, Candidate[]>();
  private latest: Place | undefined;
  private readonly owners = new WeakMap<Domain, DomainBlock>();

  /** Only tags and sealed domains look at the view. */
  constructor(
    private readonly config: ConfigData,
    view?: FileView,
  ) {
    this.layers = config.layers.map((layer) => ({ layer, patterns: new GlobSet(layer.files) }));
    this.tests = new GlobSet(config.tests);
    this.domainBlocks = config.domainBlocks.map((entry) => new DomainBlock(entry, view));
    const selections = [
      ...config.layers.map(({ files }) => files),
      ...config.forbid.flatMap(({ from, to }) => [from, to]),
    ];
    this.tagEntries = selections.flat().filter((entry) => /^!?tag:/.test(entry));
    this.tags = view && new Tags(view);
  }

  /** Whether it can place a path differently once other files have changed. */
  get restsOnFiles(): boolean {
    return this.tagEntries.length > 0 || this.domainBlocks.some(({ entry }) => entry.sealed);
  }

  isTest(path: string): boolean {
    return this.placeOf(path).isTest;
  }

  /** A test is in no layer. */
  layerOf(path: string): Layer | undefined {
    return this.placeOf(path).match?.layer;
  }

  layerNamed(name: string): Layer | undefined {
    return this.config.layers.find((layer) => layer.name === name);
  }

  /** The pattern that places a path, whether or not it is a test. */
  matchOf(path: string): LayerMatch | undefined {
    const { isTest, match } = this.placeOf(path);
    return isTest ? this.bestMatch(path) : match;
  }

  private placeOf(path: string): Place {
    let place = this.places.get(path);
    if (place) return place;
    const isTest = this.tests.matches(path);
    const match = isTest ? undefined : this.bestMatch(path);
    // Files come in sorted order, and most are placed like the one before.
    const { latest } = this;
    place = latest?.isTest === isTest && isSameMatch(latest.match, match) ? latest : { isTest, match };
    this.places.set(path, (this.latest = place));
    return place;
  }

  private bestMatch(path: string): LayerMatch | undefined {
    const innermost = this.config.layerMatch === 'innermost';
    const candidates = isOutside(path) ? [] : this.candidatesIn(folderOf(path));
    const name = candidates.length > 0 ? inNormalForm(nameOf(path)) : '';
    let best: LayerMatch | undefined;
    for (const { layer, patterns, pattern, match } of candidates) {
      const depth = matchName(match, name, innermost);
      if (depth === undefined || patterns.leavesOut(path)) continue;
      const candidate = { literals: match.literals, depth, layer, pattern };
      if (!best || outranks(candidate, best, innermost)) best = candidate;
    }
    return best;
  }

  private candidatesIn(folder: string): readonly Candidate[] {
    let candidates = this.candidates.get(folder);
    if (candidates) return candidates;
    this.candidates.set(folder, (candidates = []));
    const normal = inNormalForm(folder);
    for (const { layer, patterns } of this.layers) {
      if (
        this.tagEntries.length > 0 &&
        layer.files.some((entry) => isExclusion(entry) && this.tagMatch(entry.slice(1), folder).length > 0)
      )
        continue;
      for (const glob of patterns.includes) {
        const { pattern } = glob;
        const matches =
          tagPatternOf(pattern) === undefined
            ? glob.inFolder(normal, this.config.layerMatch === 'innermost')
            : this.tagMatch(pattern, folder);
        for (const match of matches) candidates.push({ layer, patterns, pattern, match });
      }
    }
    return candidates;
  }

  /** A tag ranks like the path of its project. */
  private tagMatch(entry: string, folder: string): FolderMatch[] {
    const pattern = tagPatternOf(entry);
    if (pattern === undefined || !this.tags?.has(folder, pattern)) return [];
    const literals = this.tags.projectOf(folder)?.folder.split('/').filter(Boolean).length ?? 0;
    return [{ literals, all: literals - 1, byName: undefined }];
  }

  mayImport(from: Layer, to: Layer, typeOnly: boolean): boolean {
    return from === to || from.mayImport.includes(to.name) || (typeOnly && from.mayImportTypes.includes(to.name));
  }

  /** The domains that hold a file: the outermost of each block, in the config's order. */
  domainsOf(path: string): Domain[] {
    return this.domainBlocks.flatMap((block) => {
      const [domain] = block.domainsOf(path);
      if (domain) this.owners.set(domain, block);
      return domain ?? [];
    });
  }

  /** The first of them, which reports group the file by. */
  domainOf(path: string): Domain | undefined {
    return this.domainBlocks.length === 0 ? undefined : this.domainsOf(path)[0];
  }

  /** The block that declares a domain. */
  blockOf(domain: Domain): DomainBlock | undefined {
    return this.owners.get(domain) ?? this.domainBlocks[0];
  }

  /** Why the domains refuse an import, if they do. */
  crossing(importer: string, target: string): Crossing | undefined {
    for (const block of this.domainBlocks) {
      const crossing = block.crossing(importer, target);
      if (!crossing) continue;
      for (const domain of [crossing.to, crossing.from ?? crossing.to]) this.owners.set(domain, block);
      return crossing;
    }
    return undefined;
  }

  isSameDomain(a: Domain, b: Domain): boolean {
    return this.blockOf(a) === this.blockOf(b) && (this.blockOf(a)?.isSame(a, b) ?? false);
  }

  areSiblings(a: Domain, b: Domain): boolean {
    return this.blockOf(a) === this.blockOf(b) && (this.blockOf(a)?.areSiblings(a, b) ?? false);
  }

  /** Whether every other domain, or the given one, may import this file. */
  isPublic(path: string, from?: Domain): boolean {
    const blocks = from ? toArray(this.blockOf(from)) : this.domainBlocks;
    return blocks.every((block) => block.domainsOf(path).every((domain) => block.isPublic(path, domain, from)));
  }

  domainMayImport(from: Domain, to: Domain): boolean {
    return this.blockOf(from) !== this.blockOf(to) || (this.blockOf(from)?.mayImport(from.name, to.name) ?? true);
  }
}

function isSameMatch(a: LayerMatch | undefined, b: LayerMatch | undefined): boolean {
  return a?.layer === b?.layer && a?.pattern === b?.pattern && a?.depth === b?.depth && a?.literals === b?.literals;
}

function outranks(a: LayerMatch, b: LayerMatch, innermost: boolean): boolean {
  if (a.literals !== b.literals) return a.literals > b.literals;
  if (a.depth !== b.depth) return innermost ? a.depth > b.depth : a.depth < b.depth;
  const fixedText = ({ pattern }: LayerMatch): number => pattern.replace(/\{[^}]*\}|[*/]/g, '').length;
  return fixedText(a) > fixedText(b);
}
