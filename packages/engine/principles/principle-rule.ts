import type { AnyRule, Problem, Severity } from '../check/rule.js';
import { once } from '../collections.js';
import type { Origin } from '../config/mistakes.js';
import { isScript } from '../paths/file-kinds.js';
import type { Project } from '../project/project.js';
import { Selector } from '../project/selector.js';
import type { Fact } from '../syntax/source-file.js';
import { treeFact } from '../syntax/tree-fact.js';
import { bannedCalls, compileCall } from './calls.js';
import { selectNodes } from './selectors.js';
import { verifyPrinciple } from './verify.js';

/** A principle that a config declares, in one spelling. */
export interface Principle {
  id: string;
  where: string[];
  calls: string[];
  imports: string[];
  selectors: string[];
  why: string;
  fix: string | undefined;
  good: string[];
  bad: string[];
  description: string | undefined;
  message: string | undefined;
  severity: Severity;
}

export type PrincipleRule = AnyRule & Pick<Principle, 'where' | 'fix'>;

interface Match {
  start: number;
  end: number;
  /** The call pattern or selector. */
  key: string;
  subject: string;
}

const LONGEST_QUOTE = 60;

function quoted(code: string): string {
  const [line = ''] = code.slice(0, LONGEST_QUOTE).split(/\r?\n/);
  return `\`${line.trim()}${line.length < code.length ? '…' : ''}\``;
}

function matchesFact({ calls, selectors }: Principle): Fact<Match[]> {
  const patterns = calls.map(compileCall);
  const trigger = { test: (text: string) => selectors.length > 0 || patterns.some(({ word }) => text.includes(word)) };
  return treeFact(`principle ${JSON.stringify([calls, selectors])}`, trigger, function* (syntax, { text }) {
    for (const [{ start, end }, index] of bannedCalls(syntax, patterns)) {
      const key = calls[index] ?? '';
      yield { start, end, key, subject: `calling ${key.includes('*') ? quoted(text.slice(start, end)) : key}` };
    }
    for (const key of selectors) {
      for (const { start, end } of selectNodes(syntax, key))
        yield { start, end, key, subject: quoted(text.slice(start, end)) };
    }
  });
}

function describe({ calls, imports, selectors, where }: Principle): string {
  const bans = [
    ...calls.map((call) => `calls of ${call}`),
    ...imports.map((name) => `imports of ${name}`),
    ...selectors.map((selector) => `code that matches ${selector}`),
  ];
  return `Bans ${bans.join(', ')}${where[0] === '**' ? '' : ` in ${where.join(', ')}`}.`;
}

export function principleRule(principle: Principle, origin: Origin): PrincipleRule {
  const { id, where, imports, why, fix, severity } = principle;
  const fact = once(() => ({ ...matchesFact(principle), persist: true }));
  const places = (project: Project): Selector => new Selector(project, where);
  const banned = (project: Project): Selector => new Selector(project, imports);
  function* problemsIn(project: Project, file: string): Iterable<Problem> {
    const layer = project.layout.layerOf(file)?.name;
    const report = (subject: string): Problem => ({
      message:
        principle.message ??
        `${subject} is banned${layer !== undefined && where.includes(layer) ? ` in ${layer}` : ''}`,
      origin,
      teamFix: fix,
      fallback: fix ?? 'Do without it here.',
    });
    const readsCode = isScript(file) && principle.calls.length + principle.selectors.length > 0;
    for (const { subject, ...match } of (readsCode && project.fact(fact(), file)) || [])
      yield { ...match, ...report(subject) };
    for (const imported of imports.length > 0 ? project.imports(file) : []) {
      if (!project.memo(banned).hasTargetOf(imported)) continue;
      const { start, end, target = imported.specifier } = imported;
      yield { start, end, target, ...report(`importing ${target}`) };
    }
  }
  return {
    id,
    description: principle.description ?? describe(principle),
    why,
    severity,
    where,
    fix,
    files: 'code',
    checkFile: ({ project }, file) => (project.memo(places).hasFile(file) ? problemsIn(project, file) : []),
    checkProject: ({ project }) => verifyPrinciple(project, principle, origin, problemsIn),
    watches: ({ project }) => project.config.files,
  };
}
