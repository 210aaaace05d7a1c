import { layOutArcs, type Arc, type Stack } from './arcs.js';
import { html, svg } from './dom.js';
import { countSources, findingsOn, statusOf } from './model.js';
import { boxLink, edgeLink, edgeSummary } from './picture-links.js';
import type { Box, Edge, Picture } from './picture.js';
import { folderAddress } from './place.js';
import { counted, figure, shortened } from './words.js';

const WIDTH = 940;
const HEADROOM = 44;
const ROOMY_UP_TO = 12;
const MOST_EDGES = 160;
const MOST_LABELS = 45;

function drawBox(box: Box, { boxes, boxWidth, boxHeight, pitch }: Stack): SVGElement {
  const inside = findingsOn(box.inner);
  const middle = boxHeight / 2;
  const size =
    box.kind === 'file' ? shortened(box.files[0]?.layer ?? '', 10) : counted(countSources(box.files), 'file');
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
    svg('text', { class: 'name', x: 22, y: middle }, shortened(box.label, 31 - size.length)),
    svg('text', { class: 'size', x: boxWidth - 14, y: middle }, size),
  );
  if (box.kind === 'folder') link.addEventListener('dblclick', () => (location.hash = folderAddress(box.id)));
  return link;
}

function drawLine({ edge, path, head }: Arc): SVGElement {
  const { imports, findings, status } = edge;
  const weight = status === 'fine' ? imports.length : findings.length;
  const isTypeOnly = imports.every(({ kind }) => kind === 'type');
  return svg(
    'a',
    { ...edgeLink(edge), class: `edge ${status}`, tabindex: status === 'fine' && -1 },
    svg('title', {}, edgeSummary(edge)),
    svg('path', { class: 'reach', d: path }),
    svg('path', { class: isTypeOnly ? 'line types' : 'line', d: path, 'stroke-width': 1.2 + Math.log10(weight) }),
    svg('path', { class: 'head', d: head }),
  );
}

/** Labels are drawn after all lines, so that none is crossed. */
function drawLabel({ edge, apex }: Arc, isCrowded: boolean): SVGElement {
  const { imports, findings, status } = edge;
  const refused = imports.filter((each) => each.findings.length > 0).length;
  const share = refused < imports.length ? `${figure(refused)}/` : '';
  const text = findings.length > 0 ? `✗ ${share}${figure(imports.length)}` : figure(imports.length);
  const width = 14 + text.length * 6.6;
  return svg(
    'a',
    {
      ...edgeLink(edge),
      class: `edge label ${status}${isCrowded && status === 'fine' ? ' quiet' : ''}`,
      transform: `translate(${apex.x} ${apex.y})`,
      tabindex: -1,
      'aria-hidden': 'true',
    },
    svg('title', {}, edgeSummary(edge)),
    svg('rect', { x: -width / 2, y: -10, width, height: 20, rx: 10 }),
    svg('text', {}, text),
  );
}

function byWeight(a: Edge, b: Edge): number {
  return b.findings.length - a.findings.length || b.imports.length - a.imports.length;
}

/** The boxes in one column, highest first, with their imports as arcs. */
export function drawDiagram({ boxes, edges }: Picture): HTMLElement {
  const isRoomy = boxes.length <= ROOMY_UP_TO;
  const pitch = isRoomy ? Math.min(96, 700 / boxes.length) : 42;
  const stack: Stack = { boxes, boxWidth: 280, boxHeight: isRoomy ? pitch * 0.66 : 32, pitch, margin: 285 };
  const drawn = edges.toSorted(byWeight).slice(0, MOST_EDGES).reverse();
  const arcs = layOutArcs(stack, drawn).sort((a, b) => byWeight(b.edge, a.edge));
  const isCrowded = arcs.length > MOST_LABELS;
  const caption = (side: number, text: string): SVGElement =>
    svg('text', { class: 'caption', x: side * (stack.boxWidth / 2 + 110), y: -24 }, text);
  return html(
    'div',
    { class: isCrowded ? 'diagram crowded' : 'diagram' },
    drawn.length < edges.length &&
      html(
        'p',
        { class: 'note' },
        `The ${drawn.length} weightiest of ${figure(edges.length)} edges. The matrix has them all.`,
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
      arcs.map(drawLine),
      arcs.map((arc) => drawLabel(arc, isCrowded)),
    ),
  );
}
