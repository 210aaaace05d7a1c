import { featureIdsOf, filesOfTests, testsOfFeature, withIgnoredFiles } from '../../analysis/index.js';
import { plural, printable, shortList, type Project } from '../../engine/index.js';
import { allTests, unknownEffectsNote, type Selection } from './selection.js';

/** What `harness-verify affected --json` prints. */
export interface AffectedReport {
  schemaVersion: 1;
  surfaces: string[];
  features: string[];
  tests: string[];
  /** Changed files that select nothing. */
  unmapped: string[];
  /** For each surface, feature and test: the chain from a changed file to it. */
  why: Record<string, string[]>;
  changed: string[];
  /** The changed file that selects everything, if one does. */
  everything: string | null;
  /** How many test files the project has. */
  totalTests: number;
  /** Where the answer is less sure than it looks. */
  notes: string[];
}

export function toAffectedReport(project: Project, selection: Selection): AffectedReport {
  const { surfaces, features, tests, unmapped, changed, everything } = selection;
  const sorted = (chains: Selection['tests']): string[] => [...chains.keys()].sort();
  const entries = [surfaces, features, tests].flatMap((chains) =>
    sorted(chains).map((name) => [name, chains.get(name)]),
  );
  return {
    schemaVersion: 1,
    surfaces: sorted(surfaces),
    features: sorted(features),
    tests: sorted(tests),
    unmapped,
    why: Object.fromEntries(entries) as Record<string, string[]>,
    changed,
    everything: everything ?? null,
    totalTests: allTests(project).length,
    notes: [...unknownEffectsNote(selection), ...notesOn(project, selection)],
  };
}

function notesOn(project: Project, { unread, features }: Selection): string[] {
  const known = new Set(featureIdsOf(project));
  const unknown = [...features.keys()].filter((id) => !known.has(id));
  const untested = [...features.keys()].filter(
    (id) => known.has(id) && filesOfTests(testsOfFeature(project, id)).length === 0,
  );
  const closed = [...withIgnoredFiles(project).fileSet.unreadableFolders.keys()];
  const notes: [readonly string[], string][] = [
    [unread, 'Could not be read, and so taken to use every file'],
    [closed, 'Could not be listed, so any test in them is missing here'],
    [unknown, 'In the map, but not in the feature list'],
    [untested, 'Affected, but without a test'],
  ];
  return notes.flatMap(([items, text]) => (items.length > 0 ? [`${text}: ${shortList([...items].sort(), 10)}.`] : []));
}

const LONGEST_CHAIN = 6;

/** The report for people and agents. */
export function formatAffected(report: AffectedReport): string {
  const { surfaces, features, tests, unmapped, why, changed, everything, totalTests, notes } = report;
  if (changed.length === 0) return 'No file has changed, so nothing is affected.\n';
  const explained = (name: string): string => {
    const lead = why[name]?.slice(0, -1) ?? [];
    if (everything !== null) return name;
    const shown =
      lead.length > LONGEST_CHAIN ? [...lead.slice(0, 3), `… ${lead.length - 5} more`, ...lead.slice(-2)] : lead;
    return `${name}  (${lead.length === 0 ? 'changed' : `from ${shown.join(' → ')}`})`;
  };
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length === 0 ? [] : [[title, ...lines.map(printable)].join('\n  ')];
  const counts = [
    ...(surfaces.length > 0 ? [plural(surfaces.length, 'surface')] : []),
    ...(features.length > 0 ? [plural(features.length, 'feature')] : []),
    `${tests.length} of ${plural(totalTests, 'test file')}`,
  ];
  const isSteered = everything !== null && !unmapped.includes(everything);
  const cause = isSteered ? `${everything} steers every test` : plural(changed.length, 'changed file');
  const parts = [
    ...section('Surfaces', surfaces.map(explained)),
    ...section('Features', features.map(explained)),
    ...section('Tests', tests.map(explained)),
    ...section('Unmapped: no test imports these, and no surface holds them', unmapped),
    ...section('Notes', notes),
    printable(`${cause}: ${counts.join(', ')} affected${unmapped.length > 0 ? `; ${unmapped.length} unmapped` : ''}.`),
  ];
  return `${parts.join('\n\n')}\n`;
}
