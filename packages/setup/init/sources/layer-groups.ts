import type { Project } from '../../../engine/index.js';
import type { LayerSetting, Settings } from '../config-fragment.js';
import { coverOf, excluding, matching } from '../file-selection.js';
import { ordered, overlap, placed } from '../layer-lists.js';

/** Named groups of files, each with the groups that it may import: layers, unless a file is in several. */
export function groupSettings(project: Project, groups: readonly LayerSetting[]): Settings {
  const files = project.sources().filter((file) => !project.layout.isTest(file));
  const members = new Map(groups.map((group) => [group, new Set(matching(files, group.files))]));
  const live = groups.filter((group) => members.get(group)?.size);
  if (
    !overlap(
      files,
      live.map((group) => group.files),
    )
  ) {
    const layerOf = (file: string): string | undefined => live.find((group) => members.get(group)?.has(file))?.name;
    return { layers: placed(project, ordered(live), files, layerOf) };
  }
  const forbid = live.flatMap((group) => {
    const closed = live.filter((other) => other !== group && !group.mayImport?.includes(other.name));
    const targets = files.filter(
      (file) => !members.get(group)?.has(file) && closed.some((other) => members.get(other)?.has(file)),
    );
    const isPlain = [group, ...closed].every((each) => !each.files.some((pattern) => pattern.startsWith('!')));
    const to = isPlain
      ? [...closed.flatMap((other) => other.files), ...excluding(group.files)]
      : coverOf(
          targets,
          files.filter((file) => !targets.includes(file)),
        );
    return targets.length > 0
      ? {
          from: [...group.files, '!tests'],
          to,
          why: `${group.name} may not import ${closed.map(({ name }) => name).join(', ')}.`,
        }
      : [];
  });
  return { forbid };
}
