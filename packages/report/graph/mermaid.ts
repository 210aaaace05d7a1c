import { groupBy, printable } from '../../engine/index.js';
import { TONE_COLOURS, type Arrow, type Box, type Diagram } from './diagram.js';

/** Inside quotes Mermaid still reads HTML, Markdown, icons, maths and its "direction" keyword. */
const UNSAFE = /[^\p{L}\p{M}\d /.,()-]|^[ -]| $|(?<=^\d+)[.)]|(?<=direction) |(?<=www)\./giu;

/** Always one line: in a label that holds a <br>, Mermaid undoes the escapes before it looks for icons and maths. */
function quoted(text: string): string {
  return `"${printable(text).replace(UNSAFE, (character) => `#${character.codePointAt(0)};`)}"`;
}

/** A flowchart, without the fence around it. Names appear only in labels, never as identifiers. */
export function toMermaid({ direction, boxes, arrows }: Diagram): string {
  const names = new Map(boxes.map(({ id }, at) => [id, `n${at}`]));
  const boxLine = ({ id, label, note }: Box): string =>
    `${names.get(id)}[${quoted(note === undefined ? label : `${label} (${note})`)}]`;
  const arrowLine = ({ from, to, label, dashed }: Arrow): string =>
    `${names.get(from)} ${dashed ? '-.->' : '-->'}${label === undefined ? '' : `|${quoted(label)}|`} ${names.get(to)}`;
  const frames = [...groupBy(boxes, ({ frame }) => frame)].flatMap(([frame, members], at) =>
    frame === undefined
      ? members.map(boxLine)
      : [`subgraph g${at}[${quoted(frame)}]`, ...members.map((box) => `  ${boxLine(box)}`), 'end'],
  );
  // Mermaid ranks boxes by the first path that it finds through them, so an invisible one keeps their order.
  const spine = arrows.some(({ pointsUp }) => pointsUp) ? boxes.slice(1).map((_, at) => `n${at} ~~~ n${at + 1}`) : [];
  const styles = (['refused', 'tolerated'] as const).flatMap((tone) => {
    const positions = arrows.flatMap((arrow, at) => (arrow.tone === tone ? [spine.length + at] : []));
    return positions.length > 0
      ? [`linkStyle ${positions.join(',')} stroke:${TONE_COLOURS[tone]},stroke-width:2px`]
      : [];
  });
  const header = `flowchart ${direction === 'down' ? 'TD' : 'LR'}`;
  return `${[header, ...frames, ...spine, ...arrows.map(arrowLine), ...styles].join('\n  ')}\n`;
}

/** Whether Mermaid, with the settings that GitHub and GitLab keep, would refuse a flowchart for its size. */
export function exceedsMermaidLimits(text: string, arrows: number): boolean {
  return text.length > 50_000 || arrows > 500;
}
