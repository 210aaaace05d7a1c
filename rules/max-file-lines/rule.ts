import * as v from 'valibot';
import { countSchema, isGeneratedSource, isTestCode, option } from '../../packages/analysis/index.js';
import { closed, defineRule, nameOf, plural, type Fact } from '../../packages/engine/index.js';
import { splitAdvice } from './split-points.js';

const lineCountFact: Fact<number> = {
  id: 'authored-lines',
  compute(source) {
    const { text } = source;
    let lines = text === '' || text.endsWith('\n') ? 0 : 1;
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
    return isGeneratedSource(source) ? 0 : lines;
  },
};

export const rule = defineRule({
  id: 'max-file-lines',
  description: 'A source file with too many lines.',
  why: 'A long file holds several jobs, and whoever changes one of them has to read them all.',
  files: 'code',
  options: closed({
    max: option(countSchema, 500, 'The most lines that a file may have.'),
    includeTests: option(v.boolean(), false, 'Whether tests have the limit too.'),
  }),
  appliesTo: ({ project, options }, file) => options.includeTests || !isTestCode(project, file),
  facts: () => [lineCountFact],
  *checkFile({ project, options: { max } }, file) {
    const size = project.fact(lineCountFact, file) ?? 0;
    if (size <= max) return;
    const start = project.lines(file).offsetAt({ line: max + 1, column: 1 });
    const firstExcess = /.*/y;
    firstExcess.lastIndex = start;
    yield {
      start,
      end: start + (firstExcess.exec(project.text(file) ?? '')?.[0].length ?? 0),
      key: 'lines',
      size,
      message: `${nameOf(file)} has ${size} lines, and the limit is ${max}`,
      remedies: () => splitAdvice(project, file, size, max).map((description) => ({ description })),
      fallback: `Move at least ${plural(size - max, 'line')} to another file.`,
    };
  },
});
