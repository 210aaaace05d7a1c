import { importBehind, importedNames, type Import, type Project, type Remedy } from '../../engine/index.js';
import { namesTaken, respecify } from '../../languages/index.js';
import { isShipped, packageOf } from '../code/entry-points.js';
import { hasLoadEffects, statementsOf } from './excerpts.js';
import { inPlaceOf } from './inversion.js';
import { mockOf } from './mocks.js';
import { reasonToStay } from './move-obstacles.js';
import { knowsImporters } from './nearby.js';
import { subjectOf } from './needers.js';

/** For names that a file only passes on from a package: the import of that package. */
export function* importFromPackage(project: Project, imported: Import): Iterable<Remedy> {
  const { file, target = '', kind } = imported;
  const sources = importedNames(imported).map(({ imported: name }) => {
    const entry = project.exports(target).find((each) => each.name === name && each.from?.name === name);
    return name === '*' ? undefined : entry && importBehind(project, target, entry);
  });
  const [source] = sources;
  if (!source || source.resolution.to !== 'package' || sources.some((each) => each?.specifier !== source.specifier))
    return;
  // A file that sets a package up before it passes it on is there to be gone through.
  const isSame = imported.typeOnly || (!hasLoadEffects(project, target) && !mockOf(project, [target], file));
  if (kind !== 'import' || !isSame || packageOf(project, file) !== packageOf(project, target)) return;
  yield {
    description: `Import ${subjectOf(imported)} from "${source.specifier}", which ${target} only passes on.`,
    edits: [respecify(project, file, imported, source.specifier)],
  };
}

/** Removes a re-export through which nothing is imported. */
export function* removeUnusedReexport(project: Project, reexport: Import): Iterable<Remedy> {
  const { file, target, kind } = reexport;
  if (kind !== 'export' || target === undefined || !knowsImporters(project) || hasLoadEffects(project, target)) return;
  const offered = new Set(
    namesTaken(project, reexport).map(({ imported, local }) => (local === '*' ? imported : local)),
  );
  const isTaken = project
    .importers(file)
    .some(
      (each) =>
        importedNames(each).length === 0 || namesTaken(project, each).some(({ imported }) => offered.has(imported)),
    );
  if (isTaken || reasonToStay(project, file) !== undefined || isShipped(project, file)) return;
  const isAll =
    project.writtenImports(file).length === 1 &&
    statementsOf(project, file).every(({ names }) => names.length === 0) &&
    project.importers(file).length === 0;
  yield {
    description: `Remove this re-export: no file takes its names from ${file}.${isAll ? ' Then delete the file, which holds nothing else.' : ''}`,
    edits: [inPlaceOf(project, reexport, [])],
  };
}
