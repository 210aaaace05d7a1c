import { folderOf, groupBy, isWithin, nameOf, unique } from '../../../engine/index.js';
import { describeFiles, matching } from '../file-selection.js';
import { nxProjectsOf } from '../nx-projects.js';
import { anyOf, patternFor, shapeOf } from '../patterns.js';
import type { Program } from './parts.js';
import { roleNamed, type Role, type Vocabulary } from './vocabularies.js';

/** A folder, a file or an Nx tag that has a role by its name. */
export interface Place {
  path: string;
  role: Role;
  files: string[];
}

export const isTag = ({ path }: Place): boolean => path.startsWith('tag:');

/** The folder that holds a place and its fellows. */
export const siteOf = (place: Place): string => (isTag(place) ? '' : folderOf(place.path));

function tagged({ project, sources }: Program, vocabulary: Vocabulary): Place[] {
  const tags = unique(project.memo(nxProjectsOf).flatMap((each) => each.tags)).filter((tag) =>
    /^(?:type|layer):/.test(tag),
  );
  return tags.flatMap((tag) => {
    const role = roleNamed(vocabulary, tag.replace(/^\w+:/, ''));
    return role
      ? { path: `tag:${tag}`, role, files: sources.filter((file) => project.layout.tags?.has(folderOf(file), tag)) }
      : [];
  });
}

/** Names that many layouts use, so that two of them show none. */
const VAGUE = /^(?:entit(?:y|ies)|persistence|frameworks|interfaces?|api|controllers?|utils)$/i;

export function hasEnough({ needs, fewest, impliesOrder }: Vocabulary, places: readonly Place[]): boolean {
  const names = unique(places.map(({ role }) => role.name));
  const telling = unique(places.flatMap(({ path, role }) => (VAGUE.test(nameOf(path)) ? [] : role.name)));
  const isTelling = !impliesOrder || telling.length >= 2 || (telling.length === 1 && names.length >= 3);
  return (
    isTelling &&
    names.length >= fewest &&
    needs.every((choice) => choice.split('|').some((name) => names.includes(name)))
  );
}

/** A name counts only beside another of its vocabulary, or where a module like its own has it so. */
export function placesOf(program: Program, vocabulary: Vocabulary): Place[] {
  const byTag = vocabulary.impliesOrder ? tagged(program, vocabulary) : [];
  if (hasEnough(vocabulary, byTag)) return byTag;
  const named = program.sources.flatMap((file) =>
    file.split('/').flatMap((name, at, names) => {
      const isFile = at === names.length - 1;
      const role =
        isFile && !vocabulary.takesFiles
          ? undefined
          : roleNamed(vocabulary, isFile ? name.replace(/\.\w+$/, '') : name);
      return role ? { path: names.slice(0, at + 1).join('/'), role, file } : [];
    }),
  );
  const all = [...groupBy(named, ({ path }) => path)].flatMap(([path, same]) =>
    same[0] ? { path, role: same[0].role, files: same.map(({ file }) => file) } : [],
  );
  const bySite = groupBy(all, siteOf);
  const full = [...bySite].flatMap(([site, places]) => (hasEnough({ ...vocabulary, fewest: 2 }, places) ? site : []));
  // Two names of the layout say more than one, so one whole module beside them is enough.
  const fellowsNeeded = (site: string): number =>
    vocabulary.impliesOrder && unique(bySite.get(site)?.map(({ role }) => role) ?? []).length >= 2 ? 1 : 2;
  const hasFellows = (site: string): boolean =>
    vocabulary.nests === true &&
    site !== '' &&
    full.filter((other) => other !== '' && folderOf(other) === folderOf(site)).length >= fellowsNeeded(site);
  const places = all.filter((place) => full.includes(siteOf(place)) || hasFellows(siteOf(place)));
  const holdsModules = (outer: Place): boolean =>
    vocabulary.nests === true && full.filter((site) => isWithin(outer.path, site)).length >= 2;
  const kept = places.filter((place) => !holdsModules(place));
  const paths = new Set(kept.map(({ path }) => path));
  const isInside = (folder: string): boolean => folder !== '' && (paths.has(folder) || isInside(folderOf(folder)));
  return kept.filter((place) => !isInside(siteOf(place)));
}

/** Patterns for the places of one role, with a wildcard where several modules have them, so that the next one is covered. */
export function patternsOf(sources: readonly string[], places: readonly Place[]): string[] {
  if (places.every(isTag)) return places.map(({ path }) => path);
  const wanted = new Set(places.flatMap(({ files }) => files));
  const spelled = ({ path, role }: Place): string =>
    `${role.folders.find((each) => each.endsWith('-') && nameOf(path).startsWith(each))?.concat('*') ?? patternFor(nameOf(path))}`;
  const kindOf = (place: Place): string =>
    `${siteOf(place).split('/')[0]} ${place.path.split('/').length} ${place.files[0] === place.path}`;
  const patterns = [...groupBy(places, kindOf).values()].flatMap((alike) => {
    const folder = siteOf(alike[0] as Place) === '' ? '' : `${shapeOf(alike.map(siteOf), () => '*')}/`;
    const wide = `${folder}${anyOf(alike.map(spelled))}`;
    const pattern = alike.some((each) => spelled(each).endsWith('*')) ? `${wide}/**` : wide;
    return matching(sources, [pattern]).every((file) => wanted.has(file))
      ? pattern
      : alike.map(({ path }) => patternFor(path));
  });
  return describeFiles(sources, [...wanted], patterns);
}
