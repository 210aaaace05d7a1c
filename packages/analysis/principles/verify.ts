import {
  childPath,
  extensionOf,
  folderOf,
  isCode,
  isExclusion,
  mistakesError,
  nearest,
  plural,
  Selector,
  shortList,
  unique,
  unwrittenTargets,
  type Origin,
  type Principle,
  type Project,
  type ViolationInput,
} from '../../engine/index.js';
import { isScript, languages } from '../../languages/index.js';
import { unreadParts } from './matches.js';
import { unknownNodeType } from './selectors.js';

type Check = (project: Project, file: string) => Iterable<ViolationInput>;

/** Examples are judged beside the first file that the principle covers, so that relative imports mean something. */
function examplePath(project: Project, principle: Principle): string {
  const places = new Selector(project, principle.where);
  const covered = project.files().filter((file) => places.hasFile(file));
  const neighbour =
    covered.find(isScript) ?? covered.find((file) => unreadParts(project, principle, file).length === 0);
  const extension = neighbour === undefined || isScript(neighbour) ? '.ts' : extensionOf(neighbour);
  return childPath(folderOf(neighbour ?? ''), `principle-example${extension}`);
}

function exampleMistakes(project: Project, principle: Principle, check: Check): string[] {
  const { id, good, bad } = principle;
  if (good.length + bad.length === 0) return [];
  const plainPath = examplePath(project, principle);
  const needsTree = unreadParts(project, principle, 'example.txt').length > 0;
  const mistakeIn = (kind: 'good' | 'bad', text: string): string[] => {
    const example = `the ${kind} example of ${id}, ${JSON.stringify(text.slice(0, 80))},`;
    const parses = (path: string): boolean => !needsTree || !isScript(path) || !!languages.source(path, text).syntax();
    const path = [plainPath, plainPath.replace(/\.ts$/, '.tsx')].find(parses);
    if (path === undefined) {
      const source = languages.source(plainPath, text);
      source.syntax();
      return [`${example} cannot be checked: ${source.trouble?.message}.`];
    }
    const alone = project.withChange({ files: [{ path, text }] }, { keepConfig: true });
    const [violation] = check(alone.withChange({ files: unwrittenTargets(alone, path) }, { keepConfig: true }), path);
    if (kind === 'bad') return violation ? [] : [`${example} is not refused. Correct the ban or the example.`];
    return violation ? [`${example} is refused: ${violation.message}.`] : [];
  };
  return [...good.flatMap((text) => mistakeIn('good', text)), ...bad.flatMap((text) => mistakeIn('bad', text))];
}

function selectorMistakes(principle: Principle): string[] {
  const selectors = [...principle.selectors, ...principle.required.selectors];
  const syntax = selectors.length > 0 ? languages.source('empty.ts', '').syntax() : undefined;
  return syntax ? selectors.flatMap((selector) => unknownNodeType(selector, syntax) ?? []) : [];
}

function* emptyPlaces(project: Project, { id, where, bansNewFiles }: Principle): Iterable<ViolationInput> {
  const layers = project.config.layers.map(({ name }) => name);
  // A place that takes no new files may well have been emptied.
  for (const entry of bansNewFiles ? [] : where.filter((each) => !isExclusion(each) && !layers.includes(each))) {
    const selector = new Selector(project, [entry]);
    if (project.files().some((file) => selector.hasFile(file))) continue;
    const layer = nearest(entry, layers);
    yield {
      key: `where ${entry}`,
      message: `"${entry}", where ${id} applies, is no layer and matches no file`,
      why: 'A principle that applies nowhere checks nothing.',
      fallback: layer === undefined ? 'Correct it, or remove it.' : `Did you mean the layer ${layer}?`,
    };
  }
}

/** Code that a principle covers and cannot read. Other files count where an entry of `where` selects nothing else. */
function* unreadFiles(project: Project, principle: Principle): Iterable<ViolationInput> {
  const { id, where } = principle;
  const isUnread = (file: string): boolean => unreadParts(project, principle, file).length > 0;
  const unread = where
    .filter((entry) => !isExclusion(entry))
    .flatMap((entry) => {
      const selector = new Selector(project, [entry, ...where.filter(isExclusion)]);
      const covered = project.files().filter((file) => selector.hasFile(file));
      return covered.every(isUnread) ? covered : covered.filter((file) => isCode(file) && isUnread(file));
    });
  if (unread.length === 0) return;
  const files = unique(unread);
  const parts = unique(files.flatMap((file) => unreadParts(project, principle, file)));
  yield {
    key: 'unread files',
    message: `${id} cannot read the ${parts.join(' and ')} of ${plural(files.length, 'file')} that it covers: ${shortList(files)}`,
    why: 'A principle checks nothing in a file that it cannot read.',
    fallback: 'Say it with "text", which is looked for in files of any kind, or leave these files out of "where".',
  };
}

/**
 * Throws a `UserError` when a principle does not do what its examples say, and warns of what it leaves unchecked.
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
  const warnings = [...emptyPlaces(project, principle), ...unreadFiles(project, principle)];
  if (warnings.length === 0) return [];
  const file = project.has(origin.source) ? origin.source : undefined;
  const start = file && project.lines(file).offsetAt({ line: origin.lineOf(origin.path) ?? 1, column: 1 });
  return warnings.map((warning) => ({ ...warning, file, start: start || undefined, severity: 'warning' }));
}
