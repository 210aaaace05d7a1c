import { findNodeAtLocation, parseTree, type Node } from 'jsonc-parser';
import {
  applyTextEdits,
  lineEndOf,
  nameOf,
  CONFIG_KEY,
  UserError,
  writeProjectFile,
  type KeyPath,
  type Origin,
  type Project,
} from '../engine/index.js';
import { jsonTextOf, listingEdit, surfaceMapOf, USUAL_FILES } from '../surfaces/index.js';
import type { MapProposal, ProposedSurface } from './propose.js';

/** One line of a JSON object for each surface. */
export function surfaceLines(surfaces: Record<string, ProposedSurface>, featuresKey = 'features'): string[] {
  const list = (items: readonly string[]): string => `[${items.map((item) => JSON.stringify(item)).join(', ')}]`;
  return Object.entries(surfaces).map(([name, { files, features, tests = [] }]) => {
    const owners = features ? `"${featuresKey}": ${list(features)}` : `"tests": ${list(tests)}`;
    return `${JSON.stringify(name)}: { "files": ${list(files)}, ${owners} }`;
  });
}

/** Where the map is, or is to begin: in a JSON config, or else in the usual file. */
function homeOfMap(project: Project): Origin {
  const { file = '' } = project.config;
  const path = nameOf(file) === 'package.json' ? [CONFIG_KEY, 'surfaces'] : ['surfaces'];
  const inConfig: Origin = { source: file, isPreset: file === '', path, lineOf: () => undefined };
  const inOwnFile = { ...inConfig, source: USUAL_FILES.surfaces, isPreset: false, path: ['surfaces'] };
  return surfaceMapOf(project).origin ?? (jsonTextOf(project, inConfig) === undefined ? inOwnFile : inConfig);
}

/** Appends properties to an object and leaves all other text as it is. A missing last key is created. */
function appendProperties(text: string, path: KeyPath, properties: readonly string[]): string {
  if (properties.length === 0) return text;
  const tree = parseTree(text, [], { allowTrailingComma: true }) as Node;
  const object = path.length === 0 ? tree : findNodeAtLocation(tree, [...path]);
  if (!object) {
    const created = appendProperties(text, path.slice(0, -1), [`${JSON.stringify(path.at(-1))}: {}`]);
    return appendProperties(created, path, properties);
  }
  const unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const lineEnd = lineEndOf(text);
  const added = properties.map((property) => lineEnd + unit.repeat(path.length + 1) + property).join(',');
  const last = object.children?.at(-1);
  const at = last ? last.offset + last.length : object.offset + 1;
  const closing = /^\s*\n/.test(text.slice(at)) || last ? '' : lineEnd + unit.repeat(path.length);
  // A comment at the end of the last property's line stays with it.
  const [rest = '', comma] = /^[ \t]*(,)?[ \t]*\/\/.*/.exec(text.slice(at)) ?? [];
  return `${text.slice(0, at)}${last && !comma ? ',' : ''}${rest}${added}${closing}${text.slice(at + rest.length)}`;
}

/** Adds a proposal to the map, which loses nothing. Returns the file. */
export function writeProposal(project: Project, { surfaces, missingFeatures }: MapProposal): string {
  const home = homeOfMap(project);
  const map = surfaceMapOf(project);
  const isNew = !map.origin && project.view.kind(home.source) === undefined;
  const text = isNew ? '{}\n' : jsonTextOf(project, home);
  if (text === undefined) {
    throw new UserError(
      `The map in ${home.source} is not JSON, so it was not changed. Run without --write, and copy the entries in.`,
    );
  }
  const listings = Object.entries(missingFeatures).flatMap(([name, ids]) => {
    const surface = map.surfaces.find((each) => each.name === name);
    return (surface && listingEdit(project, surface, ids)) ?? [];
  });
  const key = isNew || text.includes('"affected_features"') ? 'affected_features' : 'features';
  const written = appendProperties(applyTextEdits(text, listings), home.path, surfaceLines(surfaces, key));
  writeProjectFile(project.root, home.source, written);
  return home.source;
}
