import { closedLayers, effectiveLayer, surfacesOfPath } from '../../analysis/index.js';
import {
  childPath,
  forbidFor,
  GlobSet,
  isOutside,
  placeOf,
  projectPathOf,
  Selector,
  UserError,
  type Domain,
  type Layer,
  type Project,
} from '../../engine/index.js';

export interface LayerExplanation {
  name: string;
  level: number;
  description: string | null;
  mayImport: string[];
  mayImportTypes: string[];
  mayNotImport: string[];
  importedBy: string[];
  naming: string[];
  packages: { deny: string[]; allow: string[] | null };
  why: string | null;
  fix: string | null;
  source: string;
}

export interface DomainExplanation extends Domain {
  /** Whether other domains may import this path. */
  public: boolean;
  /** Null when every file is public. */
  publicFiles: string[] | null;
  /** Null when it may import any domain. */
  mayImport: string[] | null;
}

/** What holds for a path, which need not exist. */
export interface PathExplanation {
  schemaVersion: 1;
  kind: 'path';
  path: string;
  exists: boolean;
  ignored: boolean;
  test: boolean;
  protected: boolean;
  layer: (LayerExplanation & { pattern: string }) | null;
  domain: DomainExplanation | null;
  surfaces: { name: string; features: string[] }[];
  forbidden: { to: string[]; transitive: boolean; why: string | null }[];
  exceptions: { rules: string[]; why: string; expires: string | null }[];
  docs: string[];
  assumed?: string;
}

export function describeLayer(project: Project, layer: Layer, file?: string): LayerExplanation {
  const effective = effectiveLayer(project, layer, file);
  const { name, level, mayImport, mayImportTypes, packages } = effective;
  return {
    name,
    level,
    description: layer.description ?? null,
    mayImport,
    mayImportTypes,
    mayNotImport: closedLayers(project, effective),
    importedBy: project.config.layers
      .filter((other) => effectiveLayer(project, other).mayImport.includes(name))
      .map((other) => other.name),
    naming: layer.naming ?? [],
    packages: { deny: packages?.deny ?? [], allow: packages?.allow ?? null },
    why: layer.why ?? null,
    fix: layer.fix ?? null,
    source: placeOf(layer.origin),
  };
}

function describeDomain({ layout }: Project, domain: Domain, path: string): DomainExplanation {
  const block = layout.blockOf(domain);
  return {
    ...domain,
    public: layout.isPublic(path),
    publicFiles: block?.entry.public ?? null,
    mayImport: block?.limitOf(domain.name)?.allowed.slice() ?? null,
  };
}

/** A folder is explained by a file that could be put in it. */
function representative(project: Project, path: string, written: string): string {
  const kind = project.view.kind(path);
  const isFolder = kind === 'folder' || (kind === undefined && (/[/\\]$/.test(written) || !/\.[^/]*$/.test(path)));
  return isFolder ? childPath(path, 'new-file.ts') : path;
}

export function explainPath(project: Project, written: string, cwd?: string): PathExplanation {
  const path = projectPathOf(project, written, cwd);
  if (isOutside(path)) throw new UserError(`${written} is outside the project at ${project.root}.`);
  const { config, layout } = project;
  const file = representative(project, path, written);
  const match = layout.isTest(file) ? undefined : layout.matchOf(file);
  const domain = layout.domainOf(file);
  const surfaces = surfacesOfPath(project, file);
  const domainDocs = Object.entries((domain && layout.blockOf(domain)?.entry.docs) ?? {}).find(
    ([name]) => name === domain?.name,
  )?.[1];
  return {
    schemaVersion: 1,
    kind: 'path',
    path: path || '.',
    exists: project.view.kind(path) !== undefined,
    ignored: project.fileSet.excludes(file),
    test: layout.isTest(file),
    protected: new GlobSet(config.protected).matches(file),
    layer: match ? { ...describeLayer(project, match.layer, file), pattern: match.pattern } : null,
    domain: domain ? describeDomain(project, domain, file) : null,
    surfaces: surfaces.map(({ name, features }) => ({ name, features: [...features] })),
    forbidden: config.forbid
      .flatMap((entry) => forbidFor(entry, file) ?? [])
      .filter(({ from }) => new Selector(project, from).hasFile(file))
      .map(({ to, transitive = false, why = null }) => ({ to, transitive, why })),
    exceptions: config.exceptions
      .filter(({ files }) => new GlobSet(files).matches(file))
      .map(({ rule, why, expires = null }) => ({ rules: rule, why, expires })),
    docs: [...(match?.layer.docs ?? []), ...(domainDocs ?? []), ...surfaces.flatMap(({ docs }) => docs)],
    ...(config.assumed === undefined ? {} : { assumed: config.assumed }),
  };
}
