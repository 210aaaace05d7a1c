import {
  decision,
  goThrough,
  importFromElsewhere,
  inversionDirection,
  inversionSteps,
  isInjected,
  isModuleFile,
  isNeededOnLoad,
  isStandIn,
  layersOpenTo,
  localsOf,
  makePublic,
  mayImport,
  moveDownSteps,
  moveOutOfDomain,
  needsOf,
  otherUsers,
  publicFiles,
  readsOf,
  reasonForPrivacy,
  routeOf,
  shadowedBy,
  subjectOf,
  subjectWords,
  useInjectedWrapper,
  usersOf,
  useWrapper,
  wantedBy,
} from '../../packages/analysis/index.js';
import {
  folderOf,
  isExclusion,
  isWithin,
  loadsEagerly,
  shortList,
  type Domain,
  type Import,
  type Project,
  type Remedy,
} from '../../packages/engine/index.js';
import { isIndex, isUsedOnlyAsType } from '../../packages/languages/index.js';

/** The ways to a private name: where it is public already, what wraps it, and making it public. */
export function* publicRoutes(
  project: Project,
  imported: Import,
  from: Domain | undefined,
  to: Domain,
): Iterable<Remedy> {
  const { layout, config } = project;
  const { file, target = '', typeOnly } = imported;
  if (isStandIn(target)) return;
  const wanted = wantedBy(project, imported, target);
  const own = layout.layerOf(file);
  const direct = [
    ...importFromElsewhere(project, imported, (origin) => [
      ...routeOf(origin).filter((path) => !isWithin(to.folder, path)),
      ...publicFiles(project, to, from),
    ]),
  ];
  yield* direct;
  if (direct.length > 0) return;
  yield* useWrapper(project, imported, wanted, own ? layersOpenTo(project, own, typeOnly) : config.layers);
  yield* useInjectedWrapper(project, imported, { wanted, mayHave: (each) => isWithin(to.folder, each) });
  const published = [...makePublic(project, imported, to)];
  yield* published;
  // An entry that leads back to the importer cannot be imported by it.
  const wouldLoop = (): boolean =>
    !typeOnly && publicFiles(project, to, from).some((entry) => dependsOn(project, entry, file));
  if ((published.length === 0 || wouldLoop()) && reasonForPrivacy(project, to, target) === undefined)
    yield* moveOutOfDomain(project, imported, wanted);
}

