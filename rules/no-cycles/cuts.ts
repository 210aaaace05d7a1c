import {
  decision,
  describeMovable,
  hasLoadEffects,
  inversionDirection,
  isForEffect,
  markAsType,
  mayImport,
  moveRemedy,
  nameForLayer,
  needsOf,
  otherUsers,
  partOfFile,
  repoint,
  rerouted,
  sourcesOf,
  specifierLike,
  subjectOf,
  wantedBy,
} from '../../packages/analysis/index.js';
import {
  childPath,
  cyclesOf,
  folderOf,
  importedNames,
  nameOf,
  plural,
  shortList,
  unique,
  type Import,
  type Project,
  type Remedy,
} from '../../packages/engine/index.js';
import { isScript } from '../../packages/languages/index.js';

const MOST_REPOINTED = 50;

/** Takes names from the files that declare them, for every file of the cycle that imports the same barrel. */
function* bypassBarrel(project: Project, edge: Import, members: readonly string[]): Iterable<Remedy> {
  const cycles = project.memo(cyclesOf);
  const declaring = (imported: Import): ReturnType<typeof sourcesOf> =>
    sourcesOf(project, imported, ({ file }) => [file]);
  const sources = edge.kind === 'export' ? undefined : declaring(edge);
  if (!sources) return;
  const routes = unique(sources.map(({ file }) => `"${specifierLike(project, edge, file)}"`));
  const advice = `In ${edge.file}, import ${shortList(sources.map(({ name }) => name.local))} from ${shortList(routes)}, not through ${edge.target}`;
  if (edge.kind === 'planned') {
    const imports = sources.map(({ file, name }) => ({
      file: edge.file,
      to: { path: file },
      clause: `{ ${name.imported} }`,
    }));
    // The trial still holds the planned import, so it could not show a second way round the same files.
    if (sources.every(({ file }) => cycles.around(file) !== members))
      yield { description: `${advice}.`, trial: { imports } };
    return;
  }
  const reroutings = members
    .flatMap((file) => cycles.importsInside(file))
    .filter(({ target, kind }) => target === edge.target && kind !== 'export' && kind !== 'planned')
    .slice(0, MOST_REPOINTED)
    .flatMap((imported) => {
      const own = declaring(imported);
      const edits = own && repoint(project, imported, own);
      return edits ? [{ imported, sources: own, edits }] : [];
    });
  const edits = reroutings.flatMap((each) => each.edits);
  const others = reroutings.length > 1 ? `, and likewise in ${plural(reroutings.length - 1, 'more import')}` : '';
  if (reroutings.some(({ imported }) => imported.file === edge.file && imported.start === edge.start))
    yield rerouted(project, reroutings, { description: `${advice}${others}.`, edits });
}

/** Lifts the imported declarations into a file that both ends can import. */
function* liftOut(project: Project, edge: Import, members: readonly string[]): Iterable<Remedy> {
  const cycles = project.memo(cyclesOf);
  const wanted = wantedBy(project, edge, edge.target ?? '');
  const isList =
    wanted.file === edge.target &&
    edge.kind !== 'require' &&
    importedNames(edge).every(({ imported }) => imported !== '*');
  const movable = isList ? partOfFile(project, wanted) : undefined;
  if (
    !movable ||
    movable.imports.some(({ target = '', typeOnly, lazy }) => !typeOnly && !lazy && cycles.around(target) === members)
  )
    return;
  const layer = project.layout.layerOf(movable.file);
  const to = [movable.fileName, `shared-${movable.fileName}`]
    .map((name) => childPath(folderOf(movable.file), layer ? nameForLayer(layer, name) : name))
    .find((path) => project.view.kind(path) === undefined);
  if (to === undefined) return;
  const importers = [edge.file, movable.file].map((file) => ({ ...edge, file, target: movable.file }));
  const description = `Cut ${nameOf(edge.file)} → ${nameOf(edge.target ?? '')}: move ${describeMovable(movable)} to ${to}, and import it from there.`;
  yield* moveRemedy(project, description, [{ movable, to }], importers);
}

/** The ways to cut one of some imports of a cycle, those that change no behaviour first. */
export function* cuts(project: Project, edges: readonly Import[], members: readonly string[]): Iterable<Remedy> {
  if (!edges.every(({ file }) => isScript(file))) return;
  for (const edge of edges) {
    if (edge.kind === 'planned') continue;
    for (const remedy of markAsType(project, edge))
      yield { ...remedy, description: `In ${edge.file}, ${remedy.description.replace('Write', 'write')}` };
  }
  for (const edge of edges) yield* bypassBarrel(project, edge, members);
  for (const edge of edges.slice(0, 2)) yield* liftOut(project, edge, members);
}

/** An import that is there to run code would only take the cycle along to wherever it moved. */
function cutElsewhere(project: Project, { file, target }: Import, members: readonly string[]): string {
  const named = members
    .flatMap((member) => project.memo(cyclesOf).importsInside(member))
    .filter((each) => importedNames(each).length > 0)
    .map((each) => `${each.file} takes ${subjectOf(each)} from ${each.target}`);
  return decision(
    `${file} loads ${target} to run it, so removing that import would change the program.`,
    named.length > 0
      ? `Cut the cycle where names are taken: ${shortList(named, 2)}. Move those names to a file that imports nothing of the cycle.`
      : 'No import in the cycle takes a name: decide which file must run first, and remove its import of the others.',
  );
}

/** Only a file outside the cycle can hand over what one of its imports brings. */
export function cutDirection(project: Project, edge: Import, members: readonly string[]): string | undefined {
  const { file, target = '' } = edge;
  const mayHave = (caller: string): boolean =>
    caller === target || (!members.includes(caller) && mayImport(project, caller, target));
  if (file === target) return undefined;
  if (isForEffect(edge)) return cutElsewhere(project, edge, members);
  const wanted = wantedBy(project, edge, target);
  const needs = edge.kind === 'export' ? undefined : needsOf(project, wanted);
  if (needs?.every((each) => each.typeOnly || !members.includes(each.target ?? '')))
    return decision(
      `move ${subjectOf(edge)} from ${wanted.file} to a file of its own, with the statements that set it up, and import it from there. It needs nothing from the cycle.`,
      hasLoadEffects(project, wanted.file) &&
        `${wanted.file} runs code when it loads, so see that something still loads it.`,
      otherUsers(project, edge, wanted),
    );
  const choice = `Decide which of ${file} and ${target} should depend on the other, and move what both need to a file that imports neither.`;
  return inversionDirection(project, edge, mayHave, `The import to cut is that of ${target} in ${file}.`, choice);
}

export function plainCut({ file, target, ...edge }: Import): string {
  const names = importedNames(edge).filter(({ imported }) => imported !== '*');
  const what = shortList(names.map(({ local }) => local)) || 'what it needs';
  return file === target
    ? `Remove the import by which ${file} imports itself.`
    : `Cut the import of ${target} in ${file}: pass ${what} in as an argument, or move it into a file that imports neither.`;
}
