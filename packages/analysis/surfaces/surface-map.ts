import * as v from 'valibot';
import {
  below,
  closed,
  GlobSet,
  groupBy,
  isRecord,
  mistakesError,
  nameList,
  nonEmptyTextSchema,
  readDataFile,
  schemaMistakes,
  surfaceKeys,
  unique,
  UserError,
  type Mistake,
  type Origin,
  type Project,
} from '../../engine/index.js';
import { existingDataFile } from './data-files.js';
import { mentionsIn, textsOf, type Mention } from './mention.js';

/** One surface as one section of the map writes it. */
interface SurfaceSection {
  name: string;
  description: string | undefined;
  files: Mention[];
  features: Mention[];
  tests: Mention[];
  docs: Mention[];
  origin: Origin;
}

/** A surface. Sections that use one name add up. */
export interface Surface {
  name: string;
  description: string | undefined;
  files: string[];
  features: string[];
  tests: string[];
  docs: string[];
  sections: SurfaceSection[];
  covers(path: string): boolean;
}

/** Something that must always hold, and the command that checks it. */
export interface Invariant {
  id: string;
  description: string | undefined;
  check: string;
  triggers: string[];
}

interface SurfaceMap {
  /** The object that new surfaces are added to. Undefined when the project has no map. */
  origin: Origin | undefined;
  surfaces: Surface[];
  invariants: Invariant[];
}

const SECTION = /^(?:.*_)?surfaces$/;
const REMARK = /^(?:[_$]|\/\/|(?:comment|description)$)/;

/** Reads only the map. Throws a `UserError` that lists its mistakes. */
export function surfaceMapOf(project: Project): SurfaceMap {
  return project.memo(readMap);
}

/** The surfaces that hold a path, which need not exist. */
export function surfacesOfPath(project: Project, path: string): Surface[] {
  return surfaceMapOf(project).surfaces.filter((surface) => surface.covers(path));
}

function readMap(project: Project): SurfaceMap {
  const { surfaces, origins } = project.config;
  if (isRecord(surfaces) && origins.surfaces) {
    return { origin: origins.surfaces, surfaces: merge(sectionsIn(surfaces, origins.surfaces)), invariants: [] };
  }
  const file = existingDataFile(project, 'surfaces');
  if (file === undefined) return { origin: undefined, surfaces: [], invariants: [] };
  const { value, origin } = readDataFile(project.view, file);
  if (!isRecord(value)) throw new UserError(`${file} must hold an object, such as { "surfaces": {} }.`);
  const mistakes: Mistake[] = [];
  const map = readMapFile(value, origin, mistakes);
  if (mistakes.length > 0) throw mistakesError('The surfaces map', mistakes);
  return map;
}

/** The file is either a contract with sections, or just the surfaces by name. */
function readMapFile(value: Record<string, unknown>, origin: Origin, mistakes: Mistake[]): SurfaceMap {
  const keys = Object.keys(value).filter((key) => SECTION.test(key) && !isSurface(value[key]));
  const isContract = keys.length > 0 || Array.isArray(value.invariants);
  const groups: [unknown, Origin][] = isContract
    ? keys.map((key) => [value[key], below(origin, key)])
    : [[value, origin]];
  const sections = groups.flatMap(([written, place]) => {
    const group = withoutRemarks(written);
    mistakes.push(...groupMistakes(group, place));
    return isRecord(group) ? sectionsIn(group, place) : [];
  });
  const invariants = isContract ? readInvariants(value.invariants ?? [], below(origin, 'invariants'), mistakes) : [];
  return { origin: isContract ? below(origin, 'surfaces') : origin, surfaces: merge(sections), invariants };
}

/** JSON has no comments, so people write them as keys. */
function withoutRemarks(group: unknown): unknown {
  if (!isRecord(group)) return group;
  const isRemark = (key: string, value: unknown): boolean => typeof value === 'string' && REMARK.test(key);
  return Object.fromEntries(Object.entries(group).filter(([key, value]) => !isRemark(key, value)));
}

function isSurface(value: unknown): boolean {
  return isRecord(value) && (Array.isArray(value.files) || typeof value.files === 'string');
}

function groupMistakes(group: unknown, origin: Origin): Mistake[] {
  if (!isRecord(group)) return [{ origin, message: 'expected an object with one key for each surface.' }];
  return Object.entries(group).flatMap(([name, entry]) => {
    // A contract is shared with other tools, so an entry that is complete may carry their keys too.
    const isComplete = isRecord(entry) && ('affected_features' in entry || 'features' in entry);
    const schema = isComplete ? v.looseObject(surfaceKeys) : closed(surfaceKeys);
    return schemaMistakes(below(origin, name), v.safeParse(schema, entry).issues ?? []);
  });
}

function readInvariants(value: unknown, origin: Origin, mistakes: Mistake[]): Invariant[] {
  const schema = v.array(
    v.looseObject({
      id: v.optional(v.union([v.string(), v.number()])),
      description: v.optional(v.string()),
      check: nonEmptyTextSchema,
      triggers: v.optional(nameList),
    }),
  );
  const result = v.safeParse(schema, value);
  if (!result.success) return (mistakes.push(...schemaMistakes(origin, result.issues)), []);
  return result.output.map(({ id, description, check, triggers = [] }, at) => {
    return { id: String(id ?? at + 1), description, check, triggers };
  });
}

function sectionsIn(group: Record<string, unknown>, groupOrigin: Origin): SurfaceSection[] {
  return Object.entries(group).map(([name, entry]) => {
    const origin = below(groupOrigin, name);
    const read = (...keys: string[]): Mention[] => mentionsIn(entry, origin, keys);
    const [files, tests, docs] = [read('files'), read('tests'), read('docs')];
    const features = read('features', 'affected_features');
    return { name, description: read('description')[0]?.text, files, features, tests, docs, origin };
  });
}

function merge(all: readonly SurfaceSection[]): Surface[] {
  return [...groupBy(all, ({ name }) => name)].map(([name, sections]) => {
    const joined = (key: 'files' | 'features' | 'tests' | 'docs'): string[] =>
      unique(sections.flatMap((section) => textsOf(section[key])));
    let sets: GlobSet[] | undefined;
    return {
      name,
      description: sections.find(({ description }) => description)?.description,
      files: joined('files'),
      features: joined('features'),
      tests: joined('tests'),
      docs: joined('docs'),
      sections,
      covers: (path) =>
        (sets ??= sections.map(({ files }) => new GlobSet(textsOf(files)))).some((s) => s.matches(path)),
    };
  });
}
