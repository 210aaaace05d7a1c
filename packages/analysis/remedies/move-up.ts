import {
  childPath,
  folderOf,
  isWithin,
  nameOf,
  shortList,
  unique,
  type Import,
  type Project,
  type Remedy,
} from '../../engine/index.js';
import { isIndex, namesTaken, withoutScriptExtension } from '../../languages/index.js';
import { statementsOf } from './excerpts.js';
import { describeMovable, partOfFile, wholeFile, type Movable } from './extractions.js';
import { namesInFolder } from './file-names.js';
import { climbOf, FEW_USERS, INNER, upwardImports, type Climb } from './higher-place.js';
import { isModuleFile, moduleOf } from './injection.js';
import { nameForLayer } from './naming.js';
import { afterScan, importsInReach, scriptsBelow } from './nearby.js';
import { subjectOf } from './needers.js';
import { foldersInLayer } from './placement.js';
import { moveRemedy } from './relocation.js';

/** Some exports of a file, if they can leave it without the rest having to import them back. */
export function detachable(
  project: Project,
  file: string,
  names: readonly string[],
  rises = false,
): Movable | undefined {
  const movable = partOfFile(project, { file, names }, rises);
  const leaving = movable?.statements;
  if (!leaving) return undefined;
  const declared = leaving.flatMap((each) => each.names);
  const isUsedHere = statementsOf(project, file).some(
    (each) => !leaving.includes(each) && each.uses.some((name) => declared.includes(name)),
  );
  const takesOthers = project
    .exports(file)
    .some(({ name, local, typeOnly }) => !typeOnly && !names.includes(name) && declared.includes(local ?? name));
  return isUsedHere || takesOthers ? undefined : movable;
}

function whyItMay({ users }: Climb): string {
  return users.length === 0
    ? 'No other file imports it, tests aside.'
    : `All that use it may import it there: ${shortList(users, 2)}.`;
}

/** Moves the code that needs a higher layer into that layer, where all of its users can follow. */
export function* moveUp(project: Project, imported: Import, onlyToItsUsers = false): Iterable<Remedy> {
  const { file } = imported;
  const climb = afterScan(project, () => climbOf(project, imported));
  if (!climb || climb.along.length > 0 || (onlyToItsUsers && !climb.isForOneFolder)) return;
  const { names, layer, folder } = climb;
  const movable = names ? detachable(project, file, names, true) : wholeFile(project, file);
  // An index is its folder's face, and one that passes the code on would take the violation over.
  if (!movable || (!names && isIndex(file))) return;
  const importers = importsInReach(project, file).filter(
    (each) => !names || namesTaken(project, each).some((name) => names.includes(name.imported)),
  );
  const to = namesInFolder(project, movable, folder)
    .map((name) => childPath(folder, nameForLayer(layer, name)))
    .find(
      (path) => !project.view.kind(path) && project.resolver.lookup.find(withoutScriptExtension(path)) === undefined,
    );
  if (to === undefined) return;
  const description = `Move ${names ? describeMovable(movable) : 'this file'} to ${to} (${layer.name}), since it needs ${subjectOf(imported)}. ${whyItMay(climb)}`;
  yield* moveRemedy(project, description, [{ movable, to }], importers);
}

/** For a module's folder that leans on a higher layer throughout, and that nothing below that layer uses. */
function featureSteps(project: Project, imported: Import): string | undefined {
  const { layout } = project;
  const { file, target = '' } = imported;
  const module = isModuleFile(file) ? file : moduleOf(project, file);
  const feature = folderOf(module ?? '');
  const [own, layer] = [layout.layerOf(file), layout.layerOf(target)];
  if (
    !module ||
    !own ||
    !layer ||
    INNER.test(own.name) ||
    !isWithin(feature, file) ||
    foldersInLayer(project, own, file).includes(feature)
  )
    return undefined;
  const files = (scriptsBelow(project, feature) ?? []).filter((each) => layout.layerOf(each) === own);
  const needed = unique(files.flatMap((each) => upwardImports(project, each, own)).map((each) => each.target ?? ''));
  const isHeld = (each: string): boolean =>
    importsInReach(project, each).some(
      (user) => !isWithin(feature, user.file) && !layout.mayImport(layout.layerOf(user.file) ?? layer, layer, false),
    );
  const [top] = foldersInLayer(project, layer, target).filter((each) => isWithin(each, target));
  if (
    top === undefined ||
    needed.length < FEW_USERS ||
    !needed.every((each) => layout.mayImport(layer, layout.layerOf(each) ?? layer, false)) ||
    files.some(isHeld)
  )
    return undefined;
  const to = childPath(top, nameOf(feature));
  return layout.layerOf(childPath(to, nameOf(file))) === layer && !project.view.kind(to)
    ? `${feature} imports ${needed.length} files from above, so it is ${layer.name} code. Move that folder to ${to}: nothing below ${layer.name} imports it.`
    : undefined;
}

/** The same where no command can do it. */
export function moveUpSteps(project: Project, imported: Import): string | undefined {
  const { file } = imported;
  const feature = afterScan(project, () => featureSteps(project, imported));
  const climb = feature === undefined ? afterScan(project, () => climbOf(project, imported)) : undefined;
  if (!climb) return feature;
  const { names, along, layer, folder } = climb;
  const what = subjectOf(imported);
  const module = along.map((each) => each.file).find(isModuleFile);
  if (module !== undefined)
    return `this file needs ${what}, so it is ${layer.name} code. Move it to a folder of its own in ${folder}, and list it in a module there instead of in ${module}. That module imports what it injects.`;
  const others = along.map((each) => (each.names.length > 0 ? `${shortList(each.names)} of ${each.file}` : each.file));
  if (along.length > 0)
    return `${names ? shortList(names) : 'this file'} needs ${what}, so it is ${layer.name} code. Move it to ${folder}, together with what rests on it: ${others.join('; ')}. No other code below ${layer.name} uses these.`;
  const barrel = importsInReach(project, file).find(
    (each) => each.kind === 'export' && project.layout.layerOf(each.file) !== layer,
  );
  return [
    `move ${names ? shortList(names, 5) : isIndex(file) ? 'the code of this file' : 'this file'} to ${folder} (${layer.name}), since ${names && names.length > 1 ? 'they need' : 'it needs'} that layer${names ? ', and leave the rest of this file here' : ''}.`,
    whyItMay(climb),
    barrel && `Take it out of ${barrel.file}, and import it from its new place.`,
  ]
    .filter(Boolean)
    .join(' ');
}
