import type { CallSite, CodePatterns, Fact, Principle, Project, SourceFile } from '../../engine/index.js';
import { isScript, languages, treeFact } from '../../languages/index.js';
import { bannedCalls, compileCall, matchesCall } from './calls.js';
import { selectNodes } from './selectors.js';

/** A place where a file holds what a principle names. */
export interface Match {
  start: number;
  end: number;
  /** The pattern, as the config has it. */
  key: string;
  subject: string;
}

const LONGEST_QUOTE = 60;

export function quoted(code: string): string {
  const [line = ''] = code.slice(0, LONGEST_QUOTE).split(/\r?\n/);
  return `\`${line.trim()}${line.length < code.length ? '…' : ''}\``;
}

function calling(pattern: string, callee: string): string {
  return `calling ${pattern.includes('*') ? quoted(callee) : pattern}`;
}

/** The calls of a file, and the syntax of a script, that match. */
export function codeMatchesFact({ calls, selectors }: CodePatterns): Fact<Match[]> {
  const patterns = calls.map(compileCall);
  const trigger = { test: (text: string) => selectors.length > 0 || patterns.some(({ word }) => text.includes(word)) };
  const fact = treeFact(`principle ${JSON.stringify([calls, selectors])}`, trigger, function* (syntax, { text }) {
    for (const [{ start, end }, index] of bannedCalls(syntax, patterns)) {
      const key = calls[index] ?? '';
      yield { start, end, key, subject: calling(key, text.slice(start, end)) };
    }
    for (const key of selectors) {
      for (const { start, end } of selectNodes(syntax, key))
        yield { start, end, key, subject: quoted(text.slice(start, end)) };
    }
  });
  const inOtherLanguage = (source: SourceFile, all: Fact<CallSite[]>): Match[] =>
    (patterns.some(({ word }) => source.text.includes(word)) ? source.fact(all) : []).flatMap(
      ({ start, end, names, isNew }) => {
        const key = calls[patterns.findIndex((pattern) => matchesCall(pattern, names, isNew))];
        return key === undefined ? [] : [{ start, end, key, subject: calling(key, source.text.slice(start, end)) }];
      },
    );
  return {
    id: fact.id,
    compute(source) {
      const all = languages.of(source.path)?.calls;
      return all ? inOtherLanguage(source, all) : fact.compute(source);
    },
  };
}

export function readsCalls(file: string): boolean {
  return isScript(file) || languages.of(file)?.calls !== undefined;
}

/** What a principle looks for that cannot be read in a file of this kind. */
export function unreadParts({ catalog }: Project, principle: Principle, file: string): string[] {
  const { required } = principle;
  const parts: [name: string, patterns: string[], isRead: boolean][] = [
    ['calls', [...principle.calls, ...required.calls], readsCalls(file)],
    ['syntax', [...principle.selectors, ...required.selectors], isScript(file)],
    ['imports', [...principle.imports, ...required.imports], catalog.languages.of(file) !== undefined],
    ['exports', required.exports, isScript(file)],
  ];
  return parts.filter(([, patterns, isRead]) => patterns.length > 0 && !isRead).map(([name]) => name);
}
