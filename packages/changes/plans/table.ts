import type { Table } from 'mdast';
import { markdownSpan } from '../../analysis/index.js';
import { wordsOf } from './markdown.js';
import { leadingVerb, startsImport, type Section } from './vocabulary.js';

/** A row as lines of a plan: the one that names its file, and those that describe the work in it. */
interface Row {
  line: number;
  file: string;
  section: Section;
  others: string[];
}

export function rowsOf({ children: [head, ...rows] }: Table, source: string, outer: Section): Row[] {
  const titles = head?.children.map((cell) => wordsOf(cell, source).trim()) ?? [];
  const column = (pattern: RegExp): number => titles.findIndex((title) => pattern.test(title));
  const titledAt = column(/^(?:(?:new )?files?|paths?|file ?(?:path|name)|location|from|old path|module)\b/i);
  const verbAt = column(/^(?:action|operation|op|status|type|kind|change ?(?:type)?)$/i);
  const toAt = column(/^(?:to|new path|destination)$/i);
  const isOfFiles =
    outer.holds === 'files' || (outer.holds === 'prose' && titledAt >= 0 && (verbAt >= 0 || outer.verb !== undefined));
  return rows.map((row) => {
    const cells = row.children.map((cell) =>
      wordsOf(cell, source)
        .replace(/^[^\p{L}\p{N}`+~._@[(/]+/u, '')
        .trim(),
    );
    const pathAt = cells.findIndex((cell) => /^`?[^\s`]*[/\\][^\s`]*`?(?:\s|$)|^`?[\w.-]+\.\w+`?$/.test(cell));
    const fileAt = titledAt >= 0 ? titledAt : Math.max(0, pathAt);
    const marks = cells.map((cell, at) =>
      at !== fileAt && (verbAt < 0 || at === verbAt) ? leadingVerb(cell) : undefined,
    );
    const markAt = marks.findIndex(
      (mark) => mark && (/^(?:files?)?$/i.test(mark.rest) || (mark.verb === 'move' && /^to\s/.test(mark.rest))),
    );
    const mark = marks[markAt];
    const destination = cells[toAt] ? ` → ${cells[toAt]}` : mark?.rest.startsWith('to') ? ` ${mark.rest}` : '';
    // "New helper" says that the file is new, and "Remove a helper" does not say that it goes.
    const verb =
      mark?.verb ?? (marks.some((each) => each?.verb === 'create') && outer.verb === 'modify' ? undefined : outer.verb);
    const others = cells.flatMap((cell, at) => {
      if ([fileAt, markAt, toAt].includes(at) || cell === '') return [];
      return startsImport(titles[at] ?? '') && !startsImport(cell) ? `${titles[at]} ${cell}` : cell;
    });
    const section: Section = verb === 'read' ? { holds: 'background' } : isOfFiles ? { holds: 'files', verb } : outer;
    return { line: markdownSpan(row).line, file: (cells[fileAt] ?? '') + destination, section, others };
  });
}
