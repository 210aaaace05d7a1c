import { layOutArcs, type Arc, type Stack } from './arcs.js';
import { html, svg } from './dom.js';
import { countSources, findingsOn, statusOf } from './model.js';
import { boxLink, edgeLink, edgeSummary } from './picture-links.js';
import { byWeight, type Box, type Edge, type Picture } from './picture.js';
import { folderAddress } from './place.js';
import { counted, figure, importCount, shortened } from './words.js';

const WIDTH = 940;
const HEADROOM = 44;
const ROOMY_UP_TO = 12;
const MOST_EDGES = 50;
const MOST_LABELS = 45;

function drawBox(box: Box, { boxes, boxWidth, boxHeight, pitch }: Stack): SVGElement {
  const inside = findingsOn(box.inner);
  const middle = boxHeight / 2;
  const size = box.kind === 'file' ? '' : counted(countSources(box.files), 'file');
  const link = svg(
    'a',
    {
      ...boxLink(box),
      class: `box ${box.kind}`,
      transform: `translate(${-boxWidth / 2} ${boxes.indexOf(box) * pitch})`,
    },
    svg('title', {}, box.label, inside.length > 0 && `: ${counted(inside.length, 'finding')} on imports within it`),
    svg('rect', { width: boxWidth, height: boxHeight, rx: 8 }),
    inside.length > 0 && svg('circle', { class: statusOf(inside), cx: 12, cy: middle, r: 3.5 }),
    svg('text', { class: 'name', x: 22, y: middle }, shortened(box.label, 32 - size.length)),
    svg('text', { class: 'size', x: boxWidth - 14, y: middle }, size),
  );
  if (box.kind === 'folder') link.addEventListener('dblclick', () => (location.hash = folderAddress(box.id)));
  return link;
}

function drawLine({ edge, path, head }: Arc, prominence: string): SVGElement {
  const { imports, findings, status } = edge;
  const weight = status === 'fine' ? imports.length : findings.length;
  const isTypeOnly = imports.every(({ kind }) => kind === 'type');
  return svg(
    'a',
    { ...edgeLink(edge), class: `edge ${prominence}`, tabindex: status === 'fine' && -1 },
    svg('title', {}, edgeSummary(edge)),
    svg('path', { class: 'reach', d: path }),
    svg('path', { class: isTypeOnly ? 'line types' : 'line', d: path, 'stroke-width': 1.2 + Math.log10(weight) }),
    svg('path', { class: 'head', d: head }),
  );
}

/** Labels are drawn after all lines, so that none is crossed. */
function drawLabel({ edge, apex }: Arc, prominence: string): SVGElement {
  const text = importCount(edge.imports);
  const width = 14 + text.length * 6.6;
  return svg(
    'a',
    {
      ...edgeLink(edge),
      class: `edge label ${prominence}`,
      transform: `translate(${apex.x} ${apex.y})`,
      tabindex: -1,
      'aria-hidden': 'true',
    },
    svg('title', {}, edgeSummary(edge)),
    svg('rect', { x: -width / 2, y: -10, width, height: 20, rx: 10 }),
    svg('text', {}, text),
  );
}

/** Fine edges step back where there are many, or where no rule applies to them, until their box is selected. */
function prominenceOf({ from, to, status }: Edge, rank: number, edges: number): string {
  if (status !== 'fine') return status;
  if (rank >= MOST_EDGES) return 'fine quiet minor';
  return edges > MOST_LABELS || from.kind === 'loose' || to.kind === 'loose' ? 'fine quiet' : 'fine';
}

/** The boxes in one column, highest first, with their imports as arcs. */
export function drawDiagram({ boxes, edges }: Picture): HTMLElement {
  const isRoomy = boxes.length <= ROOMY_UP_TO;
  const pitch = isRoomy ? Math.min(96, 660 / boxes.length) : 42;
  const stack: Stack = { boxes, boxWidth: 290, boxHeight: isRoomy ? pitch * 0.66 : 32, pitch, margin: 280 };
  const drawn = layOutArcs(stack, edges)
    .sort((a, b) => byWeight(a.edge, b.edge))
    .map((arc, rank) => ({ arc, prominence: prominenceOf(arc.edge, rank, edges.length) }))
    .reverse();
  const caption = (side: number, text: string): SVGElement =>
    svg('text', { class: 'caption', x: side * (stack.boxWidth / 2 + 110), y: -24 }, text);
  return html(
    'div',
    { class: isRoomy ? 'diagram roomy' : 'diagram' },
    edges.length > MOST_EDGES &&
      html(
        'p',
        { class: 'note' },
        `The weightiest of ${figure(edges.length)} edges. Select a box to see all of its own.`,
      ),
    svg(
      'svg',
      {
        viewBox: `${-WIDTH / 2} ${-HEADROOM} ${WIDTH} ${boxes.length * pitch + HEADROOM}`,
        role: 'group',
        'aria-label': 'Diagram',
      },
      caption(-1, '↑ imports that point up'),
      caption(1, 'imports that point down ↓'),
      boxes.map((box) => drawBox(box, stack)),
      drawn.map(({ arc, prominence }) => drawLine(arc, prominence)),
      drawn.map(({ arc, prominence }) => drawLabel(arc, prominence)),
    ),
  );
}
