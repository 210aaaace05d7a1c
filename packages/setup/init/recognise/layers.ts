import { groupBy, isWithin, nameOf, plural, unique } from '../../../engine/index.js';
import { ordered } from '../layer-lists.js';
import { reachable } from '../survey.js';
import type { Boundary } from './boundary.js';
import type { Program } from './parts.js';
import { hasEnough, isTag, patternsOf, placesOf, siteOf, type Place } from './places.js';
import { VOCABULARIES, type Role, type Vocabulary } from './vocabularies.js';

/** The imports that must follow an order, for a pair and for a layout of common names, and the share that may go against it. */
const EVIDENCE = { along: 2, inAll: 6, against: 0.05, againstImplied: 0.25 };

/** The imports between some places. */
function trafficOf({ links }: Program, places: readonly Place[]): { from: Place; to: Place }[] {
  const placeOf = new Map(places.flatMap((place) => place.files.map((file) => [file, place])));
  return links.flatMap((link) => {
    const [from, to] = [placeOf.get(link.from), placeOf.get(link.to)];
    return from && to && from.role !== to.role ? { from, to } : [];
  });
}

/** Leaves out the folders whose imports belie their name, such as an `interfaces` that holds types. */
function truthful(program: Program, vocabulary: Vocabulary, places: readonly Place[]): Place[] {
  const traffic = trafficOf(program, places);
  return [...groupBy(places, (place) => nameOf(place.path)).values()].flatMap((same) => {
    const [first] = same as [Place];
    const { level, name } = first.role;
    const [out, into] = [
      traffic.filter(({ from }) => same.includes(from)),
      traffic.filter(({ to }) => same.includes(to)),
    ];
    const up =
      out.filter(({ to }) => to.role.level > level).length + into.filter(({ from }) => from.role.level < level).length;
    const down =
      out.filter(({ to }) => to.role.level < level).length + into.filter(({ from }) => from.role.level > level).length;
    const written = nameOf(first.path).toLowerCase();
    const isOwnName = isTag(first) || written.startsWith(name) || name.startsWith(written);
    if (!vocabulary.impliesOrder)
      return level === 0 && out.filter(({ to }) => to.role.level > 0).length > down * EVIDENCE.against ? [] : same;
    return isOwnName || (down > 0 && up <= down * EVIDENCE.againstImplied) ? same : [];
  });
}

interface Order {
  /** For each role, those that it may not import. */
  closed: Map<Role, Role[]>;
  along: number;
  against: number;
  count(from: Role, to: Role): number;
}

function orderOf(program: Program, vocabulary: Vocabulary, places: readonly Place[]): Order | undefined {
  if (!hasEnough(vocabulary, places)) return undefined;
  const traffic = trafficOf(program, places);
  const roles = vocabulary.roles.filter((role) => places.some((place) => place.role === role));
  const count = (a: Role, b: Role): number => traffic.filter(({ from, to }) => from.role === a && to.role === b).length;
  const isShown = (low: Role, high: Role): boolean =>
    low.level <= high.level &&
    count(high, low) >= EVIDENCE.along + Number(low.level === high.level) &&
    count(low, high) <= count(high, low) * EVIDENCE.against;
  const isImplied = (low: Role, high: Role): boolean =>
    vocabulary.impliesOrder &&
    (low.level < high.level || low.skips === high.name) &&
    count(low, high) <= Math.max(2, count(high, low) * EVIDENCE.againstImplied);
  const closedTo = (low: Role): Role[] => {
    const above = reachable([low.name], (name) =>
      roles.filter((high) => roles.some((each) => each.name === name && isShown(each, high))).map((high) => high.name),
    );
    return roles.filter(
      (high) =>
        high !== low &&
        (isImplied(low, high) || isShown(low, high) || (above.has(high.name) && count(low, high) === 0)),
    );
  };
  const closed = new Map(roles.map((role) => [role, closedTo(role)]));
  const along = traffic.filter(({ from, to }) => closed.get(to.role)?.includes(from.role)).length;
  const against = traffic.filter(({ from, to }) => closed.get(from.role)?.includes(to.role)).length;
  const upward = traffic.filter(({ from, to }) => from.role.level < to.role.level).length;
  const fits =
    along >= (vocabulary.impliesOrder ? EVIDENCE.along : EVIDENCE.inAll) &&
    against <= along * EVIDENCE.againstImplied &&
    (!vocabulary.impliesOrder || upward <= along);
  return fits ? { closed, along, against, count } : undefined;
}

function boundaryOf(
  program: Program,
  vocabulary: Vocabulary,
  places: readonly Place[],
  { closed, along, against, count }: Order,
): Boundary {
  const isBound = (role: Role): boolean =>
    [...closed].some(([own, others]) => others.includes(role) || (own === role && others.length > 0));
  const roles = [...closed.keys()].filter(isBound);
  const layers = ordered(
    roles.map((role) => ({
      name: role.name,
      files: patternsOf(
        program.sources,
        places.filter((place) => place.role === role),
      ),
      mayImport: roles.filter((other) => !closed.get(role)?.includes(other)).map(({ name }) => name),
    })),
  );
  const listed = layers.flatMap(({ name }) => roles.filter((role) => role.name === name));
  const open = listed.flatMap((low, at) =>
    listed.slice(at + 1).flatMap((high) => {
      if (closed.get(low)?.includes(high)) return [];
      const imports = count(low, high);
      const why =
        imports > 0 ? `${plural(imports, 'import does', 'imports do')} so today` : 'too few imports show an order';
      return ` Left open: ${low.name} may import ${high.name}, as ${why}.`;
    }),
  );
  const reason = `The layers ${layers.map(({ name }) => name).join(', ')}, named as in ${vocabulary.name}. ${along} imports follow their order, and ${against > 1 ? `${against} break` : `${against || 'none'} breaks`} it.${open.join('')}`;
  return { reason, settings: { layers }, isEvident: true, folders: unique(places.map(siteOf)) };
}

/** Layers where folders bear the names of a known layout and the imports keep its order. Each part is judged by itself. */
export function namedLayers(program: Program): Boundary[] {
  const taken: Place[] = [];
  const isFree = (place: Place): boolean =>
    !taken.some((other) =>
      isTag(other)
        ? other.files.includes(place.files[0] ?? '')
        : siteOf(other) === siteOf(place) || isWithin(other.path, place.path),
    );
  return VOCABULARIES.flatMap((vocabulary) => {
    const byPart = groupBy(placesOf(program, vocabulary).filter(isFree), (place) => program.partOf(siteOf(place)));
    const fitting = [...byPart.values()]
      .map((places) => truthful(program, vocabulary, places))
      .filter((places) => orderOf(program, vocabulary, places));
    const places = fitting.flat();
    const order = orderOf(program, vocabulary, places);
    if (!order) return [];
    if (vocabulary.impliesOrder) taken.push(...places);
    return boundaryOf(program, vocabulary, places, order);
  });
}
