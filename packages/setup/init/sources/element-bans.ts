import { GlobSet, groupBy, unique } from '../../../engine/index.js';
import type { ForbidSetting } from '../config-fragment.js';
import { excluding } from '../file-selection.js';
import { capturesOf, fill, imagined, OTHER, type Element, type ElementKind } from './element-model.js';

/** Whether an import must be refused. Undefined where it is refused already, so that either answer will do. */
export type Refusal = (from: Element, to: Element) => boolean | undefined;

/** The elements of a kind that have some values. */
type Group = Element;

interface Ban {
  layers: string[];
  groups: Group[];
  spared: Group[];
}

function holds(group: Group, element: Element, from: Element): boolean {
  const fits = ([name, wanted]: [string, string]): boolean => {
    const [value = '', bound = wanted] = [element.values[name], from.values[/^<(\w+)>$/.exec(wanted)?.[1] ?? '']];
    return value === bound || (/[*{]/.test(bound) && new GlobSet([bound]).matches(value));
  };
  return group.kind === element.kind && Object.entries(group.values).every(fits);
}

function bans({ layers, groups, spared }: Ban, from: Element, to: Element): boolean {
  const has = (group: Group): boolean => holds(group, to, from);
  return (layers.includes(to.kind.layer) || groups.some(has)) && !spared.some(has);
}

/** The widest groups that hold all of `wanted` and none of `unwanted`. Imagined elements go first, as they say more. */
function groupsFor(from: Element, wanted: readonly Element[], unwanted: readonly Element[]): Group[] {
  const groups: Group[] = [];
  for (const element of [...wanted].reverse()) {
    if (groups.some((group) => holds(group, element, from))) continue;
    const known = Object.entries(element.values).filter(
      ([name, value]) => value !== OTHER && capturesOf(element.kind).includes(name),
    );
    const candidates = [[], ...known.map((each) => [each]), known].map((fixed) => ({
      kind: element.kind,
      values: Object.fromEntries(fixed),
    }));
    const fitting = candidates.find((group) => !unwanted.some((other) => holds(group, other, from)));
    if (fitting) groups.push(fitting);
  }
  const isNeeded = (group: Group): boolean => !groups.some((wider) => wider !== group && holds(wider, group, from));
  return groups.filter(isNeeded).reverse();
}

function banFor(from: Element, targets: readonly Element[], refuses: Refusal): Ban {
  const ban: Ban = { layers: [], groups: [], spared: [] };
  for (const [layer, members] of groupBy(targets, ({ kind }) => kind.layer)) {
    const [refused = [], allowed = []] = [true, false].map((verdict) =>
      members.filter((to) => refuses(from, to) === verdict),
    );
    const listed = groupsFor(from, refused, allowed);
    const isListed = refused.every((to) => listed.some((group) => holds(group, to, from)));
    if (isListed && (allowed.length > 0 || refused.length === 0)) ban.groups.push(...listed);
    else {
      ban.layers.push(layer);
      ban.spared.push(...groupsFor(from, allowed, refused));
    }
  }
  return ban;
}

/** What the layers leave unsaid for one kind: an entry for any element of it, and one for each that differs. */
export function bansWithin(
  kind: ElementKind,
  elements: readonly Element[],
  targetsOf: (from: Element) => Element[],
  refuses: Refusal,
  allowsTypes: (from: Element, to: Element) => boolean,
): ForbidSetting[] {
  const [any = { kind, values: {} }] = imagined(kind);
  const usual = banFor(any, targetsOf(any), refuses);
  const differing = elements.filter((from) =>
    targetsOf(from).some((to) => refuses(from, to) === !bans(usual, from, to)),
  );
  const patternOf = (group: Group): string =>
    fill(group.kind, group.values).replace(/(?<=[\w>])\/\*\*$/, (end) =>
      /\*[^/]*\/\*\*$/.test(fill(group.kind, group.values)) ? end : '',
    );
  const entryOf = (from: Element, { layers, groups, spared }: Ban, others: readonly Element[]): ForbidSetting[] => {
    const to = unique([...layers, ...groups.map(patternOf), ...excluding(spared.map(patternOf))]);
    const used = Object.entries(from.values).filter(
      ([, value]) => from !== any || to.some((each) => each.includes(value)),
    );
    const allowTypes = targetsOf(from).every((each) => !refuses(from, each) || allowsTypes(from, each));
    const importers = [patternOf({ kind, values: Object.fromEntries(used) }), ...excluding(others.map(patternOf))];
    return layers.length + groups.length === 0 ? [] : [{ from: importers, to, ...(allowTypes ? { allowTypes } : {}) }];
  };
  return [
    ...entryOf(any, usual, differing),
    ...differing.flatMap((from) => entryOf(from, banFor(from, targetsOf(from), refuses), [])),
  ];
}
