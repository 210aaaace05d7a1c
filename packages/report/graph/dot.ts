import { groupBy, printable } from '../../engine/index.js';
import { TONE_COLOURS, type Arrow, type Box, type Diagram } from './diagram.js';

function identifier(id: string): string {
  return JSON.stringify(id);
}

/** In a label, Graphviz reads backslash codes and HTML entities. */
function label(lines: readonly string[]): string {
  return `"${lines.map((line) => printable(line).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')).join('\\n')}"`;
}

function boxLine({ id, label: text, note }: Box): string {
  return `${identifier(id)} [label=${label(note === undefined ? [text] : [text, note])}];`;
}

function arrowLine({ from, to, label: text, tone, dashed, pointsUp }: Arrow): string {
  const attributes = [
    ...(text === undefined ? [] : [`label=${label([text])}`]),
    ...(tone === 'plain' ? [] : [`color="${TONE_COLOURS[tone]}"`, `fontcolor="${TONE_COLOURS[tone]}"`, 'penwidth=2']),
    ...(dashed ? ['style=dashed'] : []),
    ...(pointsUp ? ['constraint=false'] : []),
  ];
  return `${identifier(from)} -> ${identifier(to)}${attributes.length > 0 ? ` [${attributes.join(', ')}]` : ''};`;
}

/** The Graphviz language. */
export function toDot({ direction, boxes, arrows }: Diagram): string {
  const frames = [...groupBy(boxes, ({ frame }) => frame)].flatMap(([frame, members], at) =>
    frame === undefined
      ? members.map(boxLine)
      : [`subgraph cluster_${at} {`, `  label=${label([frame])};`, ...members.map((box) => `  ${boxLine(box)}`), '}'],
  );
  const lines = [
    `graph [rankdir=${direction === 'down' ? 'TB' : 'LR'}, fontname="Helvetica", color="${TONE_COLOURS.plain}"];`,
    'node [shape=box, style=rounded, fontname="Helvetica"];',
    `edge [fontname="Helvetica", fontsize=11, color="${TONE_COLOURS.plain}"];`,
    ...frames,
    ...arrows.map(arrowLine),
  ];
  return `digraph imports {\n  ${lines.join('\n  ')}\n}\n`;
}
