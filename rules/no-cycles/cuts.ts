import {
  breaksLayers,
  carriedNote,
  describeMovable,
  detachable,
  exportsCarried,
  isFreePath,
  isMoveRemedy,
  layerRemedies,
  markAsType,
  mockOf,
  moveRemedy,
  nameForLayer,
  namesInFolder,
  needersOf,
  needsOf,
  partOfFile,
  refusedUsers,
  repoint,
  rerouted,
  sourcesOf,
  specifierLike,
  subjectOf,
  usersOf,
  wantedBy,
  type Movable,
  type Move,
} from '../../packages/analysis/index.js';
import {
  childPath,
  cyclesOf,
  folderOf,
  importedNames,
  nameOf,
  originOf,
  plural,
  shortList,
  unique,
  type Import,
  type Project,
  type Remedy,
} from '../../packages/engine/index.js';
import { isScript } from '../../packages/languages/index.js';
import { importsInCycles } from './cheapest-edge.js';

const MOST_REPOINTED = 50;
const MOST_CARRIED = 3;

type Edge = Pick<Import, 'file' | 'target'>;

/** What is left of a cycle without some of its imports, and with some others. */
function restOf(
  project: Project,
  members: readonly string[],
  cut: (each: Import) => boolean,
  added: readonly Edge[] = [],
): Edge[] {
  const all = members.flatMap((file) => project.memo(cyclesOf).importsInside(file));
  return importsInCycles<Edge>([...all.filter((each) => !cut(each)), ...added]);
}

function noteOn(rest: readonly Edge[]): string {
  const files = unique(rest.map(({ file }) => file));
  return files.length > 0 ? ` ${files.length} files stay in other cycles, which the next check shows.` : '';
}

function noteAfterCutting(project: Project, edges: readonly Import[], members: readonly string[]): string {
  const isCut = ({ file, target }: Import): boolean =>
    edges.some((edge) => file === edge.file && target === edge.target);
  return noteOn(restOf(project, members, isCut));
}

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
  const isRerouted = (each: Import): boolean =>
    reroutings.some(({ imported }) => imported.file === each.file && imported.start === each.start);
  const direct = reroutings.flatMap(({ imported: { file, target = '' }, sources: own }) =>
    own
      .filter(({ name }) => !name.typeOnly && !originOf(project, target, name.imported)?.typeOnly)
      .map((source) => ({ file, target: source.file })),
  );
  const rest = restOf(project, members, isRerouted, direct);
  // A way round the barrel that leads back here only shortens the cycle.
  const leadsBack = rest.some((each) => each.file === edge.file && sources.some(({ file }) => file === each.target));
  if (isRerouted(edge) && !leadsBack)
    yield rerouted(project, reroutings, { description: `${advice}${others}.${noteOn(rest)}`, edits });
}

function pathBeside(project: Project, movable: Movable): string | undefined {
  const { file, fileName } = movable;
  const layer = project.layout.layerOf(file);
  return [...namesInFolder(project, movable, folderOf(file)), `shared-${fileName}`]
    .map((name) => childPath(folderOf(file), layer ? nameForLayer(layer, name) : name))
    .find((path) => isFreePath(project, path));
}

/** The declarations that some imports of one file take, if they can leave it and the cycle. */
function liftable(project: Project, edges: readonly Import[], members: readonly string[]): Movable | undefined {
  const cycles = project.memo(cyclesOf);
  const wanted = edges.map((edge) => wantedBy(project, edge, edge.target ?? ''));
  const file = wanted[0]?.file ?? '';
  const isList = (edge: Import): boolean =>
    edge.kind !== 'require' && importedNames(edge).every(({ imported }) => imported !== '*');
  const names = unique(wanted.flatMap((each) => each.names));
  const movable =
    edges.every(isList) && wanted.every((each) => each.file === file)
      ? partOfFile(project, { file, names })
      : undefined;
  const leadsBack = ({ target = '', typeOnly, lazy }: Import): boolean =>
    !typeOnly && !lazy && cycles.around(target) === members;
  // An import that the layers refuse would follow the names, as a new finding. Its own remedy moves them.
  if (!movable || movable.imports.some(leadsBack) || refusedUsers(project, { file, names }).length > 0)
    return undefined;
  // Lifting out the object that a file is about, or most of what it offers, would only rename it.
  const carried = exportsCarried(project, movable);
  const isMost =
    (carried.length > MOST_CARRIED && !movable.holdsOnlyTypes) ||
    movable.statements.some((each) => each.kind === 'other' && each.names.some((name) => carried.includes(name)));
  return isMost ? undefined : movable;
}

