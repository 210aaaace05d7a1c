import { compareText, groupBy, unique } from '../collections.js';
import type { Violation } from './violation.js';

/** A known violation, by identity and without a position. The baseline stores these. */
export interface BaselineEntry {
  rule: string;
  /** Absent when `members` is the identity. */
  file?: string | undefined;
  key?: string | undefined;
  /** How often it occurs; 1 when absent. */
  count?: number | undefined;
  size?: number | undefined;
  members?: readonly string[] | undefined;
}

function keyOf({ file, key, target, project }: Violation): string | undefined {
  if (key !== undefined || target === undefined) return key;
  const { languages } = project.catalog;
  // Which file stands for a package changes as files come and go.
  const group = languages.of(target) === languages.of(file) ? languages.of(file)?.packageOf?.(target) : undefined;
  if (group !== undefined) return group || '.';
  // Generated code has its exact name only after a build.
  const isGenerated = project.fileSet.gitignore.coversFile(target);
  return isGenerated ? ((languages.of(file) ?? languages.script).moduleOf?.(target) ?? target) : target;
}

export function identityOf({ rule, file, key, members }: BaselineEntry): string {
  const parts = members ? [members[0], rule, '', ...members] : [file, rule, key];
  // File systems differ in how they spell an accented name.
  return parts.join('\0').normalize('NFC');
}

function membership(rule: string, file: string): string {
  return identityOf({ rule, file });
}

export function entryOf(violation: Violation): BaselineEntry {
  const { rule, file, size, members } = violation;
  return members ? { rule, members } : { rule, file, key: keyOf(violation), size };
}

/** Sorted, with equal identities folded into a count. */
export function toBaselineEntries(violations: readonly Violation[]): BaselineEntry[] {
  return [...groupBy(violations.map(entryOf), identityOf)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, same]) => {
      const first = same[0] as BaselineEntry;
      const size =
        first.size === undefined ? undefined : same.reduce((most, each) => Math.max(most, each.size ?? 0), 0);
      return { ...first, size, count: same.length > 1 ? same.length : undefined };
    });
}

/** The entries as they would read after files have moved (old path to new). */
export function renameInBaseline(
  entries: readonly BaselineEntry[],
  moves: ReadonlyMap<string, string>,
): BaselineEntry[] {
  const rename = (path: string): string => moves.get(path) ?? path;
  return entries.map((entry) =>
    entry.members
      ? { ...entry, members: entry.members.map(rename).sort() }
      : { ...entry, file: entry.file && rename(entry.file), key: entry.key && rename(entry.key) },
  );
}

export interface BaselineMatch {
  /** Violations that no entry accounts for. */
  fresh: Violation[];
  known: Violation[];
  /** Entries, or the part of their count or of their members, that no violation used. */
  unused: BaselineEntry[];
}

/** Finds the entries that share a member with a group of files. */
function groupIndex(entries: readonly BaselineEntry[]): (rule: string, members: readonly string[]) => BaselineEntry[] {
  const memberships = entries.flatMap((entry) => (entry.members ?? []).map((member) => ({ entry, member })));
  const index = groupBy(memberships, ({ entry, member }) => membership(entry.rule, member));
  return (rule, members) =>
    unique(members.flatMap((member) => index.get(membership(rule, member)) ?? []).map(({ entry }) => entry));
}

function sharedMembers({ rule, members: held = [] }: BaselineEntry, members: readonly string[]): string[] {
  const isHeld = new Set(held.map((member) => membership(rule, member)));
  return members.filter((member) => isHeld.has(membership(rule, member)));
}

function byIdentity(entries: readonly BaselineEntry[]): Map<string, BaselineEntry> {
  return new Map(entries.filter(({ members }) => !members).map((entry) => [identityOf(entry), entry]));
}

/** Each entry accounts for `count` violations of its identity, earlier ones first, unless they have grown. */
export function matchBaseline(violations: readonly Violation[], entries: readonly BaselineEntry[]): BaselineMatch {
  if (entries.length === 0) return { fresh: [...violations], known: [], unused: [] };
  const single = byIdentity(entries);
  const groupsAround = groupIndex(entries);
  const uses = new Map<BaselineEntry, number>();
  const grown = new Set<BaselineEntry>();
  const stillGrouped = new Set<string>();
  const accountsFor = (violation: Violation): boolean => {
    const { members, rule, size = 0 } = violation;
    if (members) {
      for (const member of members) stillGrouped.add(membership(rule, member));
      return groupsAround(rule, members).some((group) => sharedMembers(group, members).length === members.length);
    }
    const entry = single.get(identityOf(entryOf(violation)));
    if (!entry) return false;
    const used = uses.get(entry) ?? 0;
    const fits = used < (entry.count ?? 1) && size <= (entry.size ?? Infinity);
    if (fits) uses.set(entry, used + 1);
    else grown.add(entry);
    return fits;
  };
  const match: BaselineMatch = { fresh: [], known: [], unused: [] };
  for (const violation of violations) (accountsFor(violation) ? match.known : match.fresh).push(violation);
  for (const entry of single.values()) {
    const left = (entry.count ?? 1) - (uses.get(entry) ?? 0);
    if (left > 0 && !grown.has(entry)) match.unused.push({ ...entry, count: left > 1 ? left : undefined });
  }
  for (const { rule, members = [] } of entries) {
    const left = members.filter((member) => !stillGrouped.has(membership(rule, member)));
    if (left.length > 0) match.unused.push({ rule, members: left });
  }
  return match;
}

/** What both baselines allow: the identities that they share, with the smaller count and size, and the common members. */
export function intersectBaselines(
  present: readonly BaselineEntry[],
  accepted: readonly BaselineEntry[],
): BaselineEntry[] {
  const single = byIdentity(accepted);
  const groupsAround = groupIndex(accepted);
  return present.flatMap((entry): BaselineEntry[] => {
    const { rule, members } = entry;
    if (members) {
      const parts = groupsAround(rule, members).map((group) => sharedMembers(group, members));
      if (parts.some(({ length }) => length === members.length)) return [entry];
      return parts.filter(({ length }) => length > 1).map((part) => ({ rule, members: part }));
    }
    const old = single.get(identityOf(entry));
    if (!old) return [];
    const count = Math.min(entry.count ?? 1, old.count ?? 1);
    const size = entry.size === undefined ? undefined : Math.min(entry.size, old.size ?? Infinity);
    return [{ ...entry, count: count > 1 ? count : undefined, size }];
  });
}
