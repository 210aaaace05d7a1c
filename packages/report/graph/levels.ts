import {
  assertSomethingToCheck,
  compareText,
  groupBy,
  isCode,
  unique,
  UserError,
  type Project,
} from '../../engine/index.js';
import type { ImportGraph, Link, Mark } from './import-graph.js';
import { NO_DOMAIN, NO_LAYER, TESTS, type Level } from './vocabulary.js';

export interface GraphNode {
  id: string;
  /** How many source files it holds. */
  files: number;
}

export interface GraphEdge {
  from: string;
  to: string;
  links: Link[];
  marks: Mark[];
}

export interface LevelGraph {
  level: Level;
  nodes: GraphNode[];
  edges: GraphEdge[];
}

function nodeOf({ layout }: Project, level: Level, file: string): string {
  if (level === 'file') return file;
  if (layout.isTest(file)) return TESTS;
  return level === 'layer' ? (layout.layerOf(file)?.name ?? NO_LAYER) : (layout.domainOf(file)?.name ?? NO_DOMAIN);
}

/** Throws a `UserError` where a level would be one box that says nothing. */
export function assertLevelExists(project: Project, level: Level): void {
  const { layers, domains } = project.config;
  if (level === 'layer') {
    if (layers.length === 0) throw new UserError('The config has no "layers" to draw. Try --level file.');
    assertSomethingToCheck(project);
  }
  if (level !== 'domain' || project.files().some((file) => project.layout.domainOf(file))) return;
  const reason = domains?.folders ? `No file lies in ${domains.folders.join(' or ')}` : 'The config has no "domains"';
  throw new UserError(`${reason}, so there is no domain to draw. Try --level layer.`);
}

/** Nodes are sorted, and layers lowest first. Above the file level, tests show only as something that code imports. */
export function atLevel({ project, files, links, marks }: ImportGraph, level: Level): LevelGraph {
  const idOf = (file: string): string => nodeOf(project, level, file);
  const marksByLink = groupBy(marks, ({ link }) => link);
  const crossing = links.filter(
    ({ file, target }) => level === 'file' || (idOf(file) !== idOf(target) && !project.layout.isTest(file)),
  );
  const edges = [...groupBy(crossing, ({ file }) => idOf(file))]
    .flatMap(([from, outgoing]) =>
      [...groupBy(outgoing, ({ target }) => idOf(target))].map(([to, same]) => ({
        from,
        to,
        links: same,
        marks: same.flatMap((link) => marksByLink.get(link) ?? []),
      })),
    )
    .sort((a, b) => compareText(a.from, b.from) || compareText(a.to, b.to));
  const members = groupBy(
    files.filter((file) => isCode(file) && project.has(file)),
    idOf,
  );
  const declared = level === 'layer' ? project.config.layers.map(({ name }) => name) : [];
  const populated = [...members.keys()].filter((id) => level === 'file' || id !== TESTS);
  const ids = unique([...declared, ...[...populated, ...edges.map(({ to }) => to)].sort()]);
  return { level, nodes: ids.map((id) => ({ id, files: members.get(id)?.length ?? 0 })), edges };
}
