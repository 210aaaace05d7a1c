import type * as Yaml from 'yaml';
import {
  childPath,
  errorMessage,
  expandBraces,
  folderOf,
  globMistake,
  GlobSet,
  isOutside,
  isRecord,
  joinPath,
  listIfPossible,
  loadLibrary,
  readIfPossible,
  remember,
  stringsIn,
  type FileView,
  type SettingsFiles,
} from '../../../engine/index.js';
import type { Manifest, Manifests } from './manifests.js';

/** Finds the packages whose source is in the project, from what is declared and not from what is installed. */
export class Workspaces {
  private readonly members = new Map<string, ReadonlyMap<string, Manifest>>();

  constructor(
    private readonly view: FileView,
    private readonly manifests: Manifests,
    private readonly settings: SettingsFiles,
  ) {}

  /** The project's own package that a name stands for, as seen from a folder. */
  find(folder: string, name: string): Manifest | undefined {
    const self = this.manifests.nearest(folder);
    const declaring = this.manifests.declaring(folder, name);
    if (self?.name === name && !self.dependencies.has(name)) return self;
    const range = declaring?.dependencies.get(name) ?? '';
    const linked = /^(?:(?:file|link|portal):|(?:workspace:)?(?=\.))(.+)$/.exec(range)?.[1];
    if (declaring && linked !== undefined) {
      const target = joinPath(declaring.folder, linked.replaceAll('\\', '/'));
      return isOutside(target) ? undefined : this.manifests.at(target);
    }
    if (/^(?!workspace:|catalog:)[a-z+]+:/.test(range)) return undefined;
    const realName = /^workspace:(@?[^@]+)@/.exec(range)?.[1] ?? name;
    for (let each = folder; ; each = folderOf(each)) {
      const member = this.declaredIn(each).get(realName);
      if (member) return isOtherMajor(range, member) ? undefined : member;
      if (each === '') return undefined;
    }
  }

  /** The members of the workspace that a folder is the root of, by package name. */
  declaredIn(root: string): ReadonlyMap<string, Manifest> {
    return remember(this.members, root, () => {
      const patterns = this.patternsOf(root).filter((pattern) => globMistake(pattern) === undefined);
      if (patterns.length === 0) return NO_MEMBERS;
      const set = new GlobSet(patterns.map((pattern) => `${pattern.replace(/\/+$/, '')}/package.json`));
      const folders = set.includes
        .flatMap(({ pattern }) => expandBraces(pattern))
        .flatMap((pattern) => this.expand(root, pattern.split('/')));
      const found = folders
        .filter((folder) => set.matches(childPath(folder, 'package.json').slice(root === '' ? 0 : root.length + 1)))
        .sort()
        .flatMap((folder) => this.manifests.at(folder) ?? []);
      const all = [...found.reverse(), this.manifests.at(root)];
      return new Map(
        all.flatMap((manifest) => (manifest?.name === undefined ? [] : [[manifest.name, manifest] as const])),
      );
    });
  }

  private patternsOf(root: string): string[] {
    const workspaces = this.manifests.at(root)?.json.workspaces;
    const lerna = childPath(root, 'lerna.json');
    return [
      ...stringsIn(isRecord(workspaces) ? workspaces.packages : workspaces),
      ...(this.view.kind(lerna) ? stringsIn(this.settings.read(lerna)?.packages) : []),
      ...this.pnpmPatterns(childPath(root, 'pnpm-workspace.yaml')),
    ];
  }

  private pnpmPatterns(file: string): string[] {
    const text = this.view.kind(file) ? readIfPossible(this.view, file) : undefined;
    if (!text?.includes('packages')) return [];
    try {
      return (
        plainPackageList(text) ??
        stringsIn((loadLibrary<typeof Yaml>('yaml').parse(text) as { packages?: unknown }).packages)
      );
    } catch (error) {
      const message = `${file}: not valid YAML: ${errorMessage(error).split('\n')[0]}`;
      this.settings.note({
        file,
        message,
        fix: 'Repair the file: workspace packages cannot be found without it.',
        isError: true,
      });
      return [];
    }
  }

  /** The folders that a pattern could match, reading only along its way. */
  expand(folder: string, segments: readonly string[]): string[] {
    const [segment, ...rest] = segments;
    if (segment === undefined || rest.length === 0) return [folder];
    if (!/[*?[(]/.test(segment)) return segment === '..' ? [] : this.expand(childPath(folder, segment), rest);
    const children = [...(listIfPossible(this.view, folder) ?? [])]
      .filter(([name, kind]) => kind === 'folder' && name !== 'node_modules' && !name.startsWith('.'))
      .map(([name]) => childPath(folder, name));
    if (segment !== '**') return children.flatMap((child) => this.expand(child, rest));
    return [...this.expand(folder, rest), ...children.flatMap((child) => this.expand(child, segments))];
  }
}

const NO_MEMBERS: ReadonlyMap<string, Manifest> = new Map();

/** The usual block list, read without loading a YAML parser on every hook call. Anything else gives undefined. */
function plainPackageList(text: string): string[] | undefined {
  const block = /^packages:[ \t]*\r?\n((?:(?:[ \t#-].*)?(?:\r?\n|$(?![^])))*)/m.exec(text)?.[1];
  const lines = block?.split(/\r?\n/).filter((line) => !/^\s*(?:#|$)/.test(line));
  const items = lines?.map((line) => /^\s*- +(?:'([^']*)'|"([^"\\]*)"|([\w.][^\s#:]*))\s*(?:\s#.*)?$/.exec(line));
  return items?.every(Boolean) ? items.map((item) => item?.[1] ?? item?.[2] ?? item?.[3] ?? '') : undefined;
}

/** A package manager takes a package from the registry when the workspace's version cannot satisfy the range. */
function isOtherMajor(range: string, member: Manifest): boolean {
  const wanted = /^[\^~]?(\d+)[\w.+-]*$/.exec(range)?.[1];
  const version = String(member.json.version);
  return wanted !== undefined && !version.startsWith('0.0.0') && wanted !== (/^\d+/.exec(version)?.[0] ?? wanted);
}
