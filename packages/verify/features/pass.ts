import { BLOCKERS_FILE, MOST_TRIES, readFailedTries, unmetDependencies } from '../../analysis/index.js';
import { printable, shortList, type Project } from '../../engine/index.js';
import { indented } from '../runners/excerpt.js';
import type { Supervision } from '../runners/run-command.js';
import { failureLines } from '../runners/verdict.js';
import { checkInvariants, checkOtherTests, checkOwnTests, checkRegressions, hasTests, type Check } from './checks.js';
import { markPassing } from './flag.js';
import { requireFeature, requireFeatureList } from './lookup.js';
import { scopeOf } from './scope.js';
import { forgetFailedTries, recordFailedTry } from './tries.js';

interface PassRequest extends Supervision {
  id: string;
  /** Measure the change from the merge base with this ref. "" is HEAD. */
  changed?: string | undefined;
}

/** What `harness-verify feature pass --json` prints. */
interface PassReport {
  schemaVersion: 1;
  ok: boolean;
  feature: string;
  /** The feature list. */
  file: string;
  /** Whether the flag was set before this run. */
  wasPassing: boolean;
  checks: Check[];
  /** Failed tries in a row, this one included. */
  tries: number;
  blocked: boolean;
  notes: string[];
}

/** Sets a feature's flag if its tests, the invariants and the tests of the affected passing features all pass. */
export async function passFeature(project: Project, { id, changed, ...watch }: PassRequest): Promise<PassReport> {
  const list = requireFeatureList(project);
  const feature = requireFeature(project, id);
  // A damaged record should stop the command before the tests run, not after.
  readFailedTries(project.view);
  const scope = scopeOf(project, feature, changed);
  const steps = [
    () => checkOwnTests(project, feature.id, watch),
    () => checkInvariants(project, scope.invariants, watch),
    () => checkRegressions(project, scope, watch),
    () => checkOtherTests(project, scope, watch),
  ];
  const checks: Check[] = [];
  for (const step of steps) if (checks.every(({ ok }) => ok)) checks.push(...(await step()));
  const failed = checks.filter(({ ok }) => !ok);
  let tries = 0;
  if (failed.length > 0) tries = await recordFailedTry(project.root, feature.id, shortList(failed.map(headline), 2));
  else {
    await markPassing(project.root, list.file, feature);
    await forgetFailedTries(project.root, feature.id);
  }
  const untested = scope.features.map((each) => each.id).filter((each) => !hasTests(project, each));
  const unmet = unmetDependencies(list, feature);
  return {
    schemaVersion: 1,
    ok: failed.length === 0,
    feature: feature.id,
    file: list.file,
    wasPassing: feature.passes,
    checks,
    tries,
    blocked: tries >= MOST_TRIES,
    notes: [
      ...scope.notes,
      ...(untested.length > 0
        ? [`Affected and marked as passing, but without a test: ${shortList(untested, 10)}.`]
        : []),
      ...(unmet.length > 0 ? [`It depends on features that do not pass yet: ${shortList(unmet, 10)}.`] : []),
    ],
  };
}

function headline({ kind, name, ok, summary }: Check): string {
  const subject = { feature: name, suite: name, invariant: `invariant ${name}`, surface: `surface ${name}` };
  return `${kind === 'regression' ? `${name} ${ok ? 'still passes' : 'passed before'}` : subject[kind]}: ${summary}`;
}

function conclusion({ ok, feature, file, wasPassing, tries, blocked }: PassReport): string[] {
  if (ok) return [`✓ ${feature} passes, and is marked so in ${file}.`];
  const flag = wasPassing ? `${file} still marks it as passing` : 'Its flag was not set';
  if (!blocked) return [`✗ ${feature} does not pass (try ${tries} of ${MOST_TRIES}). ${flag}.`];
  return [
    `✗ ${feature} has failed ${tries} tries and is recorded as a blocker in ${BLOCKERS_FILE}. ${flag}.`,
    'Stop working on it. Tell a person what you tried and what still fails.',
  ];
}

export function formatPass(report: PassReport): string {
  const checks = report.checks.flatMap((check) => [
    printable(`${check.ok ? '✓' : '✗'} ${headline(check)}`),
    ...(check.ok || check.chain.length === 0 ? [] : [printable(`    Affected through ${check.chain.join(' → ')}`)]),
    ...failureLines(check.failures),
    ...indented(check.output),
  ]);
  const closing = [...report.notes.map((note) => `Note: ${note}`), ...conclusion(report)].map(printable);
  return `${[...checks, '', ...closing].join('\n')}\n`;
}
