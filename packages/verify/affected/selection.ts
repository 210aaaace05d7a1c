import {
  chainTo,
  featureIdsOf,
  featureListOf,
  featuresOfSurface,
  filesOfTests,
  pathsAmong,
  runnableTests,
  surfaceMapOf,
  testsMatching,
  testsOfFeature,
  textsOf,
  withIgnoredFiles,
} from '../../analysis/index.js';
import {
  groupBy,
  isCode,
  shortList,
  toProjectPath,
  unique,
  type ChangedFile,
  type Project,
} from '../../engine/index.js';
import { isInert } from './changes.js';
import { wideEffects, type WideEffect } from './set-up.js';
import { findUsers, type Users } from './users.js';

/** Each name maps to the chain that selected it, from a changed file to the name itself. */
type Chains = Map<string, string[]>;

export interface Selection {
  changed: string[];
  /** The changed files and all that use them. Each maps to the file that it was reached from. */
  reached: Map<string, string | undefined>;
  surfaces: Chains;
  features: Chains;
  tests: Chains;
  /** Selected files in which only the titles of a selected feature are concerned. */
  byTitleOnly: Set<string>;
  unmapped: string[];
  /** The changed file that selects everything, if one does. */
  everything: string | undefined;
  /** Files that could not be read, and were taken to use every file. */
  unread: string[];
  /** The unmapped files for whose sake `withUnknownEffects` has selected everything. */
  unknown: string[];
}

/** What a file selects at first hand. */
interface Holdings {
  surfaces: string[];
  features: string[];
  isTest: boolean;
}

/** The surfaces, features and tests that some changed files can break. */
export function select(opened: Project, changes: readonly ChangedFile[]): Selection {
  const project = withIgnoredFiles(opened);
  const changed = unique(changes.map(({ path }) => path)).sort();
  // An empty stand-in for a deleted file lets the imports that still name it resolve.
  const deleted = changed.filter((path) => project.view.kind(path) === undefined);
  const files = deleted.map((path) => ({ path, text: '' }));
  const graph = files.length > 0 ? project.withChange({ files }, { keepConfig: true }) : project;
  const users: Users = changed.length > 0 ? graph.memo(findUsers) : { of: () => [], unread: [], structural: [] };
  const effectsOf = changed.length > 0 ? graph.memo(wideEffects) : () => [];
  const effects = changed.flatMap(effectsOf);
  const reached = spread(
    changed,
    users,
    changed.find((file) => isCode(file) || opened.config.files.includes(file)),
  );
  const holdingsOf = holdingsIn(opened);
  const holdings = new Map([...reached.keys()].map((file) => [file, holdingsOf(file)]));
  const selection: Selection = {
    changed,
    reached,
    surfaces: new Map(),
    features: new Map(),
    tests: new Map(),
    byTitleOnly: new Set(),
    unmapped: findUnmapped(changes, users, holdings, effects),
    everything: effects.find(({ chain }) => chain.length === 1)?.chain[0],
    unread: users.unread,
    unknown: [],
  };
  for (const [file, { surfaces, features, isTest }] of holdings) {
    if (isTest) selection.tests.set(file, chainTo(reached, file));
    for (const name of surfaces) extend(selection.surfaces, name, () => chainTo(reached, file));
    for (const id of features) extend(selection.features, id, () => chainTo(reached, file));
  }
  addWideEffects(opened, selection, effects);
  addFromMap(opened, selection);
  return selection;
}

/** Any test may read a file that none is known to use. So a run that is to vouch for such a change takes them all. */
export function withUnknownEffects(project: Project, selection: Selection): Selection {
  const unknown = selection.unmapped.filter((file) => !isInert(project, file));
  const [everything] = unknown;
  if (everything === undefined || selection.everything !== undefined) return selection;
  const widened: Selection = {
    ...selection,
    surfaces: new Map(selection.surfaces),
    features: new Map(selection.features),
    tests: new Map(selection.tests),
    byTitleOnly: new Set(),
    everything,
    unknown,
  };
  addWideEffects(project, widened, [{ chain: [everything], covers: () => true }]);
  return widened;
}

/** Why everything runs, if that is for files with unknown effects. */
export function unknownEffectsNote({ unknown }: Selection): string[] {
  if (unknown.length === 0) return [];
  return [`Every test counts as affected, because no import or surface shows which use ${shortList(unknown, 10)}.`];
}

function extend(chains: Chains, name: string, lead: () => readonly string[]): void {
  if (!chains.has(name)) chains.set(name, [...lead(), name]);
}

