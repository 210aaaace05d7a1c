import { compareText, groupBy, remember } from '../collections.js';
import { withoutScriptExtension } from '../paths/file-kinds.js';
import type { Violation } from './violation.js';

/** A known violation, by identity and without a position. The baseline stores these. */
export interface LedgerEntry {
  rule: string;
  /** Absent when `members` is the identity. */
  file?: string | undefined;
  key?: string | undefined;
  /** How often it occurs; 1 when absent. */
  count?: number | undefined;
  size?: number | undefined;
  members?: readonly string[] | undefined;
}

function keyOf({ key, target, project }: Violation): string | undefined {
  if (key !== undefined || target === undefined) return key;
  // Generated code has its exact name only after a build.
  const isGenerated = project.fileSet.gitignore.coversFile(target);
  return isGenerated ? withoutScriptExtension(target).replace(/\/index$/, '') : target;
}

export function identityOf({ rule, file, key, members }: LedgerEntry): string {
  return members ? `${members[0]}\0${rule}\0\0${members.join('\0')}` : `${file}\0${rule}\0${key ?? ''}`;
}

export function entryOf(violation: Violation): LedgerEntry {
  const { rule, file, size, members } = violation;
  return members ? { rule, members } : { rule, file, key: keyOf(violation), size };
}

/** Sorted, with equal identities folded into a count. */
export function toLedger(violations: readonly Violation[]): LedgerEntry[] {
  return [...groupBy(violations.map(entryOf), identityOf)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, same]) => {
      const first = same[0] as LedgerEntry;
      const size =
        first.size === undefined ? undefined : same.reduce((most, each) => Math.max(most, each.size ?? 0), 0);
      return { ...first, size, count: same.length > 1 ? same.length : undefined };
    });
}

/** The entries as they would read after files have moved (old path to new). */
export function renameInLedger(entries: readonly LedgerEntry[], moves: ReadonlyMap<string, string>): LedgerEntry[] {
  const rename = (path: string): string => moves.get(path) ?? path;
  return entries.map((entry) =>
    entry.members
      ? { ...entry, members: entry.members.map(rename).sort() }
      : { ...entry, file: entry.file && rename(entry.file), key: entry.key && rename(entry.key) },
  );
}

export interface LedgerMatch {
  /** Violations that no entry accounts for. */
  fresh: Violation[];
  known: Violation[];
  /** Entries, or the part of their count, that no violation used. */
  unused: LedgerEntry[];
}

/** Each entry accounts for `count` violations of its identity, earlier ones first, unless they have grown. */
export function matchLedger(violations: readonly Violation[], entries: readonly LedgerEntry[]): LedgerMatch {
  if (entries.length === 0) return { fresh: [...violations], known: [], unused: [] };
  const single = new Map(entries.filter(({ members }) => !members).map((entry) => [identityOf(entry), entry]));
  const groups = entries.filter(({ members }) => members);
  const memberSets = new Map<LedgerEntry, Set<string>>();
  const uses = new Map<LedgerEntry, number>();
  const grown = new Set<LedgerEntry>();
  const accountsFor = (violation: Violation): boolean => {
    const { members, rule, size = 0 } = violation;
    const holds = (group: LedgerEntry, member: string): boolean =>
      remember(memberSets, group, () => new Set(group.members)).has(member);
    const related = members
      ? groups.filter((group) => group.rule === rule && members.some((member) => holds(group, member)))
      : [single.get(identityOf(entryOf(violation)))].filter((entry) => entry !== undefined);
    const entry = related.find((each) =>
      members
        ? members.every((member) => holds(each, member))
        : (uses.get(each) ?? 0) < (each.count ?? 1) && size <= (each.size ?? Infinity),
    );
    if (entry) uses.set(entry, (uses.get(entry) ?? 0) + 1);
    else for (const each of related) grown.add(each);
    return entry !== undefined;
  };
  const match: LedgerMatch = { fresh: [], known: [], unused: [] };
  for (const violation of violations) (accountsFor(violation) ? match.known : match.fresh).push(violation);
  for (const entry of [...single.values(), ...groups]) {
    const left = (entry.count ?? 1) - (uses.get(entry) ?? 0);
    if (left > 0 && !grown.has(entry)) match.unused.push({ ...entry, count: left > 1 ? left : undefined });
  }
  return match;
}
