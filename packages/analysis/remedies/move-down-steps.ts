import { importedNames, unique, type Import, type Project } from '../../engine/index.js';
import { isDeclaration } from '../../languages/index.js';
import { frameworkOf, isRunByConvention } from '../code/conventions.js';
import { mayImport } from '../code/import-edits.js';
import { isAmongViews } from './code-sorts.js';
import { firstOf } from './costs.js';
import { otherUsers } from './decision.js';
import { destinationsFor } from './destinations.js';
import { codeOf, obstacleToPart, suitsLayer, wholeFile } from './extractions.js';
import { keepsItsLayer } from './layer-work.js';
import { reasonToStay } from './move-obstacles.js';
import { layersOpenTo } from './move-planner.js';
import { exportsTakenBy } from './needers.js';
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
  const place = (
    keepsItsLayer(project, code) ? [] : [...firstOf(destinationsFor(project, code, open, search), 4)]
  ).find(
    ({ layer, to }) =>
      code.imports.every(
        (each) =>
          suitsLayer(project, layer, each) &&
          (each.target === undefined || mayImport(project, to, each.target, each.typeOnly)),
      ) && users.every((user) => mayImport(project, user, to) || !mayImport(project, user, wanted.file)),
  );
  if (!place || (!part && reasonToStay(project, wanted.file) !== undefined)) return undefined;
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