/** `checked` is a changed file that the structural tests read, if there is one. */
function spread(
  changed: readonly string[],
  users: Users,
  checked: string | undefined,
): Map<string, string | undefined> {
  const reached = new Map<string, string | undefined>(changed.map((file) => [file, undefined]));
  const follow = (): void => {
    for (const file of reached.keys())
      for (const user of users.of(file)) if (!reached.has(user)) reached.set(user, file);
  };
  follow();
  // Guesses come last, so that a real chain is shown where there is one.
  for (const file of users.unread) if (!reached.has(file)) reached.set(file, changed[0]);
  if (checked !== undefined) for (const file of users.structural) if (!reached.has(file)) reached.set(file, checked);
  if (users.unread.length + users.structural.length > 0) follow();
  return reached;
}

/** The runnable tests, and the files that the map or the list name as tests. */
export function allTests(project: Project): string[] {
  const ofSurfaces = surfaceMapOf(project).surfaces.flatMap(({ tests }) => testsMatching(project, tests));
  const ofFeatures = featureIdsOf(project).flatMap((id) => testsOfFeature(project, id).named);
  return unique([...runnableTests(project), ...ofSurfaces, ...ofFeatures]).sort();
}

function holdingsIn(project: Project): (file: string) => Holdings {
  const tests = new Set(allTests(project));
  const { surfaces } = surfaceMapOf(project);
  const features = (featureListOf(project)?.features ?? []).map(({ id, touches, tests: named }) => ({
    id,
    touched: pathsAmong(project, textsOf(touches)),
    lostTests: textsOf(named)
      .map((text) => toProjectPath(project.root, text))
      .filter((path) => !tests.has(path)),
  }));
  return (file) => ({
    isTest: tests.has(file),
    surfaces: surfaces.filter((surface) => surface.covers(file)).map(({ name }) => name),
    features: features
      .filter((each) => each.touched.matches(file) || each.lostTests.includes(file))
      .map(({ id }) => id),
  });
}

function addWideEffects(project: Project, selection: Selection, effects: readonly WideEffect[]): void {
  const { everything } = selection;
  const tests = allTests(project);
  for (const [covers, [first]] of groupBy(effects, (effect) => effect.covers)) {
    for (const test of tests.filter(covers)) extend(selection.tests, test, () => first?.chain ?? []);
  }
  if (everything === undefined) return;
  for (const { name } of surfaceMapOf(project).surfaces) extend(selection.surfaces, name, () => [everything]);
  for (const id of featureIdsOf(project)) extend(selection.features, id, () => [everything]);
}

/** From surfaces to their features and tests, from tests to their features, and from features to all their tests. */
function addFromMap(project: Project, { surfaces, features, tests, byTitleOnly }: Selection): void {
  for (const id of featureIdsOf(project)) {
    const chain = filesOfTests(testsOfFeature(project, id))
      .map((file) => tests.get(file))
      .find(Boolean);
    if (chain) extend(features, id, () => chain);
  }
  for (const surface of surfaceMapOf(project).surfaces) {
    const chain = surfaces.get(surface.name);
    if (!chain) continue;
    for (const id of featuresOfSurface(project, surface)) extend(features, id, () => chain);
    for (const test of testsMatching(project, surface.tests)) extend(tests, test, () => chain);
  }
  for (const [id, chain] of features)
    for (const test of testsOfFeature(project, id).named) extend(tests, test, () => chain);
  for (const [id, chain] of features) {
    for (const test of testsOfFeature(project, id).titled) {
      if (!tests.has(test)) byTitleOnly.add(test);
      extend(tests, test, () => chain);
    }
  }
}

/** The changed files from which nothing is reached that selects something. */
function findUnmapped(
  changes: readonly ChangedFile[],
  users: Users,
  holdings: ReadonlyMap<string, Holdings>,
  effects: readonly WideEffect[],
): string[] {
  const uses = new Map<string, string[]>([...holdings.keys()].map((file) => [file, []]));
  for (const file of holdings.keys()) for (const user of users.of(file)) uses.get(user)?.push(file);
  for (const { path, movedFrom } of changes) if (movedFrom !== undefined) uses.get(path)?.push(movedFrom);
  const selecting = [...holdings].filter(([, each]) => each.isTest || each.surfaces.length + each.features.length > 0);
  const mapped = new Set(selecting.map(([file]) => file));
  for (const file of mapped) for (const used of uses.get(file) ?? []) mapped.add(used);
  for (const { chain } of effects) mapped.add(chain[0] ?? '');
  return unique(changes.map(({ path }) => path).filter((path) => !mapped.has(path))).sort();
}
