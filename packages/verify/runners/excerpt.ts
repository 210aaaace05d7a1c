import { printable } from '../../engine/index.js';

const WIDEST = 300;

/** A command's output, cut to what a reader needs: its start, where compilers put errors, and its end. */
export function excerpt(output: string, most = 40): string {
  const lines = output
    .split(/\r?\n/)
    .map((line) => line.slice(line.lastIndexOf('\r') + 1).trimEnd())
    .filter((line) => line !== '');
  const head = Math.floor(most / 4);
  const shown =
    lines.length <= most
      ? lines
      : [...lines.slice(0, head), `… ${lines.length - most} lines left out`, ...lines.slice(head - most)];
  return shown
    .map((line) => printable((line.length > WIDEST ? `${line.slice(0, WIDEST)}…` : line).replaceAll('\t', '  ')))
    .join('\n');
}

export function indented(text: string, by = '    '): string[] {
  return text === '' ? [] : text.split('\n').map((line) => by + line);
}
