import { remember } from '../collections.js';
import type { Config, Layer } from '../config/config.js';
import { GlobSet, isExclusion } from '../paths/glob-set.js';
import { Glob, normalizePattern, splitPath, type GlobMatch } from '../paths/glob.js';
import { isOutside } from '../paths/paths.js';

export interface Domain {
  name: string;
  folder: string;
}

export interface LayerMatch extends GlobMatch {
  layer: Layer;
  pattern: string;
}

/** Places paths in layers and domains. It needs no file, so it serves planned files and any language. */
export class Layout {
  private readonly layers: { layer: Layer; patterns: GlobSet }[];
  private readonly tests: GlobSet;
  private readonly domainFolders: { marker: Glob; names: number | undefined }[];
  private readonly notDomains: GlobSet;
  private readonly publicFiles: GlobSet | undefined;
  private readonly matches = new Map<string, LayerMatch | undefined>();
  private readonly testPaths = new Map<string, boolean>();
  private readonly domains = new Map<string, Domain | undefined>();

  constructor(private readonly config: Config) {
    this.layers = config.layers.map((layer) => ({ layer, patterns: new GlobSet(layer.files) }));
    this.tests = new GlobSet(config.tests);
    const folders = config.domains?.folders ?? [];
    this.notDomains = new GlobSet(folders.filter(isExclusion).map((folder) => folder.slice(1)));
    this.domainFolders = folders.filter((folder) => !isExclusion(folder)).map(compileDomainFolder);
    this.publicFiles = config.domains?.public && new GlobSet(config.domains.public);
  }

  isTest(path: string): boolean {
    return remember(this.testPaths, path, () => this.tests.matches(path));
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
    return remember(this.matches, path, () => {
      if (isOutside(path)) return undefined;
      const names = splitPath(path);
      const innermost = this.config.layerMatch === 'innermost';
      let best: LayerMatch | undefined;
      for (const { layer, patterns } of this.layers) {
        for (const glob of patterns.includes) {
          const match = glob.match(names, innermost);
          if (!match || patterns.leavesOut(names)) continue;
          const candidate = { literals: match.literals, depth: match.depth, layer, pattern: glob.pattern };
          if (!best || outranks(candidate, best, innermost)) best = candidate;
        }
      }
      return best;
    });
  }

  mayImport(from: Layer, to: Layer, typeOnly: boolean): boolean {
    return from === to || from.mayImport.includes(to.name) || (typeOnly && from.mayImportTypes.includes(to.name));
  }

  /** The outermost domain folder that holds a file. */
  domainOf(path: string): Domain | undefined {
    if (this.domainFolders.length === 0) return undefined;
    return remember(this.domains, path.slice(0, Math.max(0, path.lastIndexOf('/'))), (folder) => {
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

  /** Whether another domain may import this file. */
  isPublic(path: string): boolean {
    const domain = this.domainOf(path);
    return !domain || !this.publicFiles || this.publicFiles.matches(path.slice(domain.folder.length + 1));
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
