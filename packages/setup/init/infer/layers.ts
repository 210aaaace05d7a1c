import { groupBy, nameOf, shortList, unique } from '../../../engine/index.js';
import { draftAppsApart } from '../apps-apart.js';
import { joinDrafts, type ConfigDraft, type DraftLayer } from '../config-draft.js';
import { draftDomains } from '../domains.js';
import { compact, patternFor } from '../patterns.js';
import { layoutOf, type Survey } from '../survey.js';
import { groupParts, type Group } from './groups.js';
import { tally } from './order.js';
import type { Division } from './parts.js';
import { tiersOf, type Tier } from './tiers.js';

/** Layers, domains and separate apps, from the folders and the imports between them. */
export function inferLayout(survey: Survey, { parts, tooling }: Division): ConfigDraft {
  const groups = groupParts(survey, parts);
  const top = toolingLayer(survey, tooling);
  const tiers = orderedTiers(survey, groups, top);
  const names = namesOf(
    tiers,
    top.map(({ name }) => name),
  );
  const own = tiers.map(({ members }, at) => ({
    name: names[at] ?? '',
    files: compact(members.flatMap(({ patterns }) => patterns)),
  }));
  const layers = [...own, ...top];
  const comments = {
    layers: 'Lowest first: a layer may import itself and any layer listed before it.',
    ...headings(tiers, names),
    ...Object.fromEntries(top.map(({ name }) => [`layers.${name}`, 'Not part of the program: may import anything.'])),
  };
  const packages = parts.map(({ folder }) => folder || 'the root');
  const notes = [
    ...(layers.length < 2 ? ['All the code is in one layer, so no import can point upward yet.'] : []),
    `Ordered the ${parts.length > 1 ? 'packages and folders' : 'folders'} so that the fewest imports point upward.`,
    ...(parts.length > 1 ? [`Packages and apps: ${shortList(packages, 8)}.`] : []),
  ];
  return joinDrafts(
    { settings: { layers }, comments, notes },
    draftDomains(
      survey,
      groups.flatMap(({ slices }) => slices),
    ),
    draftAppsApart(survey, parts, { layers }),
  );
}

/** The engine's own matching says which files a unit has, so the config means exactly what was measured. */
function orderedTiers(
  { project, sources, links, toolLinks }: Survey,
  groups: readonly Group[],
  top: readonly DraftLayer[],
): Tier[] {
  const candidates = groups.flatMap((group) => group.units.map((unit) => ({ ...unit, group })));
  const layers = [...candidates.map(({ patterns }, at) => ({ name: String(at), files: patterns })), ...top];
  const layout = layoutOf(project, { layers });
  const levelOf = (file: string): number => layout.layerOf(file)?.level ?? -1;
  const filesAt = groupBy(sources, levelOf);
  const kept = candidates.flatMap((unit, level) =>
    filesAt.has(level) ? { ...unit, level, size: filesAt.get(level)?.length ?? 0 } : [],
  );
  const indexAt = new Map(kept.map(({ level }, at) => [level, at]));
  const unitOf = (file: string): number => indexAt.get(levelOf(file)) ?? -1;
  return tiersOf(
    kept,
    tally(
      kept.length,
      [...links, ...toolLinks].map(({ from, to }) => [unitOf(from), unitOf(to)]),
    ),
  );
}

function toolingLayer({ project, links }: Survey, folders: readonly string[]): DraftLayer[] {
  if (folders.length === 0) return [];
  const isConfig = (file: string): boolean => /\.config\.[cm]?[jt]s$/.test(file);
  const takesConfigs = project.scripts().some(isConfig) && !links.some(({ to }) => to.includes('.config.'));
  const name = folders.length === 1 && /^examples?$|^scripts$/.test(folders[0] ?? '') ? (folders[0] ?? '') : 'tooling';
  return [
    {
      name,
      files: [...compact(folders.map(patternFor)), ...(takesConfigs && name === 'tooling' ? ['**/*.config.*'] : [])],
    },
  ];
}

/** A layer is named for its main folder, after its package where there are several. */
function namesOf(tiers: readonly Tier[], reserved: readonly string[]): string[] {
  const taken = new Set([...reserved, 'tests']);
  const isAlone = unique(tiers.map(({ head }) => head.group)).length === 1;
  return tiers.map(({ head: { name, group } }) => {
    const isOnlyTier = tiers.filter(({ head }) => head.group === group).length === 1;
    const parent = nameOf(group.parts[0]?.folder.replace(/\/?[^/]*$/, '') ?? '') || 'main';
    const wanted = isAlone || group.name === '' ? name : isOnlyTier ? group.name : `${group.name}-${name}`;
    let free = !taken.has(wanted) ? wanted : parent === wanted ? `${wanted}-packages` : `${parent}-${wanted}`;
    for (let count = 2; taken.has(free); count++) free = `${wanted}-${count}`;
    taken.add(free);
    return free;
  });
}

function headings(tiers: readonly Tier[], names: readonly string[]): Record<string, string> {
  const placeOf = (tier: Tier | undefined): string | undefined =>
    tier &&
    (tier.head.group.isSplit
      ? shortList(tier.head.group.parts.map(({ folder }) => folder || 'The root package'))
      : 'Whole packages');
  if (unique(tiers.map(placeOf)).length < 2) return {};
  return Object.fromEntries(
    tiers.flatMap((tier, at) =>
      placeOf(tier) === placeOf(tiers[at - 1]) ? [] : [[`layers.${names[at]}`, placeOf(tier) ?? '']],
    ),
  );
}
