import {
  addWrapper,
  importFromElsewhere,
  isStandIn,
  layersOpenTo,
  makePublic,
  moveOutOfDomain,
  publicFiles,
  routeOf,
  useWrapper,
  wantedBy,
} from '../../packages/analysis/index.js';
import {
  below,
  defineRule,
  isWithin,
  type Crossing,
  type Domain,
  type Import,
  type Project,
  type Remedy,
  type ViolationInput,
} from '../../packages/engine/index.js';

/** The ways to a private name: where it is public already, what wraps it, and making it public. */
function* publicRoutes(project: Project, imported: Import, from: Domain | undefined, to: Domain): Iterable<Remedy> {
  const { layout, config } = project;
  const { file, target = '', typeOnly } = imported;
  if (isStandIn(target)) return;
  const wanted = wantedBy(project, imported, target);
  const [own, theirs] = [layout.layerOf(file), layout.layerOf(wanted.file)];
  const isOutsideDomain = (path: string): boolean => !isWithin(to.folder, path);
  const direct = [
    ...importFromElsewhere(project, imported, (origin) => [
      ...routeOf(origin).filter(isOutsideDomain),
      ...publicFiles(project, to, from),
    ]),
  ];
  yield* direct;
  if (direct.length > 0) return;
  const open = own ? layersOpenTo(project, own, typeOnly) : config.layers;
  const above = open.filter((layer) => theirs && layer !== theirs && layout.mayImport(layer, theirs, false));
  const wrappers = [...useWrapper(project, imported, wanted, above)];
  yield* wrappers;
  yield* makePublic(project, imported, to);
  const nearest = above.at(-1);
  if (nearest && wrappers.length === 0 && !typeOnly && project.has(target))
    yield* addWrapper(project, imported, wanted, nearest);
  yield* moveOutOfDomain(project, imported, wanted);
}

function violationOf(project: Project, imported: Import, { block, refusedBy, from, to }: Crossing): ViolationInput {
  const { start, end, target = '' } = imported;
  const { origin, why, fix } = block.entry;
  if (from && refusedBy === 'mayImport') {
    const { key = from.name, allowed = [] } = block.limitOf(from.name) ?? {};
    return {
      start,
      end,
      target,
      message: `domain ${from.name} may not import domain ${to.name}: ${target}`,
      why: why ?? `${from.name} may import ${allowed.length > 0 ? `only ${allowed.join(', ')}` : 'no other domain'}.`,
      origin: below(origin, 'mayImport', key),
      teamFix: fix,
      remedies: () => moveOutOfDomain(project, imported, wantedBy(project, imported, target)),
      fallback: `Move what both need from ${target} out of the domains, or pass it in from the code that wires them together.`,
    };
  }
  const remedies = (): Iterable<Remedy> => publicRoutes(project, imported, from, to);
  if (from && refusedBy === 'publicToSiblings') {
    return {
      start,
      end,
      target,
      message: `${from.name} may not import its sibling ${to.name}: ${target}`,
      why,
      origin: below(origin, 'publicToSiblings'),
      teamFix: fix,
      remedies,
      fallback: `Move what both need from ${target} into a lower layer, or combine ${from.name} and ${to.name} in a higher one.`,
    };
  }
  const entries = (block.entry.public ?? []).map((entry) => `${to.folder}/${entry}`);
  return {
    start,
    end,
    target,
    message: `${from?.name ?? imported.file} imports ${target}, which is not public in domain ${to.name}`,
    why,
    origin: below(origin, 'public'),
    teamFix: fix,
    remedies,
    fallback:
      entries.length > 0
        ? `Export it from a public file of ${to.name} (${entries.join(', ')}), and import it from there.`
        : `Move what both need from ${target} out of the domains.`,
  };
}

export const rule = defineRule({
  id: 'domain-boundaries',
  description: "An import of another domain's private file, or of a domain that is not allowed.",
  why: 'A domain can reorganise its files only while others use nothing but its public ones.',
  onByDefault: true,
  files: 'code',
  *checkFile({ project }, file) {
    const { layout } = project;
    if (layout.domainBlocks.length === 0 || layout.isTest(file)) return;
    for (const imported of project.imports(file)) {
      const crossing = imported.target === undefined ? undefined : layout.crossing(file, imported.target);
      if (crossing) yield violationOf(project, imported, crossing);
    }
  },
  // A new public file seals its folder against those who import from it already.
  reach(_context, { before, after, paths }) {
    const sealedIn = ({ layout }: Project, path: string): string[] =>
      layout.domainBlocks.flatMap((block) =>
        block.entry.sealed ? block.domainsOf(path).map(({ folder }) => folder) : [],
      );
    return [...paths]
      .flatMap((path) => sealedIn(after, path).filter((folder) => !sealedIn(before, path).includes(folder)))
      .flatMap((folder) => before.files(folder))
      .flatMap((file) => before.importers(file).map((each) => each.file));
  },
});
