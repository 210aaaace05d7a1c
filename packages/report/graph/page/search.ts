import { unique } from '../../../engine/index.js';
import { html, type Child } from './dom.js';
import type { FileNode, Model } from './model.js';
import { fileRow, heading, importRow, row, section } from './panel-parts.js';
import { addressOf } from './place.js';

/** Layers, domains, files and imported names that hold every word of a query, in any letter case. */
export function searchPanel({ files, imports }: Model, query: string): Child {
  const words = query.toLowerCase().replaceAll('\\', '/').split(/\s+/);
  const matches = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const boxes = (['layer', 'domain'] as const).flatMap((level) =>
    unique(files.flatMap((file) => file[level] ?? []))
      .filter(matches)
      .map((name) => ({ level, name })),
  );
  const rank = ({ path }: FileNode): number =>
    path.length - (matches(path.slice(path.lastIndexOf('/') + 1)) ? 1000 : 0);
  const paths = files.filter(({ path }) => matches(path)).sort((a, b) => rank(a) - rank(b));
  const uses = imports.filter(({ names }) => matches(names));
  return [
    heading('Search', query),
    boxes.length + paths.length + uses.length === 0 && html('p', { class: 'note' }, 'Nothing matches.'),
    section('Layers and domains', boxes, ({ level, name }) =>
      row(addressOf({ level, folder: '', box: name }), name, level),
    ),
    section('Files', paths, fileRow),
    section('Imports of such a name', uses, (each) => importRow(each, 'both')),
  ];
}
