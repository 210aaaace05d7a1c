import {
  importedNames,
  nameOf,
  packagePathOf,
  placeOf,
  shortList,
  workingRemedies,
  type Import,
  type Layer,
  type Project,
  type Violation,
} from '../../engine/index.js';
import { repeatsIn, topicOf, type TracedFinding, type TraceEntry } from '../../report/index.js';
import { amend, type ConfigProposal } from './config-proposal.js';
import { advice, type Pattern, type Proposal } from './pattern.js';
import { byFrequency, replay } from './replay.js';

const EDGE_RULES = ['layer-imports', 'layer-reexports', 'layer-packages', 'domain-boundaries', 'forbidden-imports'];
const BRIDGES_TRIED = 10;

/** A file that already uses what was wanted, and that the importer may import in its place. */
function bridgeTo(
  project: Project,
  { rule, file, target }: Violation,
  from: Layer | undefined,
  names: readonly string[],
): string | undefined {
  const { layout } = project;
  const takesWanted = (imported: Import): boolean => {
    const taken = importedNames(imported).map((name) => name.imported);
    return taken.includes('*') || names.every((name) => taken.includes(name));
  };
  const isCandidate = (path: string): boolean => {
    const layer = layout.layerOf(path);
    if (!layer || layer === from || layer === layout.layerOf(target ?? '')) return false;
    const uses = project
      .imports(path)
      .some((each) => !each.typeOnly && (each.target ?? packagePathOf(each)) === target && takesWanted(each));
    return uses && (!from || layout.mayImport(from, layer, false));
  };
  const isLegal = (path: string): boolean =>
    [rule, 'domain-boundaries'].every(
      (id) => !project.config.rules.has(id) || !replay(project, [{ rule: id, severity: 'error', file, target: path }]),
    );
  // Of `user-service.ts` and `user-export-service.ts`, the shorter is more likely the general one.
  const candidates = project
    .sources()
    .filter(isCandidate)
    .sort((a, b) => a.length - b.length);
  return candidates.slice(0, BRIDGES_TRIED).find(isLegal);
}

/** A sentence that stays true for the whole edge, where a computed remedy speaks of one import. */
function routeFor(project: Project, violation: Violation, names: readonly string[]): { opening: string; text: string } {
  const { config, layout } = project;
  const { rule, file, target = '' } = violation;
  const from = layout.layerOf(file);
  const to = rule === 'layer-imports' || rule === 'layer-reexports' ? layout.layerOf(target) : undefined;
  const opening = `For ${to?.name ?? target},`;
  const bridge = bridgeTo(project, violation, from, names);
  if (bridge !== undefined) {
    return {
      opening,
      text: `${opening} go through ${layout.layerOf(bridge)?.name}: \`${bridge}\` already uses ${to ? `\`${nameOf(target)}\`` : 'it'}.`,
    };
  }
  const between = config.layers.find(
    (layer) =>
      from && to && layer !== from && layout.mayImport(from, layer, false) && layout.mayImport(layer, to, false),
  );
  const route = between
    ? `go through ${between.name}, and add a function there if none fits`
    : to && from
      ? `take what is needed as an argument, or move it down into ${from.name}`
      : 'take what is needed as an argument from code that may import it';
  return { opening, text: `${opening} ${route}.` };
}

/** The team's own words stay, and the route is added to them once. */
function proposeFixText(pending: ConfigProposal, violation: Violation, names: readonly string[]): Proposal | undefined {
  const { project, file } = pending;
  const { origin, rule } = violation;
  const isForbid = rule === 'forbidden-imports';
  const owner = isForbid
    ? project.config.forbid.find((entry) => entry.origin === origin)
    : project.layout.layerOf(violation.file);
  if (!owner || rule === 'domain-boundaries' || project.layout.isTest(violation.target ?? '')) return undefined;
  const { opening, text } = routeFor(project, violation, names);
  if (owner.fix?.includes(opening)) return undefined;
  const value = owner.fix === undefined ? text : `${owner.fix.replace(/(?<![.!?])$/, '.')} ${text}`;
  const isOwn = origin?.source === file || origin?.source === 'config';
  const amended =
    'name' in owner
      ? amend(pending, { kind: 'layer-fix', layer: owner.name, text: value })
      : isOwn
        ? amend(pending, { kind: 'forbid', index: Number(origin.path.at(-1)), key: 'fix', value })
        : undefined;
  const place = 'name' in owner ? `the layer ${owner.name}` : `the forbid entry at ${placeOf(owner.origin)}`;
  return amended && { kind: 'fix-text', description: `Add to the \`fix\` of ${place}: "${text}"`, amended };
}

function propose(pending: ConfigProposal, findings: readonly TracedFinding[], first: Violation): Proposal {
  const violation = replay(pending.project, findings) ?? first;
  const wanted = findings.filter(({ target }) => target === violation.target).flatMap(({ names = [] }) => names);
  const better = proposeFixText(pending, violation, wanted);
  if (better) return better;
  const remedies = workingRemedies(violation);
  const publish = remedies.find(({ description }) => description.startsWith('Make it public'));
  if (!publish) return advice(remedies[0]?.description ?? violation.why);
  return { kind: 'public-export', description: publish.description, objection: 'it widens what other domains may use' };
}

function edgeOf({ layout }: Project, { rule, file, target = '' }: Violation): string {
  if (rule !== 'domain-boundaries') {
    const isLayer = rule === 'layer-imports' || rule === 'layer-reexports';
    return `${layout.layerOf(file)?.name ?? file} → ${(isLayer ? layout.layerOf(target)?.name : undefined) ?? target}`;
  }
  const [from, to] = [layout.domainOf(file), layout.domainOf(target)];
  return `${from?.name} → ${from && to && !layout.domainMayImport(from, to) ? to.name : target}`;
}

export function forbiddenEdges(project: Project, entries: readonly TraceEntry[]): Pattern[] {
  const keyOf = (finding: TracedFinding): string | undefined =>
    finding.severity === 'error' && EDGE_RULES.includes(finding.rule) ? topicOf(project, finding)?.id : undefined;
  return repeatsIn(entries, keyOf).flatMap(({ count, findings }): Pattern[] => {
    const violation = replay(project, findings);
    if (!violation) return [];
    const subject = edgeOf(project, violation);
    const importers = shortList(byFrequency(findings, ({ file }) => file));
    const summary = `${subject} is forbidden [${violation.rule}], and was tried ${count} times, from ${importers}`;
    return [
      { kind: 'forbidden-edge', count, subject, summary, propose: (pending) => propose(pending, findings, violation) },
    ];
  });
}
