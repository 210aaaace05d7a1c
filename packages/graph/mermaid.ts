import { groupBy, printable } from '../engine/index.js';
import { TONE_COLOURS, type Arrow, type Box, type Diagram } from './diagram.js';

/** Inside quotes Mermaid still reads HTML, Markdown, icons, maths and its "direction" keyword. */
const UNSAFE = /[^\p{L}\p{M}\d /.,()-]|^[ -]| $|(?<=^\d+)[.)]|(?<=direction) |(?<=www)\./giu;

function quoted(lines: readonly string[]): string {
  const escaped = lines.map((line) => printable(line).replace(UNSAFE, (character) => `#${character.codePointAt(0)};`));
  return `"${escaped.join('<br>')}"`;
}

/** A flowchart, without the fence around it. Names appear only in labels, never as identifiers. */
export function toMermaid({ direction, boxes, arrows }: Diagram): string {
  const names = new Map(boxes.map(({ id }, at) => [id, `n${at}`]));
  const boxLine = ({ id, lines }: Box): string => `${names.get(id)}[${quoted(lines)}]`;
  const arrowLine = ({ from, to, label, dashed }: Arrow): string =>
    `${names.get(from)} ${dashed ? '-.->' : '-->'}${label === undefined ? '' : `|${quoted([label])}|`} ${names.get(to)}`;
  const frames = [...groupBy(boxes, ({ frame }) => frame)].flatMap(([frame, members], at) =>
    frame === undefined
      ? members.map(boxLine)
      : [`subgraph g${at}[${quoted([frame])}]`, ...members.map((box) => `  ${boxLine(box)}`), 'end'],
  );
  const styles = (['refused', 'tolerated'] as const).flatMap((tone) => {
    const positions = arrows.flatMap((arrow, at) => (arrow.tone === tone ? [at] : []));
    return positions.length > 0
      ? [`linkStyle ${positions.join(',')} stroke:${TONE_COLOURS[tone]},stroke-width:2px`]
      : [];
  });
  const header = `flowchart ${direction === 'down' ? 'TD' : 'LR'}`;
  return `${[header, ...frames, ...arrows.map(arrowLine), ...styles].join('\n  ')}\n`;
}

/** Whether Mermaid, with the settings that GitHub and GitLab keep, would refuse a flowchart for its size. */
export function exceedsMermaidLimits(text: string, arrows: number): boolean {
  return text.length > 50_000 || arrows > 500;
}
