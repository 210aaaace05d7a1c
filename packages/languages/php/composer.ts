import {
  childPath,
  entryNames,
  isOutside,
  isRecord,
  joinPath,
  matchesName,
  remember,
  SettingsFiles,
  stringsIn,
  toArray,
  toRecord,
  type FileView,
} from '../../engine/index.js';
import { foldersUpFrom } from '../common/folders.js';

/** A namespace prefix and a folder that holds its classes. */
export interface Mapping {
  prefix: string;
  folder: string;
  /** PSR-0 repeats the prefix in the path, and takes "_" in a class's own name for a folder. */
  isPsr0: boolean;
}

export interface ComposerPackage {
  name: string;
  folder: string;
  mappings: Mapping[];
  /** Files and folders whose classes are found by reading them. */
  classmap: string[];
  /** The files that are always loaded. */
  files: string[];
  requires: string[];
  /** The folders of its path repositories. */
  repositories: string[];
}

function recordAt(data: unknown, key: string): Record<string, unknown> {
  return toRecord(toRecord(data)[key]);
}

/** Reads the composer.json files of one snapshot. */
export class Composer {
  readonly settings: SettingsFiles;
  private readonly packages = new Map<string, ComposerPackage | undefined>();
  private readonly visible = new Map<string, ComposerPackage[]>();

  constructor(private readonly view: FileView) {
    this.settings = new SettingsFiles(view);
  }

  /** The packages whose classes a folder's files can load: those around it, nearest first, and their path repositories. */
  visibleFrom(folder: string): ComposerPackage[] {
    return remember(this.visible, folder, () => {
      const found = new Set(foldersUpFrom(folder).flatMap((each) => this.at(each) ?? []));
      for (const { repositories } of found)
        for (const linked of repositories.flatMap((each) => this.at(each) ?? [])) found.add(linked);
      return [...found];
    });
  }

  private at(folder: string): ComposerPackage | undefined {
    return remember(this.packages, folder, () => {
      const json = isOutside(folder) ? undefined : this.settings.read(childPath(folder, 'composer.json'));
      if (!json) return undefined;
      const sections = [recordAt(json, 'autoload'), recordAt(json, 'autoload-dev')];
      const paths = (value: unknown): string[] => stringsIn(value).flatMap((path) => this.expand(folder, path));
      const mappings = (standard: string): Mapping[] =>
        sections
          .flatMap((section) => Object.entries(recordAt(section, standard)))
          .flatMap(([prefix, folders]) =>
            paths(folders).map((each) => ({
              prefix: prefix.replace(/^\\/, ''),
              folder: each,
              isPsr0: standard === 'psr-0',
            })),
          );
      const repositories = isRecord(json.repositories) ? Object.values(json.repositories) : toArray(json.repositories);
      const merged = stringsIn(recordAt(json.extra, 'merge-plugin').include).map((path) =>
        path.replace(/\/?composer\.json$/, ''),
      );
      return {
        name: stringsIn(json.name)[0] ?? '',
        folder,
        mappings: [...mappings('psr-4'), ...mappings('psr-0')],
        classmap: sections.flatMap(({ classmap }) => paths(classmap)),
        files: sections.flatMap(({ files }) => paths(files)),
        requires: Object.keys({ ...recordAt(json, 'require'), ...recordAt(json, 'require-dev') }),
        repositories: paths([
          ...repositories.filter(isRecord).flatMap(({ type, url }) => (type === 'path' ? [url] : [])),
          ...merged,
        ]),
      };
    });
  }

  /** The paths that one with "*" in its segments stands for. */
  private expand(folder: string, written: string): string[] {
    const step = (paths: string[], segment: string): string[] => {
      if (!segment.includes('*')) return paths.map((path) => joinPath(path, segment));
      return paths.flatMap((path) =>
        entryNames(this.view, path)
          .filter((name) => matchesName(segment, name))
          .sort()
          .map((name) => childPath(path, name)),
      );
    };
    return written.split(/[/\\]/).reduce(step, [folder]);
  }
}

/** Where a mapping puts a class. Undefined for a class that it does not cover. */
export function pathBy({ prefix, folder, isPsr0 }: Mapping, name: string): string | undefined {
  if (!name.startsWith(prefix)) return undefined;
  const rest = isPsr0 ? name.replace(/[^\\]+$/, (own) => own.replaceAll('_', '/')) : name.slice(prefix.length);
  return `${joinPath(folder, rest.replaceAll('\\', '/'))}.php`;
}
