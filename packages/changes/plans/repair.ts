const FENCE = /^(\s*)(`{3,}|~{3,})([^`]*)$/;
const TAG = /^\s*<(\/?)([a-z][\w-]+)(?: [^<>]*)?>(?:(.*)<\/\2>)?\s*$/;
const HTML = /^(?:details|summary|div|br|hr|t[rdh]|table|thead|tbody|[uo]l|li|img|pre|code|span|su[bp]|h\d)$/;
const DEEPEST_HEADING = 6;

/**
 * Turns what agents write into the Markdown that they mean, line for line. Tags such as `<task>` and `<files>` become
 * headings and labels, and a fence that is closed with a language's name is closed.
 */
export function repairedLines(lines: readonly string[]): string[] {
  // With one fence too few, a language's name is the better sign of where a block starts.
  const isPaired = lines.filter((line) => FENCE.test(line)).length % 2 === 0;
  const tags: string[] = [];
  let fence: string | undefined;
  return lines.map((line) => {
    const [, indent = '', marks, info = ''] = FENCE.exec(line) ?? [];
    if (fence !== undefined) {
      const closes = info.trim() === '' ? marks?.startsWith(fence) : isPaired && marks === fence;
      if (closes) fence = undefined;
      return closes ? `${indent}${marks}` : line;
    }
    fence = marks;
    const [, slash, tag, text] = TAG.exec(line) ?? [];
    if (tag === undefined || HTML.test(tag)) return line;
    const title = tag.replace(/[_-]/g, ' ');
    if (text !== undefined) return `${tag === 'files' ? 'File' : title}: ${text}`;
    if (slash) tags.length = Math.max(0, tags.lastIndexOf(tag));
    else tags.push(tag);
    return slash
      ? ''
      : `${'#'.repeat(Math.min(DEEPEST_HEADING, tags.length + 1))} ${tag === 'task' ? 'Task 0' : title}`;
  });
}
