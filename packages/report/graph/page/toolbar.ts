import { LEVELS, type Level } from '../vocabulary.js';
import { html, type Child } from './dom.js';
import type { Model } from './model.js';
import { addressOf, folderAddress } from './place.js';

/** What the canvas shows. */
export interface Scene {
  level: Level;
  view: 'diagram' | 'matrix';
  folder: string;
}

const LEVEL_NAMES: Readonly<Record<Level, string>> = { layer: 'Layers', domain: 'Domains', file: 'Files' };

export function levelsOf({ files }: Model): Level[] {
  return LEVELS.filter((level) => level === 'file' || files.some((file) => file[level] !== undefined));
}

function tab(name: string, href: string, isCurrent: boolean): Child {
  return html('a', { href, id: `tab-${name.toLowerCase()}`, 'aria-current': isCurrent && 'true' }, name);
}

function breadcrumbs({ name }: Model, folder: string): Child {
  const names = folder.split('/').slice(0, -1);
  return html(
    'nav',
    { class: 'crumbs', 'aria-label': 'Folder' },
    html('a', { href: folderAddress('') }, name),
    names.map((each, at) => [' / ', html('a', { href: folderAddress(`${names.slice(0, at + 1).join('/')}/`) }, each)]),
  );
}

export function toolbarFor(model: Model, { level, view, folder }: Scene): Child {
  return [
    html(
      'nav',
      { class: 'tabs', 'aria-label': 'Level' },
      levelsOf(model).map((each) => tab(LEVEL_NAMES[each], addressOf({ level: each, folder: '' }), each === level)),
    ),
    html(
      'nav',
      { class: 'tabs', 'aria-label': 'View' },
      tab('Diagram', addressOf({ view: '' }), view === 'diagram'),
      tab('Matrix', addressOf({ view: 'matrix' }), view === 'matrix'),
    ),
    level === 'file' && breadcrumbs(model, folder),
  ];
}

export function legendFor({ level, view }: Scene): Child {
  const key = (kind: string, text: string): Child =>
    html('span', {}, html('i', { class: view === 'matrix' ? `${kind} cell` : kind }), text);
  return [
    key('fine', 'no finding'),
    view === 'diagram' && key('types', 'types only'),
    key('error', 'error'),
    key('warning', 'warning or baselined'),
    view === 'diagram' && key('error dot', 'findings inside'),
    view === 'matrix' && level === 'layer' && key('refused', 'may not import'),
    html(
      'span',
      { class: 'hint' },
      view === 'matrix'
        ? 'Arrow keys move between cells'
        : level === 'file'
          ? 'Double-click a folder to open it'
          : 'Numbers count imports',
    ),
  ];
}
