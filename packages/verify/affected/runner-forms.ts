import { anyOf, filePattern, literalPattern, testsOfFeature } from '../../analysis/index.js';
import { nameOf, unique, UserError, type Project } from '../../engine/index.js';
import type { Selection } from './selection.js';

export const RUNNER_FORMS = ['vitest', 'jest', 'playwright'] as const;
export type RunnerForm = (typeof RUNNER_FORMS)[number];

/** Stands for an empty selection. Given no argument at all, a runner would run everything. */
export const MATCHES_NO_TEST = 'harness-verify-selected-no-test';

/** A path that a program cannot take for a flag. */
function asOperand(path: string): string {
  return path.startsWith('-') ? `./${path}` : path;
}

/** The arguments that make a runner run a selection that is not empty. */
export function runnerArguments(project: Project, selection: Selection, form: RunnerForm): string[] {
  const tests = [...selection.tests.keys()].sort();
  if (form !== 'playwright') return tests.map(form === 'jest' ? filePattern : asOperand);
  // Playwright matches the pattern against a test's file name and titles together.
  const files = tests.filter((test) => !selection.byTitleOnly.has(test)).map((test) => literalPattern(nameOf(test)));
  const titles = [...selection.features.keys()].sort().map((id) => testsOfFeature(project, id).pattern);
  return [anyOf(unique([...titles, ...files.map((file) => `(?<![\\w.-])${file}`)]))];
}

/** One argument to a line, or each ended by NUL. */
export function formatArguments(words: readonly string[], withNul: boolean): string {
  const split = withNul ? undefined : words.find((word) => /[\r\n]/.test(word));
  if (split !== undefined) throw new UserError(`${JSON.stringify(split)} has a line break in it. Use --null or --run.`);
  return words.map((word) => `${word}${withNul ? '\0' : '\n'}`).join('');
}
