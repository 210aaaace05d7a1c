import { isCode, isOutside, isRelative, nearest, shortList, type Project } from '../../engine/index.js';
import { isScript, packageNameOf } from '../../languages/index.js';
import type { ImportAction } from './action.js';
import type { Place, Places } from './places.js';
import { Unreadable } from './unreadable.js';

/** What an import action names: a place in the project, or a specifier for the resolver. */
export type Target = Place | { kind: 'specifier'; name: string };

/** A package that the config names is meant as one, even before it is installed. */
function isNamedInConfig({ config }: Project, name: string): boolean {
  const lists = config.layers.flatMap(({ packages }) => [...(packages?.deny ?? []), ...(packages?.allow ?? [])]);
  return [...lists, ...config.forbid.flatMap(({ to }) => to)].some(
    (entry) => entry === packageNameOf(name) || name.startsWith(`${entry}.`),
  );
}

/** In Go, Python and PHP, quotes hold the name of a module, a layer, or a path from the root. */
function ofModuleName(places: Places, written: string, importer: Place): Target | undefined {
  const resolution = places.project.resolvers.forFile(importer.path).resolve(importer.path, written);
  if (resolution.to === 'missing' && resolution.expected !== undefined)
    return places.planned(resolution.expected, 'file');
  if (resolution.to !== 'package' || isDeclared(places.project, importer.path, written)) return undefined;
  const layer = places.layerNamed(written, undefined);
  if (layer) return places.ofLayer(layer, importer.path);
  // A folder with no code of the language is no module yet.
  const path = written.includes('/') ? written : written.replaceAll('.', '/');
  return path.includes('/') ? places.existing(path) : undefined;
}

/** Python and PHP take any name for a library's, so there only a manifest's word counts. */
function isDeclared({ resolvers }: Project, importer: string, name: string): boolean {
  return resolvers.forFile(importer).declares?.(name) ?? false;
}

function ofStatement(places: Places, written: string, importer: Place): Target {
  const specifier = { kind: 'specifier', name: written } as const;
  if (!isScript(importer.path)) return ofModuleName(places, written, importer) ?? specifier;
  const resolution = places.project.resolver.resolve(importer.path, written);
  // A file that is not written yet is judged by where it would lie.
  if (resolution.to === 'missing' && resolution.expected !== undefined && !isOutside(resolution.expected))
    return { kind: 'file', name: resolution.expected, path: resolution.expected };
  const isUnknown = (resolution.to === 'package' && !resolution.known) || resolution.to === 'external';
  if (!isUnknown || written.includes('://')) return specifier;
  // Quotes may also have been put round a layer or a path from the root.
  const layer = places.layerNamed(written, undefined);
  if (layer) return places.ofLayer(layer, importer.path);
  const isRooted = places.project.view.kind(written.split(/[/\\]/)[0] ?? '') === 'folder' && !written.startsWith('/');
  return places.existing(written) ?? (isRooted ? places.planned(written, undefined) : undefined) ?? specifier;
}

function ofUnknownName(places: Places, written: string): Target {
  const namesakes = places.filesNamed(written);
  const layers = places.project.config.layers.map(({ name }) => name);
  const isOnlyPackage = /^@[\w.-]+\/[\w./-]+$|^[a-z\d]+(?:-[a-z\d]+)+$/.test(written);
  if (isOnlyPackage && namesakes.length === 0 && nearest(written, layers) === undefined)
    return { kind: 'specifier', name: written };
  if (/[/\\]/.test(written)) throw new Unreadable(`${written} does not exist, and would be in no layer.`);
  const hint =
    namesakes.length > 0
      ? `For a file, give its path: ${shortList(namesakes)}.`
      : nearest(written, layers) === undefined
        ? `For a name, write: import { ${written} } from "SPECIFIER" in IMPORTER. For a new package: package ${written}.`
        : places.layerHint(written);
  throw new Unreadable(`"${written}" is no file, folder, layer or declared package. ${hint}`);
}

/** Decides what the target of an import is. Throws `Unreadable` where it could be two things, or none. */
export function targetOf(places: Places, { target: written, targetKind: kind }: ImportAction, importer: Place): Target {
  if (kind === 'specifier') return ofStatement(places, written, importer);
  const { project } = places;
  const specifier = { kind: 'specifier', name: written } as const;
  const resolver = project.resolvers.forFile(importer.path);
  const resolution = resolver.resolve(importer.path, written);
  const namesModules = resolver.separator !== undefined;
  const isPackage =
    resolution.to === 'package' && (namesModules ? isDeclared(project, importer.path, written) : resolution.known);
  const layer = places.layerNamed(written, kind);
  if (layer && isPackage && kind === undefined && importer.kind !== 'layer')
    throw new Unreadable(
      `"${written}" is both a layer and a package. Write "layer ${written}" or "package ${written}".`,
    );
  if (layer) return places.ofLayer(layer, importer.path);
  const isBare = !/[/\\]/.test(written);
  if (kind === 'package' && (isBare || isPackage || written.startsWith('@'))) return specifier;
  const leadsFromImporter = isRelative(written) && (resolution.to === 'file' || isOutside(places.pathOf(written)));
  const existing = leadsFromImporter && written.startsWith('..') ? undefined : places.existing(written);
  if (existing && isPackage && kind === undefined && isBare)
    throw new Unreadable(`"${written}" is both a path and a package. Write "./${written}" or "package ${written}".`);
  if (existing) return existing;
  if (isPackage || ['file', 'generated', 'builtin'].includes(resolution.to)) return specifier;
  if (resolution.to === 'external' && /^[\w$]+:(?![/\\])|^\$/.test(written)) return specifier;
  const expected = resolution.to === 'missing' && (leadsFromImporter || !isRelative(written)) && resolution.expected;
  const isPath = !isBare || isCode(written) || (namesModules && expected);
  const planned = isPath ? places.planned(expected || written, kind) : undefined;
  if (planned) return planned;
  return kind === 'package' || isNamedInConfig(project, written) ? specifier : ofUnknownName(places, written);
}
