import { groupBy } from '../../../engine/index.js';
import { NO_DOMAIN, NO_LAYER, TESTS, type Level } from '../vocabulary.js';
import {
  countSources,
  findingsOn,
  statusOf,
  type FileNode,
  type Finding,
  type Import,
  type Model,
  type Status,
} from './model.js';
import { importersFirst } from './order.js';

/** A layer, a domain, a folder or a file. One that is `loose` holds whatever belongs to no other. */
export interface Box {
  id: string;
  label: string;
  kind: 'layer' | 'domain' | 'folder' | 'file' | 'loose';
  files: FileNode[];
  /** The imports that stay within it. */
  inner: Import[];
}

export interface Edge {
  from: Box;
  to: Box;
  imports: Import[];
  findings: Finding[];
  status: Status;
}

/** What the diagram and the matrix both show. Boxes are in drawing order, top first. */
export interface Picture {
  level: Level;
  boxes: Box[];
  edges: Edge[];
  boxOf(file: FileNode): Box | undefined;
}

const ELSEWHERE = '(elsewhere)';
const OTHERS = '(others)';
const LOOSE = [NO_LAYER, NO_DOMAIN, TESTS, ELSEWHERE, OTHERS];
/** More boxes than this cannot be read, so the least connected share one. */
const MOST_BOXES = 48;

function boxIdOf({ path, isTest, layer, domain }: FileNode, level: Level, folder: string): string {
  if (level !== 'file') return isTest ? TESTS : level === 'layer' ? (layer ?? NO_LAYER) : (domain ?? NO_DOMAIN);
  if (!path.startsWith(folder)) return ELSEWHERE;
  return path.slice(0, path.indexOf('/', folder.length) + 1 || undefined);
}

function toBox(id: string, files: FileNode[], level: Level, folder: string): Box {
  if (LOOSE.includes(id)) return { id, label: id, kind: 'loose', files, inner: [] };
  const kind = level === 'file' && id.endsWith('/') ? 'folder' : level;
  return { id, label: level === 'file' ? id.slice(folder.length) : id, kind, files, inner: [] };
}

function withinLimit(boxes: Box[]): Box[] {
  if (boxes.length <= MOST_BOXES) return boxes;
  const weighed = boxes.map((box) => {
    const touching = box.files.flatMap(({ imports, importers }) => [...imports, ...importers]);
    return { box, findings: findingsOn(touching).length, imports: touching.length };
  });
  const ranked = weighed.sort((a, b) => b.findings - a.findings || b.imports - a.imports).map(({ box }) => box);
  const rest = ranked.splice(MOST_BOXES - 1);
  const label = `(${rest.length} others)`;
  return [...ranked, { id: OTHERS, label, kind: 'loose', files: rest.flatMap(({ files }) => files), inner: [] }];
}

function edgesBetween(imports: readonly Import[], boxOf: (file: FileNode) => Box): Edge[] {
  return [...groupBy(imports, ({ from }) => boxOf(from))].flatMap(([from, outgoing]) =>
    [...groupBy(outgoing, ({ to }) => boxOf(to))].flatMap(([to, same]) => {
      const findings = findingsOn(same);
      if (from === to) from.inner = same;
      return from === to ? [] : [{ from, to, imports: same, findings, status: statusOf(findings) }];
    }),
  );
}

export function pictureOf(model: Model, level: Level, folder: string): Picture {
  const members = groupBy(model.files, (file) => boxIdOf(file, level, folder));
  const found = [...members].map(([id, files]) => toBox(id, files, level, folder));
  const boxes = level === 'layer' ? found : withinLimit(found);
  const origins = new Map(boxes.flatMap((box) => box.files.map((file) => [file, box])));
  // Tests may import anything, so above the file level they show only as something that code imports.
  const imports = model.imports.filter(({ from }) => level === 'file' || !from.isTest);
  const edges = edgesBetween(imports, (file) => origins.get(file) as Box);
  const shown = boxes.filter(
    (box) =>
      edges.some(({ from, to }) => from === box || to === box) ||
      (box.id !== TESTS && box.id !== ELSEWHERE && countSources(box.files) > 0),
  );
  const height = ({ id }: Box): number => model.layers.findIndex(({ name }) => name === id);
  const named = shown.filter(({ kind }) => kind !== 'loose');
  const ordered = level === 'layer' ? named.sort((a, b) => height(b) - height(a)) : importersFirst(named, edges);
  return {
    level,
    boxes: [...ordered, ...shown.filter(({ kind }) => kind === 'loose')],
    edges,
    boxOf: (file) => origins.get(file),
  };
}

/** Those with the most findings first, then those with the most imports. */
export function byWeight(a: Edge, b: Edge): number {
  return b.findings.length - a.findings.length || b.imports.length - a.imports.length;
}

/** Steps through folders that hold nothing but one folder. */
export function firstBranching(files: readonly FileNode[], folder: string): string {
  const [only, ...others] = new Set(
    files.filter(({ path }) => path.startsWith(folder)).map((file) => boxIdOf(file, 'file', folder)),
  );
  return only?.endsWith('/') && others.length === 0 ? firstBranching(files, only) : folder;
}
