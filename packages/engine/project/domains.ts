import { remember } from '../collections.js';
import type { WithOrigin } from '../config/config.js';
import type { DomainsEntry } from '../config/sections/layers.js';
import { captureName } from '../paths/captures.js';
import { GlobSet, isExclusion } from '../paths/glob-set.js';
import { expandBraces, Glob, matchesName, normalizePattern } from '../paths/glob.js';
import { childPath, folderOf } from '../paths/paths.js';
import { entryNames, type FileView } from '../view/file-view.js';

export interface Domain {
  name: string;
  folder: string;
}

/** An import that a block of `domains` refuses. A sealed domain also refuses importers that are in no domain. */
export interface Crossing {
  block: DomainBlock;
  refusedBy: 'mayImport' | 'publicToSiblings' | 'public';
  from: Domain | undefined;
  to: Domain;
}

interface DomainFolder {
  marker: Glob;
  /** The segment that holds the name, and how many follow it, as in "packages/<domain>/src". */
  segment: string;
  after: number;
}

function compileFolder(written: string): DomainFolder {
  const pattern = normalizePattern(written.replace(/[/\\](?:\*\*)?$/, ''));
  const segments = pattern.split('/').reverse();
  const after = Math.max(
    0,
    segments.findIndex((each) => each.includes('<domain>')),
  );
  return { marker: new Glob(`${pattern.replace('<domain>', '*')}/\0*`), segment: segments[after] ?? '', after };
}

/** One block of `domains`. Each is judged by itself, so blocks may nest and overlap. */
export class DomainBlock {
  private readonly folders: DomainFolder[];
  private readonly notDomains: GlobSet;
  private readonly publicFiles: GlobSet | undefined;
  private readonly siblingFiles: GlobSet | undefined;
  private readonly chains = new Map<string, readonly Domain[]>();

  constructor(
    readonly entry: WithOrigin<DomainsEntry>,
    private readonly view: FileView | undefined,
  ) {
    const { folders = [], public: open, publicToSiblings } = entry;
    this.notDomains = new GlobSet(folders.filter(isExclusion).map((folder) => folder.slice(1)));
    this.folders = folders.filter((folder) => !isExclusion(folder)).map(compileFolder);
    this.publicFiles = open && new GlobSet(open);
    this.siblingFiles = publicToSiblings && new GlobSet(publicToSiblings);
  }

  /** The outermost domain that holds a file; in a sealed block, then those inside it. */
  domainsOf(path: string): readonly Domain[] {
    return remember(this.chains, folderOf(path), (folder) => {
      if (folder === '') return [];
      const outer = this.domainsOf(folder);
      const own = outer.length === 0 || this.entry.sealed ? this.domainAt(folder) : undefined;
      return own ? [...outer, own] : outer;
    });
  }

  /** Folders of one name are one domain, as in client/users and server/users, unless they are told apart by folder. */
  isSame(a: Domain, b: Domain): boolean {
    return this.siblingFiles || this.entry.sealed ? a.folder === b.folder : a.name === b.name;
  }

  /** Whether `publicToSiblings` decides between two domains. */
  areSiblings(a: Domain, b: Domain): boolean {
    return this.siblingFiles !== undefined && folderOf(a.folder) === folderOf(b.folder);
  }

  isPublic(path: string, domain: Domain, from?: Domain): boolean {
    const visible = from && this.areSiblings(from, domain) ? this.siblingFiles : this.publicFiles;
    return !visible || visible.matches(path.slice(domain.folder.length + 1));
  }

  /** The key of `mayImport` that holds for a domain, and the names that it lists. Undefined when any is allowed. */
  limitOf(name: string): { key: string; allowed: readonly string[] } | undefined {
    const { mayImport = {} } = this.entry;
    const key = [name, '*'].find((each) => Object.hasOwn(mayImport, each));
    return key === undefined ? undefined : { key, allowed: mayImport[key] ?? [] };
  }

  mayImport(from: string, to: string): boolean {
    return from === to || (this.limitOf(from)?.allowed.some((pattern) => matchesName(pattern, to)) ?? true);
  }

  crossing(importer: string, target: string): Crossing | undefined {
    const own = this.domainsOf(importer);
    if (own.length === 0 && !this.entry.sealed) return undefined;
    for (const [depth, to] of this.domainsOf(target).entries()) {
      const from = own[depth];
      if (from && this.isSame(from, to)) continue;
      if (from && !this.mayImport(from.name, to.name)) return { block: this, refusedBy: 'mayImport', from, to };
      const refusedBy = from && this.areSiblings(from, to) ? 'publicToSiblings' : 'public';
      if (!this.isPublic(target, to, from)) return { block: this, refusedBy, from, to };
    }
    return undefined;
  }

  private domainAt(folder: string): Domain | undefined {
    const found = this.folders.find(({ marker }) => marker.matches(`${folder}/\0`));
    if (!found || this.notDomains.matches(`${folder}/\0`)) return undefined;
    if (this.entry.sealed && !this.hasEntrance(folder)) return undefined;
    const whole = folder.split('/').at(-1 - found.after) ?? '';
    const parts = found.segment.includes('<domain>') ? expandBraces(found.segment) : [];
    return { name: parts.map((each) => captureName(each, whole)?.domain).find(Boolean) ?? whole, folder };
  }

  private hasEntrance(folder: string): boolean {
    const { view, publicFiles } = this;
    if (!view || !publicFiles) return false;
    const isThere = ({ base }: Glob): boolean => base !== '' && view.kind(childPath(folder, base)) !== undefined;
    return publicFiles.includes.some(isThere) || entryNames(view, folder).some((name) => publicFiles.matches(name));
  }
}
