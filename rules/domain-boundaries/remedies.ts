import {
  decision,
  importFromElsewhere,
  inversionDirection,
  isStandIn,
  layersOpenTo,
  makePublic,
  mayImport,
  moveOutOfDomain,
  publicFiles,
  reasonForPrivacy,
  routeOf,
  shadowedBy,
  subjectOf,
  usersOf,
  useWrapper,
  wantedBy,
} from '../../packages/analysis/index.js';
import {
  isWithin,
  loadsEagerly,
  shortList,
  type Domain,
  type Import,
  type Project,
  type Remedy,
} from '../../packages/engine/index.js';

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
  const published = [...makePublic(project, imported, to)];
  yield* published;
  if (published.length === 0 && reasonForPrivacy(project, to, target) === undefined)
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
  const reason = reasonForPrivacy(project, to, target);
  const users = usersOf(project, wantedBy(project, imported, target), file).filter((each) => isWithin(to.folder, each));
  const entries = publicFiles(project, to, from);
  const patterns = project.layout.blockOf(to)?.entry.public?.map((pattern) => `${to.folder}/${pattern}`) ?? [];
  const shadowed = entries.length > 0 ? undefined : patterns.map((each) => shadowedBy(project, each)).find(Boolean);
  const loop = entries.find((entry) => dependsOn(project, entry, file));
  return decision(
    `let ${to.name} offer an operation that does what this file needs ${subjectOf(imported)} for, in a public file (${shadowed ?? shortList(entries.length > 0 ? entries : patterns, 2)}), and call that.`,
    shadowed !== undefined &&
      `The config does not list ${shadowed} as public yet: ask its owner to. A new file of that name with another extension would hide it.`,
    reason !== undefined && `Do not export the file itself: ${reason}.`,
    loop !== undefined &&
      `${loop} already leads back to this file, so importing it here would close a cycle: cut that way first, or have the operation passed in.`,
    users.length > 0 && `Inside ${to.name}, it is used by ${shortList(users, 2)}.`,
  );
}

const MOST_FOLLOWED = 200;

function dependsOn(project: Project, start: string, file: string): boolean {
  const loaded = new Set([start]);
  for (const each of loaded) {
    if (loaded.size > MOST_FOLLOWED) break;
    for (const imported of project.imports(each)) if (loadsEagerly(imported)) loaded.add(imported.target ?? each);
  }
  return loaded.has(file);
}

/** For two domains that may not know each other. */
export function sharingDirection(project: Project, imported: Import, from: Domain, to: Domain): string | undefined {
  const further = `Or, if it belongs to neither ${from.name} nor ${to.name}, move it to shared code outside both.`;
  return inversionDirection(project, imported, (caller) => mayImport(project, caller, imported.target ?? ''), further);
}
