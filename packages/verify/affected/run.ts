import { anyOf, testsOfFeature } from '../../analysis/index.js';
import { printable, shortList, type Project } from '../../engine/index.js';
import type { Supervision } from '../runners/run-command.js';
import { runTests } from '../runners/run-tests.js';
import { failureLines, verdictOn, type Verdict } from '../runners/verdict.js';
import type { Selection } from './selection.js';

interface AffectedRun extends Verdict {
  /** Selected files that no runner took up, as its config leaves them out. */
  notRun: string[];
}

/** Runs a selection that is not empty. */
export async function runSelection(project: Project, selection: Selection, watch: Supervision): Promise<AffectedRun> {
  const files = [...selection.tests.keys()].sort();
  const titles = anyOf([...selection.features.keys()].map((id) => testsOfFeature(project, id).pattern));
  const wanted = new RegExp(titles);
  const inPart = await runTests(project, { ...watch, files: [...selection.byTitleOnly], titles });
  const whole = await runTests(project, { ...watch, files: files.filter((file) => !selection.byTitleOnly.has(file)) });
  const reported = new Set([...inPart, ...whole].map(({ file }) => file));
  return {
    ...verdictOn([...inPart.filter(({ title }) => title === undefined || wanted.test(title)), ...whole]),
    notRun: files.filter((file) => !reported.has(file)),
  };
}

export function formatRun({ ok, summary, failures, notRun }: AffectedRun): string {
  const unrun = notRun.length > 0 ? [printable(`No runner ran a test of ${shortList(notRun)}.`)] : [];
  return `${[...unrun, `${ok ? '✓' : '✗'} ${summary}`, ...failureLines(failures)].join('\n')}\n`;
}
