import { groupBy } from '../../../engine/index.js';
import type { Box, Edge } from './picture.js';

/** The measures of a stack of boxes, centred on x = 0. */
export interface Stack {
  boxes: readonly Box[];
  boxWidth: number;
  boxHeight: number;
  /** From the top of one box to the top of the next. */
  pitch: number;
  /** The room for arcs on each side. */
  margin: number;
}

export interface Arc {
  edge: Edge;
  path: string;
  head: string;
  apex: { x: number; y: number };
}

const HEAD = 7;
const NEAREST_APEX = 36;
const WIDEST_STEP = 58;

/** Imports that point down curve on the right, those that point up on the left. A longer one goes around a shorter. */
export function layOutArcs({ boxes, boxWidth, boxHeight, pitch, margin }: Stack, edges: readonly Edge[]): Arc[] {
  const rowOf = (box: Box): number => boxes.indexOf(box);
  const spanOf = ({ from, to }: Edge): number => rowOf(to) - rowOf(from);
  return [...groupBy(edges, (edge) => Math.sign(spanOf(edge)))].flatMap(([side, onSide]) => {
    const spans = [...new Set(onSide.map((edge) => Math.abs(spanOf(edge))))].sort((a, b) => a - b);
    const step = Math.min(WIDEST_STEP, (margin - NEAREST_APEX) / Math.max(1, spans.length - 1));
    const portOf = (edge: Edge, box: Box): number => {
      const offset = ({ from, to }: Edge): number => rowOf(from === box ? to : from) - rowOf(box);
      const ports = onSide
        .filter(({ from, to }) => from === box || to === box)
        .sort((a, b) => Math.sign(offset(a)) - Math.sign(offset(b)) || offset(b) - offset(a));
      return rowOf(box) * pitch + (boxHeight * (ports.indexOf(edge) + 1)) / (ports.length + 1);
    };
    return onSide.map((edge) => {
      const [start, end] = [portOf(edge, edge.from), portOf(edge, edge.to)];
      const wall = (side * boxWidth) / 2;
      const reach = side * (NEAREST_APEX + step * spans.indexOf(Math.abs(spanOf(edge))));
      // A cubic curve reaches three quarters of the way to its control points.
      const control = wall + reach / 0.75;
      return {
        edge,
        path: `M${wall},${start} C${control},${start} ${control},${end} ${wall + side * HEAD},${end}`,
        head: `M${wall + side},${end} l${side * HEAD},${-HEAD / 2} v${HEAD} z`,
        apex: { x: wall + reach, y: (start + end) / 2 },
      };
    });
  });
}
