import { folderOf, nameOf, stemOf, unique, type Project } from '../../engine/index.js';
import { isIndex } from '../../languages/index.js';
import { sortOf, type Sort } from './code-sorts.js';
import type { Movable } from './extractions.js';
import { singular, wordsOfName } from './file-names.js';
import { segmentOf } from './folder-roles.js';
import { usersOf } from './users.js';

const FILLER =
  /^(?:get|set|use|is|has|to|of|for|by|with|on|in|from|create|make|build|default|max|min|data|item|info|list)$/;

/** Code that needs a place, with all that tells where. */
export interface Placing {
  movable: Movable;
  sort: Sort;
  /** The words that most of its names have. For a whole file, those of the file's name. */
  words: ReadonlySet<string>;
  /** The subjects of the path that it comes from. */
  origin: ReadonlySet<string>;
  /** The files for whose sake it moves. */
  needers: readonly string[];
  /** The other files that use it. */
  users: readonly string[];
  isRising: boolean;
  /** It moves with all of its folder. */
  isFolder: boolean;
  /** The files that it imports. */
  dependencies: readonly string[];
}

export function placingOf(
  project: Project,
  movable: Movable,
  { needers = [], isRising = false, isFolder = false }: Partial<Pick<Placing, 'needers' | 'isRising' | 'isFolder'>>,
): Placing {
  const { file, names = [], imports } = movable;
  const title = isIndex(file) ? nameOf(folderOf(file)) : stemOf(file);
  const titles = (names.length > 0 ? names : [title]).map((name) =>
    wordsOfName(name)
      .map(singular)
      .filter((word) => word.length > 1 && !FILLER.test(word)),
  );
  return {
    movable,
    sort: sortOf(project, movable),
    words: new Set(
      titles.flat().filter((word) => titles.filter((each) => each.includes(word)).length * 2 >= titles.length),
    ),
    origin: new Set([...folderOf(file).split('/'), title].flatMap((name) => segmentOf(name).subject)),
    isRising,
    isFolder,
    needers,
    users: usersOf(project, { file, names }, file).filter((user) => !needers.includes(user)),
    dependencies: unique(imports.flatMap(({ target }) => target ?? [])),
  };
}

/** Whether some words hold all of a subject. */
export function isAbout(subject: readonly string[], words: ReadonlySet<string>): boolean {
  return subject.length > 0 && subject.every((word) => words.has(word));
}
