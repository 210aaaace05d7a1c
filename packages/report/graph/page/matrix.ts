import { html } from './dom.js';
import { findingsOn, statusOf, type Model } from './model.js';
import { boxLink, edgeLink, edgeSummary } from './picture-links.js';
import type { Box, Edge, Picture } from './picture.js';
import { importCount, shortened } from './words.js';

const ROOMY_UP_TO = 12;
const STEPS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

function isRefused({ layers }: Model, from: Box, to: Box): boolean {
  const layer = from.kind === 'layer' && to.kind === 'layer' && layers.find(({ name }) => name === from.id);
  return layer ? ![...layer.mayImport, ...layer.mayImportTypes].includes(to.id) : false;
}

function edgeCell(edge: Edge, most: number): HTMLElement {
  const { imports, status } = edge;
  const link = html(
    'a',
    { ...edgeLink(edge), class: status, title: edgeSummary(edge), tabindex: -1 },
    importCount(imports),
  );
  link.style.setProperty('--share', `${6 + (34 * Math.log(imports.length)) / Math.log(most + 1)}%`);
  return html('td', {}, link);
}

function ownCell(box: Box): HTMLElement {
  const status = statusOf(findingsOn(box.inner));
  const count = box.inner.length > 0 && importCount(box.inner);
  const content = status === 'fine' ? count : html('a', { ...boxLink(box), class: status, tabindex: -1 }, count);
  return html('td', { class: 'own', title: `Imports within ${box.label}` }, content);
}

/** The arrow keys go to the next cell that holds a link, so that Tab need not pass through hundreds. */
function moveFocus(table: HTMLTableElement, event: KeyboardEvent): void {
  const step = STEPS[event.key];
  const start = document.activeElement?.closest<HTMLTableCellElement>('td, th');
  if (!step || !start) return;
  event.preventDefault();
  for (let distance = 1; distance <= table.rows.length; distance++) {
    const row = table.rows[(start.closest('tr')?.rowIndex ?? 0) + step[0] * distance];
    const link = row?.cells[start.cellIndex + step[1] * distance]?.querySelector('a');
    if (link) return link.focus();
  }
}

/** Each row imports the columns. What lies below the diagonal points up. */
export function drawMatrix(model: Model, { boxes, edges }: Picture): HTMLElement {
  const most = Math.max(1, ...edges.map(({ imports }) => imports.length));
  const rowOf = (from: Box): HTMLElement => {
    const outgoing = edges.filter((edge) => edge.from === from);
    const cellOf = (to: Box): HTMLElement => {
      if (from === to) return ownCell(from);
      const edge = outgoing.find((each) => each.to === to);
      if (edge) return edgeCell(edge, most);
      return html(
        'td',
        isRefused(model, from, to) ? { class: 'refused', title: `${from.label} may not import ${to.label}` } : {},
      );
    };
    const header = html(
      'th',
      { scope: 'row' },
      html('a', { ...boxLink(from), title: from.label }, shortened(from.label, 28)),
    );
    return html('tr', {}, header, boxes.map(cellOf));
  };
  const columns = boxes.map(({ label }) =>
    html('th', { scope: 'col', title: label }, html('span', {}, shortened(label, 22))),
  );
  const table = html(
    'table',
    { class: boxes.length <= ROOMY_UP_TO ? 'matrix roomy' : 'matrix', 'aria-label': 'Dependency matrix' },
    html('thead', {}, html('tr', {}, html('td', { class: 'corner' }, 'row imports column'), columns)),
    html('tbody', {}, boxes.map(rowOf)),
  );
  table.addEventListener('keydown', (event) => moveFocus(table, event));
  return table;
}
