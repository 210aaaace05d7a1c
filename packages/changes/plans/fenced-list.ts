const COMMENT = /^(?:#|\/\/)\s*(.*)/;

/** The lines of a fenced list, with the full path on each. A drawn or indented tree gives its leaves. */
export function fencedLines(block: string): { text: string; offset: number }[] {
  const folders: { depth: number; path: string }[] = [];
  const lines = block.split('\n').flatMap((line, offset) => {
    const indent = /^(?:[\s│├└─]|\|(?=[\s-])|[`+]--|(?<=\|)--)*/.exec(line)?.[0] ?? '';
    const text = line
      .slice(indent.length)
      .replace(/^[-*] /, '')
      .trim();
    return text === '' || /^(?:\.\.\.|…)$/.test(text) ? [] : [{ depth: indent.length, text, offset }];
  });
  // A comment that runs on below its file belongs to that file.
  const rows: typeof lines = [];
  for (const line of lines) {
    const last = rows.at(-1);
    const comment = last && line.depth > last.depth && /\.\w+(?:\s|$)/.test(last.text) && COMMENT.exec(line.text);
    if (comment) last.text += ` ${/\s(?:#|\/\/)/.test(last.text) ? `; ${comment[1]}` : line.text}`;
    else if (last && /^(?:→|--?>|=>)/.test(line.text)) last.text += ` ${line.text}`;
    else rows.push(line);
  }
  return rows.flatMap(({ depth, text, offset }, at) => {
    while ((folders.at(-1)?.depth ?? -1) >= depth) folders.pop();
    const full = (folders.at(-1)?.path ?? '') + text;
    const name = /^\S+\/(?=\s|$)/.exec(full)?.[0] ?? /^[^\s.:]+$|^\.$/.exec(full)?.[0]?.concat('/');
    if (name === undefined || (rows[at + 1]?.depth ?? 0) <= depth) return [{ text: full, offset }];
    folders.push({ depth, path: name === './' ? '' : name });
    return [];
  });
}
