import { groupBy, plural, printable, shortList } from '../../engine/index.js';
import { excerpt, indented } from './excerpt.js';
import type { TestResult } from './run-tests.js';

/** What some test results come to. */
export interface Verdict {
  ok: boolean;
  /** One line, such as "3 tests passed". */
  summary: string;
  passed: number;
  skipped: number;
  failures: { file: string; title: string | null; message: string }[];
}

/** Results in which no test executed are a failure. */
export function verdictOn(results: readonly TestResult[]): Verdict {
  const count = (wanted: TestResult['status']): number => results.filter(({ status }) => status === wanted).length;
  const [passed, failed, skipped] = [count('passed'), count('failed'), count('skipped')];
  const failures = results
    .filter(({ status }) => status === 'failed')
    .map(({ file, title = null, message = '' }) => ({ file, title, message: withoutStack(message) }));
  const outcome =
    failed > 0
      ? `${plural(failed, 'failure')}, ${passed} passed`
      : passed > 0
        ? `${plural(passed, 'test')} passed`
        : 'no test executed';
  const summary = skipped > 0 ? `${outcome}, ${skipped} skipped` : outcome;
  return { ok: failed === 0 && passed > 0, summary, passed, skipped, failures };
}

function withoutStack(message: string): string {
  return excerpt(message.replace(/^\s+at .*(?:node_modules|node:|<anonymous>).*$/gm, ''), 26);
}

const MOST_SHOWN = 5;

/** A crash of the runner fails all its files with one message, which is shown once. */
export function failureLines(failures: Verdict['failures']): string[] {
  const groups = [...groupBy(failures, (each) => (each.title === null ? each.message : each)).values()];
  const lines = groups.slice(0, MOST_SHOWN).flatMap((same) => {
    const names = same.map(({ file, title }) => (title === null ? file : `${file} › ${title}`));
    return [`    ${printable(shortList(names))}`, ...indented(same[0]?.message ?? '', '      ')];
  });
  return groups.length > MOST_SHOWN ? [...lines, `    … and ${groups.length - MOST_SHOWN} more`] : lines;
}
