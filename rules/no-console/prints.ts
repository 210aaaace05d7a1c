import { isGeneratedSource, isRunFromTerminal, type Breach } from '../../packages/analysis/index.js';
import type { CallSite, Fact, Project } from '../../packages/engine/index.js';
import { languages } from '../../packages/languages/index.js';

const printsFact: Fact<CallSite[]> = {
  id: 'prints',
  compute(source) {
    const calls = languages.of(source.path)?.calls;
    if (!calls || !/print|dump|var_export|\bdd\b|\bpp\b/i.test(source.text) || isGeneratedSource(source)) return [];
    return source.fact(calls).filter(({ prints }) => prints !== undefined);
  },
};

/** The calls that print in a file that is no script, unless it is where a program starts. */
export function printsIn(project: Project, file: string, allow: readonly string[]): Breach[] {
  const language = project.catalog.languages.of(file);
  const calls =
    language && !allow.includes('*')
      ? (project.fact(printsFact, file) ?? []).filter(({ prints = '' }) => !allow.includes(prints))
      : [];
  if (calls.length === 0 || language?.isEntryPoint?.(project, file) || isRunFromTerminal(project, file)) return [];
  return calls.map(({ start, end, prints }) => ({
    start,
    end,
    key: prints,
    cause: prints,
    isMinor: /print(?:f|ln)?$/i.test(prints ?? ''),
    message: `${prints} is used in application code`,
    fallback: `Remove the call, hand the message to the caller, or log it through ${language?.terms?.logging}.`,
  }));
}
