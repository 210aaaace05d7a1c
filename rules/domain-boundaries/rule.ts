import { moveOutOfDomain, wantedBy } from '../../packages/analysis/index.js';
import {
  below,
  defineRule,
  type Crossing,
  type Import,
  type Project,
  type Remedy,
  type ViolationInput,
} from '../../packages/engine/index.js';
import { privacyDirection, publicRoutes, sharingDirection } from './remedies.js';

function violationOf(project: Project, imported: Import, { block, refusedBy, from, to }: Crossing): ViolationInput {
  const { start, end, target = '' } = imported;
  const { origin, why, fix } = block.entry;
  const common = { start, end, target, why, teamFix: fix };
  if (from && refusedBy === 'mayImport') {
    const { key = from.name, allowed = [] } = block.limitOf(from.name) ?? {};
    return {
      ...common,
      message: `domain ${from.name} may not import domain ${to.name}: ${target}`,
      why: why ?? `${from.name} may import ${allowed.length > 0 ? `only ${allowed.join(', ')}` : 'no other domain'}.`,
      origin: below(origin, 'mayImport', key),
      remedies: () => moveOutOfDomain(project, imported, wantedBy(project, imported, target)),
      direction: () => sharingDirection(project, imported, from, to),
      fallback: `Move what both need from ${target} out of the domains, or pass it in from the code that wires them together.`,
    };
  }
  const remedies = (): Iterable<Remedy> => publicRoutes(project, imported, from, to);
  if (from && refusedBy === 'publicToSiblings') {
    return {
      ...common,
      message: `${from.name} may not import its sibling ${to.name}: ${target}`,
      origin: below(origin, 'publicToSiblings'),
      remedies,
      direction: () => sharingDirection(project, imported, from, to),
      fallback: `Move what both need from ${target} into a lower layer, or combine ${from.name} and ${to.name} in a higher one.`,
    };
  }
  const entries = (block.entry.public ?? []).map((entry) => `${to.folder}/${entry}`);
  return {
    ...common,
    message: `${from?.name ?? imported.file} imports ${target}, which is not public in domain ${to.name}`,
    origin: below(origin, 'public'),
    remedies,
    direction: () =>
      entries.length > 0 || !from
        ? privacyDirection(project, imported, from, to)
        : sharingDirection(project, imported, from, to),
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
  hasWork: ({ domainBlocks }) => domainBlocks.length > 0,
  *checkFile({ project }, file) {
    const { layout } = project;
    if (layout.isTest(file)) return;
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
