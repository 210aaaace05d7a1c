import type { Colors } from 'picocolors/types.js';
import { printable, type Finding, type Project } from '../../engine/index.js';

export type Colours = Pick<Colors, 'bold' | 'cyan' | 'dim' | 'green' | 'red' | 'yellow'>;

const MOST_COLUMNS = 110;
const LEAD_COLUMNS = 50;
const TWO_CELLS = /[\p{Emoji_Presentation}\p{Script=Han}\p{Script=Hangul}\u3000-\u30ff\uff01-\uff60]/gu;

function shown(source: string): string {
  return printable(source.replaceAll('\t', '  '));
}

function cellsOf(text: string): number {
  return [...text.replace(/\p{M}/gu, '').replace(TWO_CELLS, '  ')].length;
}

/** The finding's line after the one before it, with its range underlined. Nothing for a finding about a whole file. */
export function codeFrame(project: Project, finding: Finding, colours: Colours): string[] {
  const { file, line, column, endLine, endColumn, severity } = finding;
  const text = line === endLine && column === endColumn ? undefined : project.text(file);
  if (text === undefined) return [];
  const lines = project.lines(file);
  // A long line, as in a minified file, is cut around the finding.
  const skipped = (line === endLine ? endColumn : column) > MOST_COLUMNS ? Math.max(0, column - LEAD_COLUMNS) : 0;
  const sourceOf = (number: number): string => {
    const end = number < lines.lineCount ? lines.offsetAt({ line: number + 1, column: 1 }) : text.length;
    const visible = text.slice(lines.offsetAt({ line: number, column: 1 + skipped }), end).trimEnd();
    return visible.length > MOST_COLUMNS ? `${visible.slice(0, MOST_COLUMNS)}…` : visible;
  };
  const row = (label: string, content: string): string =>
    `${colours.dim(`${label.padStart(String(line).length + 2)} │`)} ${content}`;
  const source = sourceOf(line);
  const lead = `${skipped > 0 ? '…' : ''}${shown(source.slice(0, column - 1 - skipped))}`;
  const rest = source.slice(column - 1 - skipped);
  const marked = shown(line === endLine ? rest.slice(0, endColumn - column) : rest);
  const underline = colours[severity === 'error' ? 'red' : 'yellow']('^'.repeat(Math.max(1, cellsOf(marked))));
  const previous = line > 1 && skipped === 0 ? shown(sourceOf(line - 1)) : '';
  return [
    ...(previous === '' ? [] : [row(String(line - 1), colours.dim(previous))]),
    row(String(line), `${lead}${shown(rest)}`),
    row('', `${' '.repeat(cellsOf(lead))}${underline}`),
  ];
}
