import { globsOption, markdownBlocks, markdownSpan } from '../../packages/analysis/index.js';
import { closed, defineRule, nameOf, type Remedy } from '../../packages/engine/index.js';
import * as v from 'valibot';

interface Section {
  heading: string;
  lines: number;
}

/** The parts under the top two levels of headings. */
function sectionsOf(lines: readonly string[]): Section[] {
  const headings = markdownBlocks(lines.join('\n')).flatMap((node) =>
    node.type === 'heading' && node.depth <= 2 ? markdownSpan(node).line : [],
  );
  return headings.map((line, at) => ({
    heading: lines[line - 1]?.replace(/^ *#+/, '').trim() ?? '',
    lines: (headings[at + 1] ?? lines.length + 1) - line,
  }));
}

/** The fewest sections whose move, with a line left for each link, brings the page within the limit. */
function* moveSections(lines: readonly string[], max: number): Iterable<Remedy> {
  const moved: string[] = [];
  let left = lines.length;
  const sections = sectionsOf(lines);
  for (const section of sections.length > 1 ? sections.sort((a, b) => b.lines - a.lines) : []) {
    moved.push(`"${section.heading}" (${section.lines} lines)`);
    left -= section.lines - 1;
    if (left > max) continue;
    return yield { description: `Move ${moved.join(', ')} into docs/ and link there, which leaves ${left} lines.` };
  }
}

export const rule = defineRule({
  id: 'max-doc-lines',
  description: 'An AGENTS.md or CLAUDE.md that is too long to serve as a map.',
  why: 'An agent loads this page for every task, and long guidance crowds out the task and the code.',
  files: 'all',
  options: closed({
    max: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1)), 100),
    files: globsOption(['**/{AGENTS,CLAUDE}.md']),
  }),
  *checkFile({ project, options: { max, files } }, file) {
    if (!files.matches(file)) return;
    const text = project.facts.source(file)?.text ?? '';
    const lines = text.split(/\r\n?|\n/);
    if (lines.at(-1) === '') lines.pop();
    if (lines.length <= max) return;
    const start = project.lines(file).offsetAt({ line: max + 1, column: 1 });
    yield {
      start,
      end: start + (lines[max]?.length ?? 0),
      size: lines.length,
      message: `${nameOf(file)} has ${lines.length} lines, and the limit is ${max}`,
      remedies: () => moveSections(lines, max),
      fallback: `Move at least ${lines.length - max} lines into pages under docs/, and link to them.`,
    };
  },
});
