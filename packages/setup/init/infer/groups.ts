import { folderOf, groupBy, nameOf, unique } from '../../../engine/index.js';
import { below, patternFor } from '../patterns.js';
import type { Survey } from '../survey.js';
import { LOOSE_KINDS } from './loose-files.js';
import type { Part } from './parts.js';
import { conventionalRank } from './roles.js';
import type { Slices } from './slices.js';
import { splitPart } from './split.js';
import { poolByName, type Unit } from './unit.js';

/** Parts whose layers stand together in the config: one package, or several that are built alike. */
export interface Group {
  name: string;
  parts: Part[];
  units: Unit[];
  slices: Slices[];
  /** False when the group is one layer. */
  isSplit: boolean;
}

const MOST_SPLIT = 3;
const FEWEST_FILES_TO_SPLIT = 15;
/** With more packages than this, a family of them shares a layer. */
const MANY_PACKAGES = 8;

export function groupParts(survey: Survey, parts: readonly Part[]): Group[] {
  const total = parts.reduce((sum, { files }) => sum + files.length, 0);
  const sizeOf = (group: Group): number => group.parts.reduce((sum, { files }) => sum + files.length, 0);
  const showsRoles = ({ units }: Group): boolean =>
    units.filter(({ name, rank }) => rank !== undefined && !LOOSE_KINDS.includes(name)).length >= 2;
  const isWorthSplitting = (group: Group): boolean =>
    sizeOf(group) >= total * (group.parts[0]?.isApp ? 0.15 : 0.4) &&
    (sizeOf(group) >= FEWEST_FILES_TO_SPLIT || showsRoles(group)) &&
    !isInCycle(survey, group);
  const candidates = splitGroups(survey, parts).sort((a, b) => sizeOf(b) - sizeOf(a));
  const split = [
    ...candidates.filter(({ name }) => name === '' || parts.length === 1),
    ...candidates
      .filter((group) => group.name !== '' && parts.length > 1 && isWorthSplitting(group))
      .slice(0, MOST_SPLIT),
  ];
  const whole = parts.filter((part) => !split.some((group) => group.parts.includes(part)));
  return [...split, ...wholeGroups(survey, whole)];
}

/** The layers of a package that is in a cycle with others would be scattered among theirs. */
function isInCycle(survey: Survey, { parts }: Group): boolean {
  const own = new Set(parts.flatMap(({ files }) => files));
  const used = [...own].flatMap((file) => survey.importsOf(file)).filter((file) => !own.has(file));
  return !parts[0]?.isApp && unique(used).some((file) => survey.importsOf(file).some((each) => own.has(each)));
}

function splitGroups(survey: Survey, parts: readonly Part[]): Group[] {
  const groups: Group[] = [];
  for (const part of parts) {
    const { units, slices } = splitPart(survey, part);
    const twin = groups.find((group) => areSiblingApps(group.parts[0] as Part, part) && areAlike(group.units, units));
    if (!twin) {
      groups.push({ name: nameOf(part.folder), parts: [part], units, slices, isSplit: true });
      continue;
    }
    twin.name = nameOf(folderOf(part.folder)) || 'apps';
    twin.parts.push(part);
    twin.units = poolByName([...twin.units, ...units]);
    twin.slices.push(...slices);
  }
  return groups;
}

function areSiblingApps(a: Part, b: Part): boolean {
  return [a, b].every(({ isApp, folder }) => isApp && folder !== '') && folderOf(a.folder) === folderOf(b.folder);
}

function areAlike(a: readonly Unit[], b: readonly Unit[]): boolean {
  const [first = [], second = []] = [a, b].map((units) =>
    units.map(({ name }) => name).filter((name) => !LOOSE_KINDS.includes(name)),
  );
  const shared = first.filter((name) => second.includes(name)).length;
  return shared >= 3 && shared / (first.length + second.length - shared) >= 0.6;
}

function wholeGroups(survey: Survey, parts: readonly Part[]): Group[] {
  const families = parts.length > MANY_PACKAGES ? familiesOf(survey, parts) : new Map<Part, string>();
  return [...groupBy(parts, (part) => families.get(part) ?? part)].map(([key, members]) => {
    const name = typeof key === 'string' ? key : nameOf(key.folder);
    const patterns = familyPatterns(survey, name, members);
    return {
      name,
      parts: members,
      units: [{ name, patterns, rank: conventionalRank(name) }],
      slices: [],
      isSplit: false,
    };
  });
}

/** One pattern where the family is all that it matches, so that the next member is covered too. */
function familyPatterns({ project }: Survey, family: string, members: readonly Part[]): string[] {
  const folders = members.map(({ folder }) => folder);
  const home = folderOf(folders[0] ?? '');
  const prefix = nameOf(home) === family ? '' : `${family}-`;
  const matched = [...(project.view.list(home) ?? [])].filter(
    ([name, kind]) => kind === 'folder' && name.startsWith(prefix),
  );
  const isWhole =
    folders.length > 1 && matched.length === folders.length && folders.every((each) => folderOf(each) === home);
  return isWhole ? [below(home, `${prefix}*/**`)] : folders.map(patternFor);
}

/** Packages in one folder (plugins/) or with one prefix (plugin-a), as far as only apps and their family use them. */
function familiesOf(survey: Survey, parts: readonly Part[]): Map<Part, string> {
  const familyOf = ({ folder }: Part): string | undefined => {
    const parent = nameOf(folderOf(folder));
    return /^(?:packages|libs|@.*|)$/.test(parent) ? /^[^-]+(?=-)/.exec(nameOf(folder))?.[0] : parent;
  };
  const partOf = new Map(parts.flatMap((part) => part.files.map((file) => [file, part] as const)));
  const isLeaf = (part: Part): boolean =>
    part.files
      .flatMap((file) => survey.importersOf(file))
      .map((file) => partOf.get(file))
      .every((importer) => !importer || importer.isApp || familyOf(importer) === familyOf(part));
  return new Map(
    [...groupBy(parts.filter(isLeaf), familyOf)].flatMap(([family, members]) =>
      family !== undefined && members.length >= 3 ? members.map((part) => [part, family] as const) : [],
    ),
  );
}