/** For a file that should stay private: the domain has to offer what the importer is after. */
export function privacyDirection(
  project: Project,
  imported: Import,
  from: Domain | undefined,
  to: Domain,
): string | undefined {
  const { file, target = '' } = imported;
  if (isStandIn(file) || isStandIn(target)) return undefined;
  if (imported.kind === 'glob') return inversionDirection(project, imported, { mayHave: () => false });
  const what = subjectOf(imported);
  const reason = reasonForPrivacy(project, to, target);
  const wanted = wantedBy(project, imported, target);
  const entries = publicFiles(project, to, from);
  const open = project.layout.blockOf(to)?.entry.public?.filter((pattern) => !isExclusion(pattern)) ?? [];
  const shadowed =
    entries.length > 0 ? undefined : open.map((each) => shadowedBy(project, `${to.folder}/${each}`)).find(Boolean);
  if (shadowed !== undefined)
    return decision(
      `export ${what} from the entry of ${to.name} (${shadowed}), and import it from there.`,
      `The config does not list ${shadowed} as public yet: ask its owner to. A new file of that name with another extension would hide it.`,
    );
  const keepIt = reason !== undefined && `Do not export the file itself: ${reason}.`;
  const facade = entries.find(
    (entry) => /service\.\w+$/i.test(entry) && subjectWords(entry).join() === subjectWords(`${to.name}.ts`).join(),
  );
  const publicModule = isModuleFile(target) ? entries.find(isModuleFile) : undefined;
  if (publicModule !== undefined)
    return decision(
      `import the module of ${publicModule} in place of ${what}, and let that one import and export ${what}.`,
    );
  if ([file, target].every((each) => /[.-](?:entity|schema|model)\.\w+$/.test(each)) && reason !== undefined)
    return decision(
      `keep only the id of ${what} here, and load the rest through ${facade ?? `a public file of ${to.name}`}.`,
      keepIt,
    );
  const loop =
    reason === undefined ? entries.find((entry) => isIndex(entry) && dependsOn(project, entry, file)) : undefined;
  if (loop !== undefined && from) {
    const shared = moveDownSteps(project, imported, wanted);
    const way = `${loop} already leads back to this file, so importing ${what} from it would close a cycle.`;
    const inversion =
      shared ??
      inversionSteps(
        project,
        imported,
        (caller) => !isWithin(from.folder, caller) && !dependsOn(project, loop, caller),
      );
    const back = importBack(project, loop, from);
    return inversion === undefined && back
      ? decision(
          `${to.name} and ${from.name} need each other: ${way} Cut the way back first, where ${back.file} takes ${subjectOf(back)} from ${from.name}. Then export ${what} from ${loop}.`,
        )
      : decision(inversion ?? `move ${what} to shared code outside both domains.`, way);
  }
  const isCalled = reason !== undefined || isInjected(project, file, localsOf(imported));
  const through = isCalled
    ? goThrough(project, imported, { wanted, mayHave: (each) => isWithin(to.folder, each) })
    : undefined;
  if (through !== undefined) return [through, keepIt].filter(Boolean).join(' ');
  const shared = reason === undefined ? moveDownSteps(project, imported, wanted) : undefined;
  if (shared !== undefined) return decision(shared);
  // A guard, a decorator or a base class cannot be offered as an operation.
  if (reason === undefined && isNeededOnLoad(project, imported) && !isModuleFile(file))
    return decision(
      `other domains build on ${what}, so it is shared code. Move it from ${wanted.file} to a folder outside the domains, and import it from there.`,
      otherUsers(project, imported, wanted),
    );
  const literal = open.find((pattern) => !/[*{]/.test(pattern));
  const reads = readsOf(project, imported).filter((each) => each.includes('.'));
  const place =
    facade ??
    entries.find((entry) => isIndex(entry) && folderOf(entry) === to.folder) ??
    (literal === undefined ? `a file that matches ${shortList(open)}` : `${to.folder}/${literal}`);
  const users = usersOf(project, wanted, file).filter((each) => isWithin(to.folder, each));
  const isType = imported.typeOnly || isUsedOnlyAsType(project, imported);
  const offer =
    isType && !isInjected(project, file, localsOf(imported))
      ? `declare the type that it gives other domains, in ${place}, and use that in place of ${what}.`
      : `offer an operation that does what this file needs ${shortList(reads) || what} for, in ${place}, and call that.`;
  return decision(
    reason === undefined
      ? `if ${what} is meant for other domains, export it from ${place}, or move it to shared code outside the domains. If it is not, let ${to.name} ${offer}`
      : `let ${to.name} ${offer}`,
    keepIt,
    users.length > 0 && `Inside ${to.name}, it is used by ${shortList(users, 2)}.`,
  );
}

const MOST_FOLLOWED = 200;

function loadedFrom(project: Project, start: string): Set<string> {
  const loaded = new Set([start]);
  for (const each of loaded) {
    if (loaded.size > MOST_FOLLOWED) break;
    for (const imported of project.imports(each)) if (loadsEagerly(imported)) loaded.add(imported.target ?? each);
  }
  return loaded;
}

function dependsOn(project: Project, start: string, file: string): boolean {
  return loadedFrom(project, start).has(file);
}

/** The nearest import by which an entry's code enters a domain. */
function importBack(project: Project, entry: string, { folder }: Domain): Import | undefined {
  return [...loadedFrom(project, entry)]
    .filter((file) => !isWithin(folder, file))
    .flatMap((file) => project.imports(file))
    .find((each) => loadsEagerly(each) && isWithin(folder, each.target ?? ''));
}

/** For two domains that may not know each other. */
export function sharingDirection(project: Project, imported: Import, from: Domain, to: Domain): string | undefined {
  const { file, target = '' } = imported;
  if (isStandIn(file) || isStandIn(target)) return undefined;
  const wanted = wantedBy(project, imported, target);
  const mayHave = (caller: string): boolean =>
    !isWithin(from.folder, caller) &&
    [target, ...publicFiles(project, to, undefined)].some((each) => mayImport(project, caller, each));
  const step = moveDownSteps(project, imported, wanted) ?? inversionSteps(project, imported, mayHave);
  if (step !== undefined) return decision(step);
  if (
    imported.kind !== 'import' ||
    isInjected(project, file, localsOf(imported)) ||
    isUsedOnlyAsType(project, imported)
  )
    return inversionDirection(project, imported, { mayHave });
  const needs = (needsOf(project, wanted) ?? project.imports(wanted.file))
    .filter((each) => isWithin(to.folder, each.target ?? ''))
    .map(subjectOf);
  return decision(
    `${from.name} and ${to.name} both need ${subjectOf(imported)}, so move it from ${wanted.file} to shared code outside both.`,
    needs.length > 0 && `Of ${to.name}, it rests on ${shortList(needs)}, which must go along.`,
    otherUsers(project, imported, wanted),
  );
}
