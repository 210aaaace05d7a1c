import { importedNames, shortList, unique, type Import, type Project } from '../../engine/index.js';
import { isDeclaration, libraryOf } from '../../languages/index.js';
import { frameworkOf, isRunByConvention } from '../code/conventions.js';
import { isPackageEntry } from '../code/entry-points.js';
import { mayImport } from '../code/import-edits.js';
import { needsWork } from './climbers.js';
import { isAmongViews } from './code-sorts.js';
import { otherUsers } from './decision.js';
import { destinationsFor } from './destinations.js';
import { hasLoadEffects } from './excerpts.js';
import {
  codeOf,
  isPlainCode,
  obstacleToPart,
  onlyDescribes,
  suitsLayer,
  wholeFile,
  type Movable,
} from './extractions.js';
import { keepsItsLayer } from './layer-work.js';
import { reasonToStay } from './move-obstacles.js';
import { layersOpenTo } from './move-planner.js';
import { exportsTakenBy, localsOf } from './needers.js';
import { isPortable } from './portable-code.js';
import { obstacleToRelocating } from './relocation.js';
import { neediestUser, usersOf } from './users.js';
import type { Wanted } from './wanted.js';

/** For code that could go down, or out of its domain: where to, and what keeps `fix` from taking it there. */
export function moveDownSteps(project: Project, imported: Import, wanted: Wanted): string | undefined {
  const { layout } = project;
  const { file } = imported;
  const from = layout.layerOf(file);
  const part = codeOf(project, wanted);
  const code = part ?? wholeFile(project, wanted.file);
  if (!from || !code || isDeclaration(file)) return undefined;
  const shared = layout.crossing(file, wanted.file) !== undefined;
  const search = shared ? { shared } : { needers: unique([neediestUser(project, wanted, file), file]) };
  const open = layersOpenTo(project, from, false);
  const users = usersOf(project, wanted, file);
  const place = (keepsItsLayer(project, code) ? [] : [...destinationsFor(project, code, open, search)]).find(
    ({ layer, to }) =>
      code.imports.every(
        (each) =>
          suitsLayer(project, layer, each) &&
          (each.target === undefined || mayImport(project, to, each.target, each.typeOnly)),
      ) && users.every((user) => mayImport(project, user, to) || !mayImport(project, user, wanted.file)),
  );
  if (!place || (!part && reasonToStay(project, wanted.file) !== undefined)) return undefined;
  // A program's own functions and state rest on its having started.
  if (
    part &&
    !isPortable(project, part) &&
    hasLoadEffects(project, wanted.file) &&
    isPackageEntry(project, wanted.file)
  )
    return undefined;
  const obstacle =
    (part && obstacleToPart(project, part)) ?? obstacleToRelocating(project, [{ movable: code, to: place.to }], {});
  // With nothing in the way, the move has been tried as a mend, and has failed.
  if (obstacle === undefined && !shared && imported.kind !== 'planned') return undefined;
  return [
    `move ${exportsTakenBy(imported)} from ${wanted.file} to ${place.to} (${place.layer.name}), and import it from there.`,
    `It needs nothing that ${place.layer.name} may not import.`,
    obstacle !== undefined && `See to this too: ${obstacle}.`,
    otherUsers(project, imported, wanted),
  ]
    .filter(Boolean)
    .join(' ');
}

/** Whether an import is after a view that a framework loads by its path, and that needs nothing from above. */
export function isHeldOnlyByFramework(project: Project, imported: Import): boolean {
  const { file, target = '' } = imported;
  const [layer, view] = [project.layout.layerOf(file), wholeFile(project, target)];
  return (
    !!layer &&
    !!view?.kinds.has('component') &&
    importedNames(imported).every((name) => name.imported === 'default') &&
    frameworkOf(project, target) !== undefined &&
    isRunByConvention(project, target) &&
    isAmongViews(project, file) &&
    view.imports.every((each) => suitsLayer(project, layer, each))
  );
}

/** The best place for some code in a package that a file can import. */
function placeElsewhere(project: Project, code: Movable, user: string): string | undefined {
  const own = project.layout.layerOf(user);
  const libraries = new Set(
    [user, ...project.imports(user).flatMap(({ target }) => target ?? [])].map((each) => libraryOf(project, each)),
  );
  const places = own
    ? destinationsFor(project, code, layersOpenTo(project, own, false), { needers: [user], libraries })
    : [];
  return [...places].find(({ layer }) => code.imports.every((each) => suitsLayer(project, layer, each)))?.to;
}

/** For plain code that has no place which `fix` could give it, such as one in another package. */
export function plainCodeSteps(
  project: Project,
  imported: Import,
  wanted: Wanted,
  mayMove: boolean,
): string | undefined {
  const { file } = imported;
  const code = codeOf(project, wanted) ?? wholeFile(project, wanted.file);
  const user = neediestUser(project, wanted, file);
  const layer = mayMove ? project.layout.layerOf(user) : undefined;
  if (!code || !isPlainCode(code) || !isPortable(project, code) || (!onlyDescribes(code) && !layer)) return undefined;
  const needs = code.imports.filter(
    (each) => each.target !== undefined && !(layer && suitsLayer(project, layer, each)),
  );
  if (
    layer &&
    (needs.some((each) => needsWork(project, each, 2, layer)) || code.statements.some(({ hasMarkup }) => hasMarkup))
  )
    return undefined;
  const own = code.names
    ? code.statements.flatMap(({ names }) => names).filter((name) => !wanted.names.includes(name))
    : [];
  const along = [...own, ...needs.flatMap(localsOf)];
  return [
    `${onlyDescribes(code) ? 'what only describes things' : 'a helper that needs no work from above'} belongs where both files may import it.`,
    `Move ${exportsTakenBy(imported)} from ${wanted.file} to ${layer?.name ?? 'such a place'}${along.length > 0 ? `, with what it rests on (${shortList(along, 6)})` : ''}.`,
    libraryOf(project, user) !== libraryOf(project, wanted.file) &&
      `That is another package: put it in ${placeElsewhere(project, code, user) ?? `a file beside ${user}`}, and let its old users import it as they import other code of that package.`,
    otherUsers(project, imported, wanted),
  ]
    .filter(Boolean)
    .join(' ');
}
