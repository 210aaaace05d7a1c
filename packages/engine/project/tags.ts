import { remember } from '../collections.js';
import { SettingsFiles, stringsIn, type SetupNote } from '../language/settings-files.js';
import { matchesName } from '../paths/glob.js';
import { childPath, folderOf, isOutside, nameOf } from '../paths/paths.js';
import { isRecord } from '../records.js';
import { hasFile, type FileView } from '../view/file-view.js';

const TAG = 'tag:';

/** The pattern in an entry such as "tag:scope:*". Undefined for any other entry. */
export function tagPatternOf(entry: string): string | undefined {
  return entry.startsWith(TAG) ? entry.slice(TAG.length) : undefined;
}

export function mayHoldTags(path: string): boolean {
  return nameOf(path) === 'project.json' || nameOf(path) === 'package.json';
}

export interface TaggedProject {
  folder: string;
  tags: readonly string[];
}

/** The Nx projects: each folder with a project.json, or with a package.json that has a name or an `nx` key. */
export class Tags {
  private readonly settings: SettingsFiles;
  private readonly projects = new Map<string, TaggedProject | undefined>();

  constructor(private readonly view: FileView) {
    this.settings = new SettingsFiles(view);
  }

  /** The nearest one that holds a folder. */
  projectOf(folder: string): TaggedProject | undefined {
    return remember(this.projects, folder, () => {
      if (isOutside(folder)) return undefined;
      const [own, manifest] = ['project.json', 'package.json'].map((name) =>
        hasFile(this.view, folder, name) ? this.settings.read(childPath(folder, name)) : undefined,
      );
      if (!own && !manifest?.name && !manifest?.nx) return folder === '' ? undefined : this.projectOf(folderOf(folder));
      return { folder, tags: [own, manifest?.nx].flatMap((each) => (isRecord(each) ? stringsIn(each.tags) : [])) };
    });
  }

  has(folder: string, pattern: string): boolean {
    return this.projectOf(folder)?.tags.some((tag) => matchesName(pattern, tag)) ?? false;
  }

  /** What is wrong with the files that were read. */
  get notes(): Iterable<SetupNote> {
    return this.settings.notes.values();
  }
}
