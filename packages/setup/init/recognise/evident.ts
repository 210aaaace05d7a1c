import { isWithin } from '../../../engine/index.js';
import {
  commented,
  EMPTY_FRAGMENT,
  joinFragments,
  noted,
  type ConfigFragment,
  type Settings,
} from '../config-fragment.js';
import { besideLayers, withoutLayers } from '../layer-lists.js';
import { refusedImport, refuses } from '../refused-import.js';
import { withSettings, type Survey } from '../survey.js';
import { appsApart } from './apps.js';
import type { Boundary } from './boundary.js';
import { throughIndexes } from './indexes.js';
import { namedLayers } from './layers.js';
import { packageEntries, packageOrder } from './packages.js';
import { programOf } from './parts.js';
import { fittingPreset } from './presets.js';
import { slicesApart } from './slices.js';

const MOST_OFFERS = 4;

export interface Known {
  /** The config so far. */
  settings: Settings;
  /** The folders whose architecture the owner has described. What the owner left open there is only offered. */
  described: readonly string[];
  mayUsePreset: boolean;
}

/** The boundaries that the code shows, beyond those that are known. */
export function proposeEvident(survey: Survey, { settings: known, described, mayUsePreset }: Known): ConfigFragment {
  const { project } = survey;
  const program = programOf(survey);
  const preset = mayUsePreset && described.length === 0 && !known.layers ? fittingPreset(program) : undefined;
  const inner = preset ? [preset] : [...namedLayers(program), ...slicesApart(program)];
  const found = [
    ...inner,
    ...[appsApart, packageOrder, packageEntries, ...(preset ? [] : [throughIndexes])].flatMap((recognise) =>
      recognise(program),
    ),
  ];
  const owners = withSettings(project, known);
  const isOwners = ({ folders }: Boundary): boolean =>
    (known.layers !== undefined && described.includes('')) ||
    folders.some((folder) => described.some((outer) => isWithin(outer, folder)));
  const isSaid = ({ settings }: Boundary): boolean => {
    const example = refusedImport(withSettings(project, settings), survey.sources);
    return !example || refuses(owners, example);
  };
  const enforced = found.filter((boundary) => boundary.isEvident && !isOwners(boundary));
  const offers = found
    .filter((boundary) => !enforced.includes(boundary) && !isSaid(boundary))
    .slice(0, MOST_OFFERS)
    .map(({ reason, settings }) => ({ reason, settings: withoutLayers(project, settings) }));
  const proposed = enforced.reduce((all, { reason, settings }) => {
    const added = settings.extends
      ? { settings, comments: { extends: reason }, notes: [] }
      : commented(besideLayers(project, { ...known, ...all.settings }, settings), reason);
    return joinFragments(all, added, noted(reason));
  }, EMPTY_FRAGMENT);
  return { ...proposed, offers };
}