/** Lifts the imported declarations into a file that both ends can import, with those that the rest of the cycle takes from there. */
function* liftOut(project: Project, edge: Import, members: readonly string[]): Iterable<Remedy> {
  const others = members
    .flatMap((file) => project.memo(cyclesOf).importsInside(file))
    .filter((each) => each.target === edge.target && each.file !== edge.file);
  const own = liftable(project, [edge], members);
  const needsRerouting = own?.file !== edge.target;
  if (!own || (needsRerouting && (edge.kind !== 'import' || mockOf(project, [edge.target ?? ''], edge.file)))) return;
  const all = others.length > 0 && !needsRerouting ? liftable(project, [edge, ...others], members) : undefined;
  const wider = all?.names && all.names.length <= MOST_CARRIED + 1 ? all : undefined;
  const movable = wider ?? own;
  const to = pathBeside(project, movable);
  if (to === undefined) return;
  const cut = [edge, ...(wider ? others : [])];
  const importers = [...cut.map(({ file }) => file), movable.file].map((file) => ({
    ...edge,
    file,
    target: movable.file,
  }));
  const description = `Cut ${nameOf(edge.file)} → ${nameOf(edge.target ?? '')}: move ${describeMovable(movable)} to ${to}${needsRerouting ? '' : ', and import it from there'}.${carriedNote(project, [movable])}${noteAfterCutting(project, cut, members)}`;
  yield* moveRemedy(project, description, [{ movable, to }], importers, { finding: edge.file, needsRerouting });
}

/** The exports that alone make a file need an import, where no file of the cycle takes them. */
export function needersOutside(project: Project, edge: Import, members: readonly string[]): string[] | undefined {
  const { exported: names, isWholeFile } = needersOf(project, edge.file, [edge]);
  const isTaken = (): boolean =>
    usersOf(project, { file: edge.file, names }, edge.file).some((user) => members.includes(user));
  return edge.kind !== 'import' || isWholeFile || names.length === 0 || isTaken() ? undefined : names;
}

/** Splits off the code that needs an import, so that the rest of its file leaves the cycle. */
function* splitImporter(project: Project, edge: Import, members: readonly string[]): Iterable<Remedy> {
  const names = needersOutside(project, edge, members);
  const movable = names && detachable(project, edge.file, names);
  const to = movable && pathBeside(project, movable);
  // A barrel of the cycle would pass the new file on, and so keep it in the cycle.
  if (
    !movable ||
    to === undefined ||
    project.importers(edge.file).some(({ kind, file }) => kind === 'export' && members.includes(file))
  )
    return;
  const description = `Cut ${nameOf(edge.file)} → ${nameOf(edge.target ?? '')}: move ${describeMovable(movable)} to ${to}. Nothing else there needs ${subjectOf(edge)}, and no file of the cycle uses it.${noteAfterCutting(project, [edge], members)}`;
  yield* moveRemedy(project, description, [{ movable, to }], []);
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
  // Code that is lifted out beside its file would still be in the layer that may not be imported.
  const refused = edges.find((edge) => breaksLayers(project, edge));
  if (refused) {
    // Code leaves the cycle if it needs nothing of it, or if nothing of it needs the code. A whole file takes the cycle along.
    const cutsIt = ({ from: file, names }: Move): boolean =>
      !!names &&
      (!!needsOf(project, { file, names })?.every(
        ({ typeOnly, target = '' }) => typeOnly || !members.includes(target),
      ) ||
        (file === refused.file && !usersOf(project, { file, names }, file).some((user) => members.includes(user))));
    for (const remedy of layerRemedies(project, refused))
      if (isMoveRemedy(remedy) && remedy.moves.every(cutsIt)) yield remedy;
    return;
  }
  const between = edges.filter(({ file, target }) => file !== target).slice(0, 3);
  const lifts = between.flatMap((edge) => [...liftOut(project, edge, members)]);
  yield* lifts;
  for (const edge of lifts.length > 0 ? [] : between) yield* splitImporter(project, edge, members);
}

export function plainCut({ file, target, ...edge }: Import): string {
  const names = importedNames(edge).filter(({ imported }) => imported !== '*');
  const what = shortList(names.map(({ local }) => local)) || 'what it needs';
  return file === target
    ? `Remove the import by which ${file} imports itself.`
    : `Cut the import of ${target} in ${file}: pass ${what} in as an argument, or move it into a file that imports neither.`;
}
