import {
  decision,
  describeMovable,
  detachable,
  hasLoadEffects,
  inversionDirection,
  inversionSteps,
  isForEffect,
  isInjected,
  isModuleFile,
  isMoveRemedy,
  layerRemedies,
  localsOf,
  markAsType,
  mayImport,
  moveRemedy,
  nameForLayer,
  needersOf,
  needsOf,
  otherUsers,
  partOfFile,
  readsOf,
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

function pathBeside(project: Project, { file, fileName }: Movable): string | undefined {
  const layer = project.layout.layerOf(file);
  return [fileName, `shared-${fileName}`]
    .map((name) => childPath(folderOf(file), layer ? nameForLayer(layer, name) : name))
    .find((path) => project.view.kind(path) === undefined);
}

/** Whether the layers refuse an import anyway, so that one change can mend both findings. */
function breaksLayers({ layout }: Project, { file, target = '', typeOnly }: Import): boolean {
  const [from, to] = [layout.layerOf(file), layout.layerOf(target)];
  return !!from && !!to && !layout.mayImport(from, to, typeOnly);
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
  const to = pathBeside(project, movable);
  if (to === undefined) return;
  const importers = [edge.file, movable.file].map((file) => ({ ...edge, file, target: movable.file }));
  const description = `Cut ${nameOf(edge.file)} → ${nameOf(edge.target ?? '')}: move ${describeMovable(movable)} to ${to}, and import it from there.`;
  yield* moveRemedy(project, description, [{ movable, to }], importers);
}

/** The exports that alone make a file need an import, where no file of the cycle takes them. */
function needersOutside(project: Project, edge: Import, members: readonly string[]): string[] | undefined {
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
  const description = `Cut ${nameOf(edge.file)} → ${nameOf(edge.target ?? '')}: move ${describeMovable(movable)} to ${to}. Nothing else there needs ${subjectOf(edge)}, and no file of the cycle uses it.`;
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
    // A file that moves whole takes the cycle along.
    const cutsIt = ({ from, names }: Move): boolean =>
      !!names &&
      !!needsOf(project, { file: from, names })?.every(
        ({ typeOnly, target = '' }) => typeOnly || !members.includes(target),
      );
    for (const remedy of layerRemedies(project, refused))
      if (isMoveRemedy(remedy) && remedy.moves.every(cutsIt)) yield remedy;
    return;
  }
  const lifts = edges.slice(0, 3).flatMap((edge) => [...liftOut(project, edge, members)]);
  yield* lifts;
  for (const edge of lifts.length > 0 ? [] : edges.slice(0, 3)) yield* splitImporter(project, edge, members);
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
  const refused = [file, target]
    .flatMap((member) => project.memo(cyclesOf).importsInside(member))
    .find((each) => breaksLayers(project, each) && [file, target].includes(each.target ?? ''));
  if (refused && !isForEffect(refused)) {
    const mayMake = (caller: string): boolean =>
      !members.includes(caller) && mayImport(project, caller, refused.target ?? '');
    const step = inversionDirection(project, refused, { mayHave: mayMake })?.replace('Design decision: ', '');
    return decision(
      `cut the import of ${refused.target} in ${refused.file}, which the layers refuse too. There, ${step}`,
    );
  }
  const wanted = wantedBy(project, edge, target);
  const needs = edge.kind === 'export' ? undefined : needsOf(project, wanted);
  if (needs?.every((each) => each.typeOnly || !members.includes(each.target ?? '')))
    return decision(
      `move ${subjectOf(edge)} from ${wanted.file} to a file of its own, with the statements that set it up, and import it from there. It needs nothing from the cycle.`,
      hasLoadEffects(project, wanted.file) &&
        `${wanted.file} runs code when it loads, so see that something still loads it.`,
      otherUsers(project, edge, wanted),
    );
  const cut = `That cuts the import of ${target} in ${file}.`;
  const names = needersOutside(project, edge, members);
  if (names)
    return decision(
      `move ${shortList(names)} out of ${file}, to a file of its own. Nothing else there needs ${subjectOf(edge)}, and no file of the cycle uses it.`,
      cut,
    );
  const inversion = inversionSteps(project, edge, mayHave);
  if (inversion !== undefined) return decision(inversion, cut);
  if (isModuleFile(file) && isModuleFile(target))
    return decision(
      `move the providers that ${file} needs of ${subjectOf(edge)} into a module of their own, and import that from both.`,
      cut,
    );
  const back = project
    .memo(cyclesOf)
    .importsInside(target)
    .find((each) => each.target === file);
  const turned =
    back &&
    inversionSteps(
      project,
      back,
      (caller) => caller === file || (!members.includes(caller) && mayImport(project, caller, file)),
    );
  if (turned !== undefined) return decision(turned, `That cuts the import of ${file} in ${target}.`);
  const takesAll =
    !readsOf(project, edge).some((each) => each.includes('.')) &&
    project.exports(wanted.file).every(({ name, typeOnly }) => typeOnly || wanted.names.includes(name));
  if (takesAll && back && wanted.file === target)
    return decision(
      `${subjectOf(edge)} and ${subjectOf(back)} use each other, so they are one unit. Move ${subjectOf(edge)} from ${target} into ${file}, and import it from there.`,
      cut,
    );
  if (takesAll) return `${inversionDirection(project, edge, { mayHave })} ${cut}`;
  const held = (needs ?? []).filter((each) => !each.typeOnly && members.includes(each.target ?? ''));
  const [only, second] = held;
  const theirs = only?.target === file && !second ? needsOf(project, wantedBy(project, only, file)) : undefined;
  if (
    only &&
    theirs?.every((each) => each.typeOnly || each.target === target || !members.includes(each.target ?? '')) &&
    !isInjected(project, file, localsOf(edge)) &&
    project.exports(file).length > localsOf(only).length
  )
    return decision(
      `${subjectOf(edge)} needs ${subjectOf(only)}. Move both, from ${wanted.file} and ${file}, into one new file that the two import.`,
      cut,
    );
  const taken = (each: Import): string => shortList(readsOf(project, each), 4) || subjectOf(each);
  return decision(
    `${file} uses ${taken(edge)}${back ? `, and ${target} uses ${taken(back)}` : ''}.`,
    `Move ${back ? 'the former' : 'that'} out of ${wanted.file}, into ${isInjected(project, file, localsOf(edge)) ? 'a service of its own that both inject' : 'a file of its own'}, and let it take as arguments whatever it needs from the cycle${held.length > 0 && !readsOf(project, edge).some((each) => each.includes('.')) ? ` (${shortList(held.map(subjectOf))})` : ''}.`,
    cut,
  );
}

export function plainCut({ file, target, ...edge }: Import): string {
  const names = importedNames(edge).filter(({ imported }) => imported !== '*');
  const what = shortList(names.map(({ local }) => local)) || 'what it needs';
  return file === target
    ? `Remove the import by which ${file} imports itself.`
    : `Cut the import of ${target} in ${file}: pass ${what} in as an argument, or move it into a file that imports neither.`;
}
