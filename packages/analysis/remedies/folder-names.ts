import {
  folderOf,
  nameOf,
  NAMING_STYLES,
  remember,
  stemOf,
  unique,
  type NamingStyle,
  type Project,
} from '../../engine/index.js';
import { isDeclaration, isIndex } from '../../languages/index.js';
import { wordsOf } from '../code/names.js';
import { isViewFile } from './code-sorts.js';
import type { Movable } from './extractions.js';
import { fileNameFor, singular, tellingStem, VAGUE } from './file-names.js';
import { ROLES, segmentOf } from './folder-roles.js';
import { isNamesake } from './main-code.js';
import { followsStyle, inStyle } from './naming.js';
import { scriptsBelow, scriptsIn } from './nearby.js';

/** How the files of one class are named in some part of a project. */
interface Habit {
  /** Undefined where words are joined by their capitals. */
  separated: NamingStyle | undefined;
  /** The share of names that begin with a capital. */
  capitals: number;
  count: number;
  /** Several names show it. */
  isFirm: boolean;
}

function habitAmong(files: readonly string[], isView: boolean): Habit | undefined {
  // A style sheet is named after its component.
  const stems = unique(
    files
      .filter((file) => isViewFile(file) === isView && !isIndex(file) && !/\.(?:css|styled?s?)\.\w+$/.test(file))
      .map(stemOf),
  );
  const telling = stems.filter((stem) => wordsOf(stem).length > 1 || /^\p{Lu}/u.test(stem));
  const share = (style: NamingStyle): number =>
    telling.filter((stem) => followsStyle(stem, style)).length / telling.length;
  const separated = NAMING_STYLES.find((style) => /[-_]/.test(style) && share(style) >= 0.5);
  return telling.length > 0
    ? {
        separated,
        isFirm: telling.length > 1,
        count: stems.length,
        capitals: stems.filter((stem) => /^\p{Lu}/u.test(stem)).length / stems.length,
      }
    : undefined;
}

const knownHabits = (): Map<string, Habit | undefined> => new Map();

/** The habit of a folder's own files, or else of those further down. */
function habitIn(project: Project, folder: string, isView: boolean): Habit | undefined {
  return remember(project.memo(knownHabits), `${folder}/${isView}`, () => {
    const own = habitAmong(scriptsIn(project, folder), isView);
    return own?.isFirm ? own : (habitAmong(scriptsBelow(project, folder) ?? [], isView) ?? own);
  });
}

/** Where files are named after what they export, that decides on the capital. */
function styleFor(project: Project, { file, fileName, names = [] }: Movable, folder: string): NamingStyle {
  const [main = stemOf(fileName)] = names;
  const isTitled = /^\p{Lu}/u.test(main) && main !== main.toUpperCase();
  const isView = isViewFile(fileName) && isTitled;
  const folders = [folder, folderOf(folder), folderOf(file), folderOf(folderOf(file))].filter(
    (each, at) => at === 0 || each !== '',
  );
  const [habit = habitIn(project, folderOf(file), !isView)] = folders.flatMap(
    (each) => habitIn(project, each, isView) ?? [],
  );
  if (!habit) return NAMING_STYLES.find((each) => followsStyle(stemOf(fileName), each)) ?? 'kebab-case';
  const isCapital = wordsOf(main)[0] !== 'use' && habit.capitals > (isTitled ? 0.25 : habit.count > 3 ? 0.9 : 1);
  return habit.separated ?? (isCapital ? 'PascalCase' : 'camelCase');
}

/** The suffix that nearly all files of a folder for one sort of code have, as in "date.util.ts". */
function usualSuffix(project: Project, folder: string): string | undefined {
  const files = scriptsIn(project, folder).filter((file) => !isIndex(file) && !project.layout.isTest(file));
  const suffixes = files.map((file) => /\.([a-z]+)\.\w+$/.exec(nameOf(file))?.[1] ?? '');
  const { role } = segmentOf(nameOf(folder));
  const isUsual = (suffix: string): boolean =>
    !/^(?:|d)$/.test(suffix) && suffixes.filter((each) => each === suffix).length * 4 >= files.length * 3;
  return role && role !== ROLES.none && (!role.isJob || role === ROLES.hooks) && files.length > 1
    ? suffixes.find(isUsual)
    : undefined;
}

