import {
  childPath,
  hasFile,
  isOutside,
  isRecord,
  parentFolder,
  remember,
  type FileView,
  type SettingsFiles,
} from '../../../engine/index.js';

/** One package.json. */
export interface Manifest {
  folder: string;
  name: string | undefined;
  json: Record<string, unknown>;
  /** The version range of every dependency, of any kind. */
  dependencies: ReadonlyMap<string, string>;
}

const DEPENDENCY_FIELDS = ['peerDependencies', 'optionalDependencies', 'devDependencies', 'dependencies'];

export class Manifests {
  private readonly byFolder = new Map<string, Manifest | undefined>();
  private readonly chains = new Map<string, readonly Manifest[]>();

  constructor(
    private readonly view: FileView,
    private readonly settings: SettingsFiles,
  ) {}

  at(folder: string): Manifest | undefined {
    return remember(this.byFolder, folder, () => {
      const json = hasFile(this.view, folder, 'package.json')
        ? this.settings.read(childPath(folder, 'package.json'))
        : undefined;
      if (!json) return undefined;
      const ranges = DEPENDENCY_FIELDS.flatMap((field) => (isRecord(json[field]) ? Object.entries(json[field]) : []));
      const dependencies = new Map(ranges.map(([name, range]) => [name, String(range)]));
      return { folder, name: typeof json.name === 'string' ? json.name : undefined, json, dependencies };
    });
  }

  /** The manifests of a folder and of all above it, nearest first. Those above the project root count too. */
  above(folder: string): readonly Manifest[] {
    return (
      this.chains.get(folder) ??
      remember(this.chains, folder, () => {
        const parent = parentFolder(this.view, folder);
        const outer = parent === undefined ? [] : this.above(parent);
        const own = this.at(folder);
        return own ? [own, ...outer] : outer;
      })
    );
  }

  /** The package of the project that a folder belongs to. */
  nearest(folder: string): Manifest | undefined {
    const [manifest] = this.above(folder);
    return manifest && !isOutside(manifest.folder) ? manifest : undefined;
  }

  /** The nearest manifest that depends on a package. */
  declaring(folder: string, name: string): Manifest | undefined {
    return this.above(folder).find(({ dependencies }) => dependencies.has(name));
  }

  /** Where a package is installed for a folder, before links are followed. */
  installed(folder: string, name: string): string | undefined {
    for (let each: string | undefined = folder; each !== undefined; each = parentFolder(this.view, each)) {
      const modules = childPath(each, 'node_modules');
      if (this.view.kind(modules) === 'folder' && this.view.kind(`${modules}/${name}`)) return `${modules}/${name}`;
    }
    return undefined;
  }
}
