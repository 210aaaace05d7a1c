import { hasMarks, suggestion, UserError, type Preset, type Project } from '../../../engine/index.js';
import type { ConfigFragment } from '../config-fragment.js';
import { layoutOf, share, withSettings, type Survey } from '../survey.js';
import type { Boundary } from './boundary.js';
import type { Program } from './parts.js';

/** A preset fits when it places this share of each part, and refuses at most this share of the imports between layers. */
const FIT = { placed: 0.85, refused: 0.05, bySuffix: 0.02 };
/** In a small project, a single import is more than that share. */
const ENOUGH_FOR_A_STRAY = 4;
/** Hexagons differ in how their outer folders relate, so the imports must say it. */
const NEVER_ASSUMED = ['clean'];

/** A preset that describes the whole program as it is. */
export function fittingPreset({ project, parts, sources, links }: Program): Boundary | undefined {
  const candidates = project.catalog.presets.filter(
    (preset) =>
      !NEVER_ASSUMED.includes(preset.id) && parts.every(({ folder }) => hasMarks(project.view, preset, folder)),
  );
  return candidates.flatMap(({ id, description }): Boundary[] => {
    const layout = layoutOf(project, { extends: [id] });
    const crossing = links.flatMap(({ from, to }) => {
      const [own, other] = [layout.layerOf(from), layout.layerOf(to)];
      return own && other && own !== other ? layout.mayImport(own, other, false) : [];
    });
    const against =
      crossing.filter((isAllowed) => !isAllowed).length +
      links.filter(({ from, to }) => layout.crossing(from, to)).length;
    const fits =
      parts.every(({ files }) => share(files, (file) => layout.layerOf(file)) >= FIT.placed) &&
      share(sources, (file) => layout.matchOf(file)?.pattern.startsWith('**/*.')) <= FIT.bySuffix &&
      crossing.length > 0 &&
      against <= Math.max(crossing.length * FIT.refused, crossing.length >= ENOUGH_FOR_A_STRAY ? 1 : 0);
    const reason = `${description} Imports between its layers: ${crossing.length}; against its rules: ${against}.`;
    return fits ? [{ reason, settings: { extends: [id] }, isEvident: true, folders: [''] }] : [];
  })[0];
}

function layoutNamed(project: Project, id: string): Preset {
  const layouts = project.catalog.presets.filter(
    (each) => withSettings(project, { extends: [each.id] }).config.layers.length > 0,
  );
  const preset = layouts.find((each) => each.id === id);
  if (preset) return preset;
  throw new UserError(
    `There is no layout preset "${id}". ${suggestion(
      id,
      layouts.map((each) => each.id),
    )}`,
  );
}

/** The preset that the user asked for. */
export function chosenPreset({ project, sources }: Survey, id: string): ConfigFragment {
  const { description } = layoutNamed(project, id);
  const layout = layoutOf(project, { extends: [id] });
  if (sources.length > 0 && !sources.some((file) => layout.layerOf(file))) {
    throw new UserError(
      `The ${id} preset places none of this project's files. Without --preset, init looks for the layout that it has.`,
    );
  }
  return { settings: { extends: [id] }, comments: { extends: description }, notes: [description] };
}
