import { jsonTextOf, listingEdit, surfaceMapOf, USUAL_FILES } from '../../analysis/index.js';
import {
  applyTextEdits,
  CONFIG_KEY,
  editText,
  nameOf,
  UserError,
  writeProjectFile,
  type Origin,
  type Project,
} from '../../engine/index.js';
import type { MapProposal, ProposedSurface } from './propose.js';

/** A surface as a map spells it. */
export function entryOf({ features, ...rest }: ProposedSurface, featuresKey = 'features'): object {
  return features ? { ...rest, [featuresKey]: features } : rest;
}

/** Where the map is, or is to begin: in a JSON config, or else in the usual file. */
function originOfMap(project: Project): Origin {
  const { file = '' } = project.config;
  const path = nameOf(file) === 'package.json' ? [CONFIG_KEY, 'surfaces'] : ['surfaces'];
  const inConfig: Origin = { source: file, isPreset: file === '', path, lineOf: () => undefined };
  const inOwnFile = { ...inConfig, source: USUAL_FILES.surfaces, isPreset: false, path: ['surfaces'] };
  return surfaceMapOf(project).origin ?? (jsonTextOf(project, inConfig) === undefined ? inOwnFile : inConfig);
}

/** Adds a proposal to the map, which loses nothing. Returns the file. */
export function writeProposal(project: Project, { surfaces, missingFeatures }: MapProposal): string {
  const mapOrigin = originOfMap(project);
  const map = surfaceMapOf(project);
  const isNew = !map.origin && project.view.kind(mapOrigin.source) === undefined;
  const text = isNew ? '{}\n' : jsonTextOf(project, mapOrigin);
  if (text === undefined) {
    throw new UserError(
      `The map in ${mapOrigin.source} is not JSON, so it was not changed. Run without --write, and copy the entries in.`,
    );
  }
  const listings = Object.entries(missingFeatures).flatMap(([name, ids]) => {
    const surface = map.surfaces.find((each) => each.name === name);
    return (surface && listingEdit(project, surface, ids)) ?? [];
  });
  const key = isNew || text.includes('"affected_features"') ? 'affected_features' : 'features';
  const written = Object.entries(surfaces).reduce(
    (sofar, [name, surface]) =>
      editText(sofar, 'json', { path: [...mapOrigin.path, name], value: entryOf(surface, key), layout: 'own line' }),
    applyTextEdits(text, listings),
  );
  writeProjectFile(project.root, mapOrigin.source, written);
  return mapOrigin.source;
}
