import {
  countSchema,
  isDevelopmentCode,
  isGeneratedSource,
  isHabit,
  isTestCode,
  option,
  reportable,
  strictOption,
  type Breach,
} from '../../packages/analysis/index.js';
import { closed, defineRule, nameOf, plural, remember, type Fact, type Project } from '../../packages/engine/index.js';
import { addedGeneratedMarks } from './generated-marks.js';
import { isListingFact } from './listing.js';
import { splitAdvice } from './split-points.js';
import * as v from 'valibot';

const lineCountFact: Fact<number> = {
  id: 'authored-lines',
  compute(source) {
    const { text } = source;
    let lines = text === '' || text.endsWith('\n') ? 0 : 1;
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
    return isGeneratedSource(source) ? 0 : lines;
  },
};

/** Where long files are usual, an added one stands out at this multiple of the limit, or by growing by this share of it. */
const UNUSUAL = 2;
const NOTABLE_GROWTH = 0.1;
const LISTING_NAME =
  /(?:^|[/.-])(?:types|icons|constants|schemas?|migrations|prompts)\.\w+$|(?:^|\/)(?:examples?|public|static)\//i;

const linesOf = (project: Project, file: string): number => project.fact(lineCountFact, file) ?? 0;
const isLongerFact = (max: number): Fact<boolean> => ({
  id: `longer-than-${max}`,
  compute: (source) => source.fact(lineCountFact) > max,
});
const longFilesByLimit = (): Map<number, number> => new Map();

function longFiles(project: Project, max: number): number {
  const fact = isLongerFact(max);
  const isLong = (file: string): boolean => !isDevelopmentCode(project, file) && project.fact(fact, file) === true;
  return remember(project.memo(longFilesByLimit), max, () => project.sources().filter(isLong).length);
}

export const rule = defineRule({
  id: 'max-file-lines',
  description: 'A source file with too many lines.',
  why: 'A long file holds several jobs, and whoever changes one of them has to read them all.',
  files: 'code',
  options: closed({
    max: option(countSchema, 500, 'The most lines that a file may have.'),
    includeTests: option(v.boolean(), false, 'Whether tests have the limit too.'),
    strict: strictOption,
  }),
  appliesTo: ({ project, options }, file) => options.includeTests || !isTestCode(project, file),
  facts: ({ max }) => [lineCountFact, isLongerFact(max)],
  *checkFile(context, file) {
    const { project } = context;
    const { max } = context.options;
    const size = linesOf(project, file);
    if (size <= max) return;
    const start = project.lines(file).offsetAt({ line: max + 1, column: 1 });
    const firstExcess = /.*/y;
    firstExcess.lastIndex = start;
    const breach: Breach = {
      start,
      end: start + (firstExcess.exec(project.text(file) ?? '')?.[0].length ?? 0),
      key: 'lines',
      size,
      message: `${nameOf(file)} has ${size} lines, and the limit is ${max}`,
      remedies: () => splitAdvice(project, file, size, max).map((description) => ({ description })),
      fallback: `Move at least ${plural(size - max, 'line')} to another file.`,
      isTolerated: (state) =>
        LISTING_NAME.test(file) ||
        !!project.fact(isListingFact, file) ||
        (!isTestCode(project, file) && isDevelopmentCode(project, file)) ||
        (size <= max * UNUSUAL && isHabit(longFiles(state, max))),
      isNeverSilent: true,
      isRoutine: !context.options.strict && size <= max * UNUSUAL,
      isMinor: true,
      isAdded({ before, paths }) {
        const isMoved =
          !before.has(file) && [...paths].some((path) => !project.has(path) && linesOf(before, path) > max);
        const old = linesOf(before, file);
        return paths.has(file) && !isMoved && (old <= max || size - old > max * NOTABLE_GROWTH);
      },
    };
    yield* reportable(context, file, [breach]);
  },
  checkChange: ({ options }, change) => (options.strict ? [] : addedGeneratedMarks(change)),
});
