import { html, pagedList, type Child } from './dom.js';
import type { FileNode, Finding, Import, Model } from './model.js';
import { addressOf } from './place.js';
import { figure, shortened, tally } from './words.js';

export function heading(kind: string, title: Child, ...facts: Child[]): Child {
  return [
    html('p', { class: 'kind' }, kind),
    html('h2', { tabindex: -1 }, title),
    html('p', { class: 'facts' }, facts),
  ];
}

export function badges(findings: readonly Finding[]): Child {
  return tally(findings).map(({ status, text }) => html('span', { class: `badge ${status}` }, text));
}

export function section<Item>(
  title: string,
  items: readonly Item[],
  draw: (item: Item) => Child,
  className?: string,
): Child {
  if (items.length === 0) return false;
  return [html('h3', {}, title, html('span', {}, figure(items.length))), pagedList(items, draw, className)];
}

/** A row that is one link, with something small at its end. */
export function row(href: string, label: Child, end: Child): Child {
  return html('a', { class: 'row', href }, html('span', {}, label), html('span', { class: 'end' }, end));
}

function breakingAtSlashes(text: string): Child {
  return text.split(/(?<=\/)/).map((part) => [part, html('wbr')]);
}

/** A path whose name stands out. */
export function pathText(path: string, line?: number): Child {
  const nameStart = path.lastIndexOf('/') + 1;
  return html(
    'span',
    { class: 'path' },
    html('span', {}, breakingAtSlashes(path.slice(0, nameStart))),
    path.slice(nameStart),
    line !== undefined && html('span', {}, `:${line}`),
  );
}

function fileLink(path: string, line?: number): Child {
  return html('a', { href: addressOf({ file: path }) }, pathText(path, line));
}

export function fileRow({ path, layer, isTest }: FileNode): Child {
  return row(addressOf({ file: path }), pathText(path), isTest ? 'test' : layer);
}

/** `ends` leaves out the end that the reader is at. */
export function importRow({ from, to, line, kind, names }: Import, ends: 'both' | 'from' | 'to'): Child {
  return html(
    'div',
    { class: 'import' },
    ends !== 'to' && html('div', {}, fileLink(from.path, line)),
    ends !== 'from' && html('div', {}, ends === 'both' && '→ ', fileLink(to.path)),
    html(
      'div',
      { class: 'names' },
      kind !== 'value' && html('span', { class: 'badge' }, kind),
      names === '*' ? 'the whole module' : shortened(names, 160),
    ),
  );
}

function detail(line: string): Child {
  const [, label = '', text = ''] = /^(?:(Chain|Why|Fix|Or): )?\s*(.*)$/.exec(line) ?? [];
  return [
    html('dt', { class: label === 'Fix' || label === 'Or' ? 'remedy' : undefined }, label),
    html('dd', {}, breakingAtSlashes(text)),
  ];
}

function findingCard({ byPath }: Model, { cause, file, line, message, statement, details }: Finding): Child {
  const command = `harness-verify check${cause.status === 'baselined' ? ' --no-baseline' : ''}`;
  return html(
    'article',
    { class: `finding ${cause.status}` },
    html('p', { class: 'rule' }, html('span', { class: `badge ${cause.status}` }, cause.status), cause.rule),
    html('p', { class: 'message' }, breakingAtSlashes(message)),
    html('p', {}, byPath.has(file) ? fileLink(file, line) : pathText(file, line)),
    statement !== undefined && html('pre', {}, statement),
    details
      ? html('dl', {}, details.map(detail))
      : html('p', { class: 'note' }, 'For its remedies, run ', html('code', {}, command), ' on this file.'),
  );
}

export function findingSection(model: Model, title: string, findings: readonly Finding[]): Child {
  return section(title, findings, (finding) => findingCard(model, finding), 'cards');
}
