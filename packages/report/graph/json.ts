import type { Project, Severity } from '../../engine/index.js';
import type { LevelGraph } from './levels.js';

interface GraphJson {
  schemaVersion: 1;
  nodes: ({ id: string; layer: string | null; domain: string | null } | { id: string; files: number })[];
  edges: { from: string; to: string; typeOnly: boolean; imports?: number }[];
  violations: { from: string; to: string; file: string; rule: string; severity: Severity; baselined: boolean }[];
}

export function toGraphJson({ layout }: Project, { level, nodes, edges }: LevelGraph): GraphJson {
  return {
    schemaVersion: 1,
    nodes: nodes.map(({ id, files }) =>
      level === 'file'
        ? { id, layer: layout.layerOf(id)?.name ?? null, domain: layout.domainOf(id)?.name ?? null }
        : { id, files },
    ),
    edges: edges.map(({ from, to, links }) => ({
      from,
      to,
      typeOnly: links.every(({ typeOnly }) => typeOnly),
      ...(level === 'file' ? {} : { imports: links.length }),
    })),
    violations: edges.flatMap(({ from, to, marks }) =>
      marks.map(({ violation: { file, rule, severity }, baselined }) => ({
        from,
        to,
        file,
        rule,
        severity,
        baselined,
      })),
    ),
  };
}
