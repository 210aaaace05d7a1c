import {
  once,
  Selector,
  type AnyRule,
  type Fact,
  type Origin,
  type Principle,
  type Project,
  type ViolationInput,
} from '../../engine/index.js';
import { isScript, treeFact } from '../../languages/index.js';
import { bannedCalls, compileCall } from './calls.js';
import { selectNodes } from './selectors.js';
import { verifyPrinciple } from './verify.js';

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
  function* violationsIn(project: Project, file: string): Iterable<ViolationInput> {
    const layer = project.layout.layerOf(file)?.name;
    const report = (subject: string): ViolationInput => ({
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
    checkFile: ({ project }, file) => (project.memo(places).hasFile(file) ? violationsIn(project, file) : []),
    checkProject: ({ project }) => verifyPrinciple(project, principle, origin, violationsIn),
    watches: ({ project }) => project.config.files,
  };
}

/** The layers and globs that a declared principle applies to. Undefined for any other rule. */
export function whereOf(rule: AnyRule): readonly string[] | undefined {
  return (rule as Partial<PrincipleRule>).where;
}

/** The advice of a declared principle. */
export function fixOf(rule: AnyRule): string | undefined {
  return (rule as Partial<PrincipleRule>).fix;
}
