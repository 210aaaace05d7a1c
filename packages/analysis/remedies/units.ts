import {
  ask,
  defineQuestion,
  folderOf,
  isWithin,
  nameOf,
  stemOf,
  type Layer,
  type Project,
} from '../../engine/index.js';
import { isIndex } from '../../languages/index.js';
import { needsWork, upwardImports } from './climbers.js';
import { isModuleFile } from './injection.js';
import { importsInReach, scriptsBelow, scriptsIn } from './nearby.js';
import { foldersInLayer, mayFollow } from './placement.js';

const SMALLEST_FAMILY = 3;
const SMALL_FOLDER = 8;
const MOST_MODULES = 3;

/** The scripts below a folder, tests aside. None if they are too many to move. */
export function codeIn(project: Project, folder: string): string[] {
  return (scriptsBelow(project, folder) ?? []).filter((file) => !project.layout.isTest(file));
}

/** The folders around a file that its layer could do without, innermost first. */
function foldersAround(project: Project, file: string, mayBeTop: boolean): string[] {
  const layer = project.layout.layerOf(file);
  const tops = layer ? foldersInLayer(project, layer, file) : [];
  const isSpare = (folder: string): boolean =>
    tops.some((top) => (top === folder ? mayBeTop && tops.length > 1 : isWithin(top, folder)));
  const folders: string[] = [];
  for (let folder = folderOf(file); folder !== '' && isSpare(folder); folder = folderOf(folder)) folders.push(folder);
  return folders;
}

/** The folder of the framework's module that a file belongs to. */
export function moduleFolderOf(project: Project, file: string): string | undefined {
  return foldersAround(project, file, true).find((folder) => scriptsIn(project, folder).some(isModuleFile));
}

const risesQuestion = defineQuestion({
  id: '/rises',
  answer: (project, file) => upwardImports(project, file).length > 0,
});

/** The folder that a file cannot leave alone: that of its module, of a family that leans on a higher layer too, or the one whose face it is. */
export function unitOf(project: Project, file: string): string | undefined {
  const folders = foldersAround(project, file, false);
  const leans = (folder: string): boolean => {
    const scripts = codeIn(project, folder);
    const needing = scripts.filter((each) => ask(project, risesQuestion, each));
    const isMost = (files: readonly string[]): boolean =>
      files.length >= SMALLEST_FAMILY && files.length * 2 >= scripts.length;
    const needsWorkAbove = (each: string): boolean =>
      upwardImports(project, each).some((imported) => needsWork(project, imported));
    return isMost(needing) && isMost(needing.filter(needsWorkAbove));
  };
  const [innermost] = folders;
  const isFace = isIndex(file) || stemOf(file) === nameOf(folderOf(file));
  return (
    moduleFolderOf(project, file) ??
    folders.findLast(leans) ??
    (innermost !== undefined && isFace && codeIn(project, innermost).length <= SMALL_FOLDER ? innermost : undefined)
  );
}

/** A folder with the few modules that would have to follow it into a layer. Undefined if other code would. */
export function withFollowers(project: Project, unit: string, to: Layer): string[] | undefined {
  const units = [unit];
  for (const folder of units)
    for (const imported of codeIn(project, folder).flatMap((each) => importsInReach(project, each))) {
      const { file, kind } = imported;
      const isBelow = kind !== 'export' && !mayFollow(project, imported, to);
      if (!isBelow || units.some((each) => isWithin(each, file))) continue;
      const module = moduleFolderOf(project, file);
      if (module === undefined || units.some((each) => isWithin(module, each)) || units.push(module) > MOST_MODULES)
        return undefined;
    }
  return units;
}
