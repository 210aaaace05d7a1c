import { remember } from '../collections.js';
import type { ConfigData, Layer } from '../config/config.js';
import { GlobSet, isExclusion } from '../paths/glob-set.js';
import { Glob, inNormalForm, matchName, normalizePattern, type FolderMatch } from '../paths/glob.js';
import { folderOf, isOutside, nameOf } from '../paths/paths.js';

export interface Domain {
  name: string;
  folder: string;
}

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

/** Places paths in layers and domains. It needs no file, so it serves planned files and any language. */
export class Layout {
  private readonly layers: { layer: Layer; patterns: GlobSet }[];
  private readonly tests: GlobSet;
  private readonly domainFolders: { marker: Glob; names: number | undefined }[];
  private readonly notDomains: GlobSet;
  private readonly publicFiles: GlobSet | undefined;
  private readonly siblingFiles: GlobSet | undefined;
  private readonly matches = new Map<string, LayerMatch | null>();
  private readonly candidates = new Map<string, Candidate[]>();
  private readonly testPaths = new Map<string, boolean>();
  private readonly domains = new Map<string, Domain | undefined>();

  constructor(private readonly config: ConfigData) {
    this.layers = config.layers.map((layer) => ({ layer, patterns: new GlobSet(layer.files) }));
    this.tests = new GlobSet(config.tests);
    const folders = config.domains?.folders ?? [];
    this.notDomains = new GlobSet(folders.filter(isExclusion).map((folder) => folder.slice(1)));
    this.domainFolders = folders.filter((folder) => !isExclusion(folder)).map(compileDomainFolder);
    this.publicFiles = config.domains?.public && new GlobSet(config.domains.public);
    this.siblingFiles = config.domains?.publicToSiblings && new GlobSet(config.domains.publicToSiblings);
  }

  isTest(path: string): boolean {
    if (this.config.tests.length === 0) return false;
    let isTest = this.testPaths.get(path);
    if (isTest === undefined) this.testPaths.set(path, (isTest = this.tests.matches(path)));
    return isTest;
  }

  /** A test is in no layer. */
  layerOf(path: string): Layer | undefined {
    return this.isTest(path) ? undefined : this.matchOf(path)?.layer;
  }

  layerNamed(name: string): Layer | undefined {
    return this.config.layers.find((layer) => layer.name === name);
  }

  /** The pattern that places a path, whether or not it is a test. */
  matchOf(path: string): LayerMatch | undefined {
    const known = this.matches.get(path);
    if (known !== undefined) return known ?? undefined;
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
    this.matches.set(path, best ?? null);
    return best;
  }

  private candidatesIn(folder: string): readonly Candidate[] {
    let candidates = this.candidates.get(folder);
    if (candidates) return candidates;
    this.candidates.set(folder, (candidates = []));
    const normal = inNormalForm(folder);
    for (const { layer, patterns } of this.layers) {
      for (const glob of patterns.includes) {
        for (const match of glob.inFolder(normal, this.config.layerMatch === 'innermost')) {
          candidates.push({ layer, patterns, pattern: glob.pattern, match });
        }
      }
    }
    return candidates;
  }

  mayImport(from: Layer, to: Layer, typeOnly: boolean): boolean {
    return from === to || from.mayImport.includes(to.name) || (typeOnly && from.mayImportTypes.includes(to.name));
  }

  /** The outermost domain folder that holds a file. */
  domainOf(path: string): Domain | undefined {
    if (this.domainFolders.length === 0) return undefined;
    return remember(this.domains, folderOf(path), (folder) => {
      const names = folder === '' ? [] : folder.split('/');
      for (let length = 1; length <= names.length; length++) {
        const candidate = names.slice(0, length).join('/');
        const found = this.domainFolders.find(({ marker }) => marker.matches(`${candidate}/\0`));
        if (found && !this.notDomains.matches(`${candidate}/\0`)) {
          return { name: names[length - 1 - (found.names ?? 0)] ?? '', folder: candidate };
        }
      }
      return undefined;
    });
  }

  /** Folders of one name are one domain, as in client/users and server/users, unless siblings are told apart. */
  isSameDomain(a: Domain, b: Domain): boolean {
    return this.siblingFiles ? a.folder === b.folder : a.name === b.name;
  }

  /** Whether `publicToSiblings` decides between two domains. */
  areSiblings(a: Domain, b: Domain): boolean {
    return this.siblingFiles !== undefined && folderOf(a.folder) === folderOf(b.folder);
  }

  /** Whether another domain, or the given one, may import this file. */
  isPublic(path: string, from?: Domain): boolean {
    const domain = this.domainOf(path);
    const visible = domain && from && this.areSiblings(from, domain) ? this.siblingFiles : this.publicFiles;
    return !domain || !visible || visible.matches(path.slice(domain.folder.length + 1));
  }

  domainMayImport(from: Domain, to: Domain): boolean {
    const { mayImport = {} } = this.config.domains ?? {};
    return (
      from.name === to.name ||
      !Object.hasOwn(mayImport, from.name) ||
      (mayImport[from.name]?.includes(to.name) ?? false)
    );
  }
}

/** `names` counts the segments after the domain's own, as in "packages/<domain>/src". */
function compileDomainFolder(written: string): { marker: Glob; names: number | undefined } {
  const pattern = normalizePattern(written.replace(/[/\\](?:\*\*)?$/, ''));
  const after = pattern.split('<domain>')[1];
  return { marker: new Glob(`${pattern.replace('<domain>', '*')}/\0*`), names: after?.match(/\//g)?.length };
}

function outranks(a: LayerMatch, b: LayerMatch, innermost: boolean): boolean {
  if (a.literals !== b.literals) return a.literals > b.literals;
  if (a.depth !== b.depth) return innermost ? a.depth > b.depth : a.depth < b.depth;
  const fixedText = ({ pattern }: LayerMatch): number => pattern.replace(/\{[^}]*\}|[*/]/g, '').length;
  return fixedText(a) > fixedText(b);
}
