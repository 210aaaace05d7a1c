import { folderRuledBy } from '../config/search.js';
import type { Languages } from '../language/languages.js';
import { childPath, isWithin, nameOf } from '../paths/paths.js';
import type { DiskView } from '../view/disk-view.js';
import { listIfPossible } from '../view/file-view.js';
import { STATE_FOLDER } from '../view/write.js';
import { isInState, stateOf } from './file-state.js';

/** All that resolving some imports took from the disk, but for the text of the importers. */
export interface DiskRecord {
  /** Each folder with its stat ("" while unsettled) and its entries. */
  folders: [folder: string, stat: string, entries: string][];
  /** What links, and paths above the root, led to. */
  links: [path: string, leadsTo: string][];
  settings: [file: string, state: string][];
}

/** Plain files that have come and gone since a record was made. */
export interface Drift {
  added: string[];
  deleted: Set<string>;
  newFolders: string[];
}

const MOST_ADDED = 500;

function entriesOf(disk: DiskView, folder: string): string {
  const entries: string[] = [];
  for (const [name, kind] of listIfPossible(disk, folder) ?? [])
    if (name !== STATE_FOLDER) entries.push(`${kind}:${name}`);
  return entries.join('/');
}

function leadsTo(disk: DiskView, path: string): string {
  const kind = disk.kind(path);
  return kind === undefined ? '' : `${kind}:${disk.realPath(path)}`;
}

/** Adds what a view has looked at to earlier records that still hold, give or take a drift. */
export function recordDisk(
  disk: DiskView,
  settings: readonly string[],
  records: readonly (DiskRecord | undefined)[],
): DiskRecord {
  const earlier = records.filter((each) => each !== undefined);
  const earlierFolders = new Map(earlier.flatMap(({ folders }) => folders).map((each) => [each[0], each]));
  const folders = [...new Set([...earlierFolders.keys(), ...disk.listedFolders()])]
    .filter((folder) => !isWithin(STATE_FOLDER, folder))
    .map((folder): DiskRecord['folders'][number] => {
      const stat = disk.stat(folder);
      const known = earlierFolders.get(folder);
      return known && known[1] === stat?.id ? known : [folder, stat?.settled ? stat.id : '', entriesOf(disk, folder)];
    });
  const paths = (part: 'links' | 'settings', now: Iterable<string>): string[] => [
    ...new Set([...earlier.flatMap((each) => each[part]).map(([path]) => path), ...now]),
  ];
  return {
    folders,
    links: paths('links', disk.followedPaths()).map((path) => [path, leadsTo(disk, path)]),
    settings: paths('settings', settings).map((file) => [file, stateOf(disk, file)]),
  };
}

/** Undefined when more has changed than plain files coming and going. Only folders with a new stat are read. */
export function driftSince(
  { folders, links, settings }: DiskRecord,
  disk: DiskView,
  languages: Languages,
): Drift | undefined {
  if (settings.some(([file, state]) => !isInState(disk, file, state))) return undefined;
  if (links.some(([path, old]) => leadsTo(disk, path) !== old)) return undefined;
  const drift: Drift = { added: [], deleted: new Set(), newFolders: [] };
  for (const [folder, stat, entries] of folders) {
    if (disk.stat(folder)?.id === stat) continue;
    if (!compareFolder(disk, languages, folder, entries, drift)) return undefined;
  }
  return drift;
}

function compareFolder(
  disk: DiskView,
  languages: Languages,
  folder: string,
  oldEntries: string,
  drift: Drift,
): boolean {
  const before = new Set(oldEntries.split('/'));
  const now = new Set(entriesOf(disk, folder).split('/'));
  for (const entry of new Set([...before, ...now])) {
    if (entry === '' || (before.has(entry) && now.has(entry))) continue;
    const kind = entry.slice(0, entry.indexOf(':'));
    const path = childPath(folder, entry.slice(kind.length + 1));
    const steers = languages.mayBeSettingsFile(path) || folderRuledBy(path) !== undefined || nameOf(path) === '.git';
    if (steers || kind === 'link' || drift.added.length > MOST_ADDED) return false;
    if (kind === 'folder') {
      drift.newFolders.push(path);
      if (before.has(entry) || !compareFolder(disk, languages, path, '', drift)) return false;
    } else if (now.has(entry)) drift.added.push(path);
    else drift.deleted.add(path);
  }
  return true;
}
