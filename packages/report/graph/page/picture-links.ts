import { countSources } from './model.js';
import type { Box, Edge } from './picture.js';
import { addressOf } from './place.js';
import { counted, tally } from './words.js';

type Attributes = Record<string, string>;

export function boxLink({ id, label, files }: Box): Attributes {
  return {
    href: addressOf({ box: id }),
    'data-box': id,
    'aria-label': `${label}, ${counted(countSources(files), 'file')}`,
  };
}

export function edgeSummary({ from, to, imports, findings }: Edge): string {
  const counts = [counted(imports.length, 'import'), ...tally(findings).map(({ text }) => text)];
  return `${from.label} imports ${to.label}: ${counts.join(', ')}`;
}

export function edgeLink(edge: Edge): Attributes {
  const { from, to } = edge;
  return {
    href: addressOf({ box: from.id, to: to.id }),
    'data-from': from.id,
    'data-to': to.id,
    'aria-label': edgeSummary(edge),
  };
}

/** Marks what is selected in either view, and what touches it. */
export function markSelection(canvas: HTMLElement, box: string | undefined, to: string | undefined): void {
  canvas.classList.toggle('has-selection', box !== undefined);
  for (const element of canvas.querySelectorAll<HTMLElement>('[data-box], [data-from]')) {
    const { box: own, from: start, to: end } = element.dataset;
    const isSelected = box !== undefined && (to === undefined ? own === box : start === box && end === to);
    const touches = to === undefined ? start === box || end === box : own === box || own === to;
    element.classList.toggle('selected', isSelected);
    element.classList.toggle('related', box !== undefined && touches);
    // A line can be taller than the window, so its label stands for it.
    if (isSelected && !element.querySelector('.line')) element.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }
}