/** "utils/hooks.ts" is about nothing but what it exports. */
function soleExport(project: Project, { file, holdsOnlyTypes }: Movable): string | undefined {
  const offered = project.exports(file);
  const [first, other] = offered.filter(({ typeOnly }) => holdsOnlyTypes || !typeOnly);
  return other || first?.name === 'default' ? undefined : first?.name;
}

/** "calculator/options.ts" would be just "options.ts" among other helpers. */
function losesMeaning(project: Project, file: string, folder: string): boolean {
  const { role } = segmentOf(nameOf(folder));
  const owner = tellingStem(folderOf(file));
  return (
    wordsOf(stemOf(file)).length === 1 &&
    (role === ROLES.utils || role === ROLES.shared) &&
    segmentOf(owner).subject.length > 0 &&
    !folder.split('/').some((name) => singular(name) === singular(owner)) &&
    !project
      .exports(file)
      .some(({ name }) => name === 'default' || (isNamesake(file, name) && wordsOf(name).length === 1))
  );
}

/** What a movable could be called in a folder, best first. A name such as index.ts says nothing once it has left its own. */
export function namesInFolder(project: Project, movable: Movable, folder: string): string[] {
  const { file, fileName, names } = movable;
  const stem = stemOf(fileName);
  const isMeaningless = !names && (VAGUE.test(stem) || losesMeaning(project, file, folder));
  const sole = isMeaningless ? soleExport(project, movable) : undefined;
  if (sole !== undefined) {
    const named = fileNameFor(file, [sole], movable.statements).replace(/(?=\.\w+$)/, isDeclaration(file) ? '.d' : '');
    return namesInFolder(project, { ...movable, names: [sole], fileName: named }, folder);
  }
  const suffix = names && !isDeclaration(fileName) ? usualSuffix(project, folder) : undefined;
  const ending = (suffix === undefined ? '' : `.${suffix}`) + fileName.slice(stem.length);
  const style = styleFor(project, movable, folder);
  const owner = tellingStem(names || VAGUE.test(stem) ? file : folderOf(file));
  const { role } = segmentOf(nameOf(folder));
  // "types/user-types.ts" says it twice.
  const written = (name: string): string => {
    const words = wordsOf(name).filter((word, at, all) => word !== all[at - 1]);
    const last = words.at(-1) ?? '';
    const isSaid =
      singular(last) === singular(suffix ?? '') || (last.endsWith('s') && !!role && segmentOf(last).role === role);
    return inStyle((words.length > 1 && isSaid ? words.slice(0, -1) : words).join(' '), style);
  };
  const isOwnersAlone = stem === 'index' || /^parts$/i.test(stem);
  const longer = isOwnersAlone ? (isViewFile(fileName) ? owner : written(owner)) : written(`${owner} ${stem}`);
  const own = names ? written(stem) : stem;
  const all = VAGUE.test(stem) || isOwnersAlone || isMeaningless ? [longer, own] : [own, longer];
  // Constants are looked for in a file of that name, unless the folder is one for them.
  const isCollected =
    !!names && /constants$/i.test(stem) && role !== ROLES.constants && role !== ROLES.config && suffix === undefined;
  return unique([
    ...(isCollected
      ? [
          scriptsIn(project, folder).every((each) => /^\p{Lu}/u.test(nameOf(each))) && style === 'PascalCase'
            ? 'Constants'
            : 'constants',
        ]
      : []),
    ...all,
  ])
    .filter((name) => !/^index$/i.test(name))
    .map((name) => name + ending);
}
