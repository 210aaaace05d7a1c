import {
  camelCased,
  isDevelopmentCode,
  isGenerated,
  isLoadedByConvention,
  wordsOf,
} from '../../packages/analysis/index.js';
import {
  childPath,
  extensionOf,
  folderOf,
  nameOf,
  stemOf,
  type ChangeContext,
  type Export,
  type Project,
  type ViolationInput,
} from '../../packages/engine/index.js';
import { isScript } from '../../packages/languages/index.js';

/** How the words of a name are joined. A capital at the start says what a thing is, and is no matter of style. */
const STYLES = {
  'kebab-case': /^[a-z][a-z\d]*(?:-[a-z\d]+)+$/,
  snake_case: /^[a-z][a-z\d]*(?:_[a-z][a-z\d]*)+$/,
  camelCase: /^[A-Za-z][a-z\d]+(?:[A-Z][a-z\d]+)+$/,
};
type Style = keyof typeof STYLES;

const FEWEST_SIBLINGS = 3;

function styleOf(name: string): Style | undefined {
  return (Object.keys(STYLES) as Style[]).find((style) => STYLES[style].test(name));
}

function respelled(name: string, style: Style): string {
  const words = wordsOf(name);
  return style === 'camelCase' ? camelCased(words) : words.join(style === 'snake_case' ? '_' : '-');
}

/** The one style of all the siblings, if the name has another. */
function styleAgainst(name: string, siblings: readonly string[]): Style | undefined {
  const styles = siblings.flatMap((each) => styleOf(each) ?? []);
  const [usual] = styles;
  const isShared = styles.length >= FEWEST_SIBLINGS && styles.every((style) => style === usual);
  return isShared && ![undefined, usual].includes(styleOf(name)) ? usual : undefined;
}

function filesBeside(project: Project, file: string): string[] {
  return [...(project.view.list(folderOf(file))?.keys() ?? [])]
    .map((name) => childPath(folderOf(file), name))
    .filter(
      (path) => extensionOf(path) === extensionOf(file) && project.has(path) && !isDevelopmentCode(project, path),
    );
}

const SECOND_TRY =
  /(?:[-_.](?:v\d|new|fixed|improved|enhanced|final)|(?<=[a-z])(?:V\d|New|Fixed|Improved|Enhanced|Final))(?=\.\w+$)/;

function* oddFileName({ before, after }: ChangeContext, file: string): Iterable<ViolationInput> {
  const siblings = filesBeside(before, file);
  const original = file.replace(SECOND_TRY, '');
  if (siblings.includes(original) && after.has(original) && !siblings.some((each) => SECOND_TRY.test(each)))
    yield {
      key: 'second version',
      message: `${nameOf(file)} is named as another version of ${nameOf(original)}, which stays`,
      fallback: `Change ${nameOf(original)} itself, or name the new file for how it differs.`,
    };
  const stem = stemOf(file);
  const style = styleAgainst(stem, siblings.map(stemOf));
  // A file that is named exactly as a class or a component follows a convention of its own.
  if (!style || (/^[A-Z]/.test(stem) && !file.endsWith('x'))) return;
  yield {
    key: 'file style',
    message: `${nameOf(file)} is in ${/^[A-Z]/.test(stem) ? 'PascalCase' : styleOf(stem)}, unlike every other file of its folder`,
    fallback: `Spell it as they are, such as ${nameOf(siblings.find((each) => styleOf(stemOf(each))) ?? '')}.`,
  };
}

function* oddFunctionNames({ before, after, paths }: ChangeContext, file: string): Iterable<ViolationInput> {
  const functionsIn = (project: Project, path: string): readonly Export[] =>
    project.has(path) ? project.exports(path).filter(({ kind }) => kind === 'function') : [];
  const namesIn = (files: Iterable<string>): string[] =>
    [...files].flatMap((path) => functionsIn(before, path).map(({ name }) => name));
  const own = namesIn([file]);
  for (const { name, start, end } of functionsIn(after, file)) {
    if (own.includes(name) || /^[A-Z]|^(?:unstable|experimental|internal)_/.test(name)) continue;
    // The usual style of the language needs no look at other files.
    const style = styleAgainst(name, styleOf(name) === 'snake_case' ? namesIn(filesBeside(before, file)) : own);
    if (!style || namesIn(paths).includes(name)) continue;
    yield {
      start,
      end,
      key: `${name} style`,
      message: `the function ${name} is in ${styleOf(name)}, and all those beside it are in ${style}`,
      fallback: `Rename it to ${respelled(name, style)}.`,
    };
  }
}

/** The files and functions that a change names unlike all their siblings. */
export function* oddNames(change: ChangeContext): Iterable<ViolationInput> {
  const { before, after, paths } = change;
  for (const file of paths) {
    if (!isScript(file) || !after.has(file) || isDevelopmentCode(after, file) || isGenerated(after, file)) continue;
    const isChosen = !before.has(file) && !isLoadedByConvention(after, file);
    for (const found of [...(isChosen ? oddFileName(change, file) : []), ...oddFunctionNames(change, file)])
      yield { ...found, file, severity: 'warning' };
  }
}
