import { plural, unique, type Project } from '../../engine/index.js';
import type { Arrow, Diagram } from './diagram.js';
import type { GraphEdge, LevelGraph } from './levels.js';

/** A verdict is spelled out as well as coloured. */
function arrowOf({ from, to, links, marks }: GraphEdge, isFile: boolean): Arrow {
  const fresh = marks.filter(({ baselined }) => !baselined);
  const errors = fresh.filter(({ violation }) => violation.severity === 'error').length;
  const verdicts = isFile
    ? unique(marks.map(({ violation, baselined }) => `${violation.rule}${baselined ? ' (baselined)' : ''}`))
    : [
        ...(errors > 0 ? [plural(errors, 'error')] : []),
        ...(fresh.length > errors ? [plural(fresh.length - errors, 'warning')] : []),
        ...(marks.length > fresh.length ? [`${marks.length - fresh.length} baselined`] : []),
      ];
  const verdict = verdicts.join(', ');
  return {
    from,
    to,
    label: isFile ? verdict || undefined : `${links.length}${verdict && ` (${verdict})`}`,
    tone: errors > 0 ? 'refused' : marks.length > 0 ? 'tolerated' : 'plain',
    dashed: links.every(({ typeOnly }) => typeOnly),
  };
}

/** Layers are drawn highest first, with the files in no layer above them. Files are framed by layer. */
export function toDiagram({ layout }: Project, { level, nodes, edges }: LevelGraph): Diagram {
  if (level === 'file') {
    const boxes = nodes.map(({ id }) => ({ id, label: id, frame: layout.layerOf(id)?.name }));
    return { direction: 'right', boxes, arrows: edges.map((edge) => arrowOf(edge, true)) };
  }
  const ordered = level === 'layer' ? nodes.toReversed() : nodes;
  const positions = new Map(ordered.map(({ id }, at) => [id, at]));
  const pointsUp = ({ from, to }: GraphEdge): boolean =>
    level === 'layer' && (positions.get(from) ?? 0) > (positions.get(to) ?? 0);
  return {
    direction: 'down',
    boxes: ordered.map(({ id, files }) => ({ id, label: id, note: plural(files, 'file') })),
    arrows: edges.map((edge) => ({ ...arrowOf(edge, false), pointsUp: pointsUp(edge) })),
  };
}
