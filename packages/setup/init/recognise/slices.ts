import { childPath, folderOf, groupBy, isWithin, nameOf, plural, unique, type Project } from '../../../engine/index.js';
import { excluding } from '../file-selection.js';
import { anyOf, below, compact, patternFor } from '../patterns.js';
import { SHARED, type Boundary } from './boundary.js';
import type { Program } from './parts.js';
import { placesOf, siteOf } from './places.js';
import { VOCABULARIES } from './vocabularies.js';

const HOLDS_SLICES = /^(?:features|modules|domains|(?:bounded[-_]?)?contexts|slices)$/i;
/** Names that say "this is for others". */
const CONTRACT =
  /^(?:index|__init__|public|public[-_]api|api|facade|contracts?|events?|types?|models?|ports?|interfaces?|dtos?|@x)$/i;
/** The share of the slices' imports that may pass their entries by: for a rule, for one that the layout sets, and for an offer. */
const STRAYS = { evident: 0.01, sliced: 0.03, likely: 0.1 };

/** The pattern of the entry that a path inside a slice goes through, if it is one. */
function entryOf(path: string): string | undefined {
  const [top = '', ...rest] = path.split('/');
  const [stem = '', suffix = '', extension] = top.split('.');
  if (rest.length > 0)
    return CONTRACT.test(top) ? top : rest.length === 1 && /^index\./.test(rest[0] ?? '') ? '*/index.*' : undefined;
  return CONTRACT.test(stem)
    ? `${stem}.*`
    : extension !== undefined && CONTRACT.test(suffix)
      ? `*.${suffix}.*`
      : undefined;
}

function shortened(entries: readonly string[]): string[] {
  const shape = (entry: string): string => entry.replace(/[\w@-]+/, '\0');
  return [...groupBy(entries, shape)].map(([form, same]) =>
    form.replace('\0', anyOf(same.map((entry) => /[\w@-]+/.exec(entry)?.[0] ?? ''))),
  );
}

/** A layer of Feature-Sliced Design, whose slices are apart by definition. */
function isSlicedLayer({ view }: Project, folder: string): boolean {
  const isBeside = (name: string): boolean => view.kind(childPath(folderOf(folder), name)) === 'folder';
  return (
    /^(?:entities|features|widgets|pages)$/.test(nameOf(folder)) && ['shared', 'entities', 'features'].every(isBeside)
  );
}

/** Folders whose name says that they hold slices, and those whose children each have a whole layout inside. */
function containersOf(program: Program): string[] {
  const { sources, project } = program;
  const isNamed = (folder: string): boolean => HOLDS_SLICES.test(nameOf(folder)) || isSlicedLayer(project, folder);
  const ancestors = (folder: string): string[] => (folder === '' ? [] : [folder, ...ancestors(folderOf(folder))]);
  const sites = VOCABULARIES.filter(({ nests, impliesOrder }) => nests && impliesOrder).flatMap((vocabulary) =>
    unique(placesOf(program, vocabulary).map(siteOf)),
  );
  const alike = [...groupBy(unique(sites).filter(Boolean), folderOf)].flatMap(([parent, same]) =>
    same.length >= 2 && parent !== '' && same.every((site) => program.partOf(site) !== site) ? parent : [],
  );
  const all = unique([...unique(sources.map(folderOf)).flatMap(ancestors).filter(isNamed), ...alike]);
  // Deep inside a package, such a name rarely speaks of the architecture.
  const isNearTop = (folder: string): boolean =>
    folder.slice(program.partOf(folder).length).split('/').filter(Boolean).length <= 3;
  return all.filter(
    (folder) =>
      isNearTop(folder) && !all.some((outer) => outer !== folder && isWithin(outer, folder) && isNamed(outer)),
  );
}

function slicesIn({ project, sources, links }: Program, container: string): Boundary[] {
  const inside = (file: string): string => file.slice(container.length + 1);
  const childOf = (file: string): string | undefined =>
    file.startsWith(`${container}/`) ? /^[^/]+(?=\/)/.exec(inside(file))?.[0] : undefined;
  const sliceOf = (file: string): string | undefined => (SHARED.test(childOf(file) ?? '') ? undefined : childOf(file));
  const entryTo = (file: string): string | undefined => entryOf(inside(file).replace(/^[^/]+\//, ''));
  const files = sources.filter(sliceOf);
  const slices = unique(files.map(sliceOf));
  if (slices.length < 2 || files.length < slices.length * 2) return [];
  const own = links.filter(({ from }) => sliceOf(from));
  const crossing = own.filter(({ from, to }) => sliceOf(to) && sliceOf(to) !== sliceOf(from));
  const strays = crossing.filter(({ to }) => !entryTo(to)).length;
  if (strays > own.length * STRAYS.likely) return [];
  const present = unique(files.flatMap((file) => entryTo(file) ?? []));
  const isIndex = (entry: string | undefined): boolean => entry === 'index.*';
  const fromOutside = links.filter(({ from, to }) => sliceOf(to) && !sliceOf(from));
  const usesIndex = crossing.every(({ to }) => !entryTo(to) || isIndex(entryTo(to)));
  const entries = usesIndex
    ? present.filter(
        (entry) =>
          /^(?:index|__init__|public|@x)/.test(entry) ||
          (crossing.length === 0 && /^(?:\*\.)?(?:contracts?|facade)/.test(entry)),
      )
    : present;
  const sealed =
    entries.includes('index.*') &&
    usesIndex &&
    fromOutside.length >= 5 &&
    fromOutside.every(({ to }) => isIndex(entryTo(to)));
  const shared = unique(sources.flatMap((file) => childOf(file) ?? [])).filter((name) => SHARED.test(name));
  const lower = shared.filter(
    (name) => !fromOutside.some(({ from }) => childOf(from) === name) && own.some(({ to }) => childOf(to) === name),
  );
  const pathsOf = (names: readonly string[]): string[] =>
    compact(names.map((name) => patternFor(childPath(container, name))));
  const domains = [
    {
      folders: [below(container, '<domain>'), ...excluding(pathsOf(shared))],
      public: shortened(entries),
      ...(sealed ? { sealed } : {}),
    },
  ];
  const forbid =
    lower.length > 0
      ? [
          {
            from: [...pathsOf(lower), '!tests'],
            to: [below(container, '*/**'), ...excluding(pathsOf(shared))],
            why: 'Shared code knows none of those that it serves.',
          },
        ]
      : [];
  const rule = entries.length === 0 ? 'stay apart' : `use each other only through ${shortened(entries).join(', ')}`;
  const isEvident = isSlicedLayer(project, container)
    ? strays <= own.length * STRAYS.sliced
    : strays <= own.length * STRAYS.evident &&
      strays <= crossing.length / 4 &&
      own.length >= 10 &&
      (slices.length >= 3 || own.length >= 30);
  const reason = `The ${slices.length} folders in ${container} ${rule}. Of their ${plural(own.length, 'import')}, ${strays || 'none'} would break that.`;
  return [{ reason, settings: { domains, forbid }, isEvident, folders: [container] }];
}

/** Features or modules that keep to themselves, or that use each other only through files meant for it. */
export function slicesApart(program: Program): Boundary[] {
  return containersOf(program).flatMap((container) => slicesIn(program, container));
}
