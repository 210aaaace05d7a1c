import {
  childPath,
  folderOf,
  isExclusion,
  mistakesError,
  nearest,
  Selector,
  unwrittenTargets,
  type Origin,
  type Principle,
  type Project,
  type ViolationInput,
} from '../../engine/index.js';
import { isScript, languages } from '../../languages/index.js';
import { unknownNodeType } from './selectors.js';

type Check = (project: Project, file: string) => Iterable<ViolationInput>;

/** Examples are judged beside the first file that the principle covers, so that relative imports mean something. */
function exampleMistakes(project: Project, { id, where, good, bad }: Principle, check: Check): string[] {
  if (good.length + bad.length === 0) return [];
  const places = new Selector(project, where);
  const neighbour = project.files().find((file) => isScript(file) && places.hasFile(file));
  const path = childPath(folderOf(neighbour ?? ''), 'principle-example.ts');
  const mistakeIn = (kind: 'good' | 'bad', text: string): string[] => {
    const example = `the ${kind} example of ${id}, ${JSON.stringify(text.slice(0, 80))},`;
    const source = languages.source(path, text);
    if (!source.syntax()) return [`${example} cannot be checked: ${source.trouble?.message}.`];
    const alone = project.withChange({ files: [{ path, text }] }, { keepConfig: true });
    const [violation] = check(alone.withChange({ files: unwrittenTargets(alone, path) }, { keepConfig: true }), path);
    if (kind === 'bad') return violation ? [] : [`${example} is not refused. Correct the ban or the example.`];
    return violation ? [`${example} is refused: ${violation.message}.`] : [];
  };
  return [...good.flatMap((text) => mistakeIn('good', text)), ...bad.flatMap((text) => mistakeIn('bad', text))];
}

function selectorMistakes({ selectors }: Principle): string[] {
  const syntax = selectors.length > 0 ? languages.source('empty.ts', '').syntax() : undefined;
  return syntax ? selectors.flatMap((selector) => unknownNodeType(selector, syntax) ?? []) : [];
}

function* emptyPlaces(project: Project, { id, where }: Principle, origin: Origin): Iterable<ViolationInput> {
  const layers = project.config.layers.map(({ name }) => name);
  for (const entry of where.filter((each) => !isExclusion(each) && !layers.includes(each))) {
    const selector = new Selector(project, [entry]);
    if (project.files().some((file) => selector.hasFile(file))) continue;
    const layer = nearest(entry, layers);
    const file = project.has(origin.source) ? origin.source : undefined;
    const start = file && project.lines(file).offsetAt({ line: origin.lineOf(origin.path) ?? 1, column: 1 });
    yield {
      file,
      start: start || undefined,
      severity: 'warning',
      key: `where ${entry}`,
      message: `"${entry}", where ${id} applies, is no layer and matches no file`,
      why: 'A principle that applies nowhere checks nothing.',
      fallback: layer === undefined ? 'Correct it, or remove it.' : `Did you mean the layer ${layer}?`,
    };
  }
}

/**
 * Throws a `UserError` when a principle does not do what its examples say, and reports places that hold no file.
 * This needs the parser and the file list, so it is left out of loading the config.
 */
export function verifyPrinciple(
  project: Project,
  principle: Principle,
  origin: Origin,
  check: Check,
): Iterable<ViolationInput> {
  const messages = [...selectorMistakes(principle), ...exampleMistakes(project, principle, check)];
  if (messages.length > 0)
    throw mistakesError(
      'The config',
      messages.map((message) => ({ origin, message })),
    );
  return emptyPlaces(project, principle, origin);
}
