import { toArray } from '../collections.js';
import type { Fact } from '../language/source-file.js';
import type { ActiveRule, FactSources, Project } from '../model.js';

/** What a run will ask of its files. It is plain data, so that another thread can be given it. */
export interface Plan {
  root: string;
  /** The built-in rules that declare facts, with their options. */
  rules: [id: string, options: unknown][];
  files: string[];
  /** For each file, one bit for each of `rules` that applies to it. */
  applying: number[];
}

export interface PlannedFact {
  fact: Fact<unknown>;
  /** The bit of the rule that asks for it, or 0 for a fact of every file. */
  bit: number;
}

export function planFor(project: Project, rules: readonly ActiveRule[], allFiles: readonly string[]): Plan {
  const declaring = rules.filter(({ rule }) => rule.facts && project.catalog.rules.includes(rule));
  const tests = declaring.map(({ rule, options }) => ({ rule, context: { project, options } }));
  const files = allFiles.filter((file) => project.catalog.languages.isScript(file));
  return {
    root: project.root,
    rules: declaring.map(({ rule, options }) => [rule.id, options]),
    files,
    applying: files.map((file) =>
      tests.reduce(
        (bits, { rule, context }, at) => (rule.appliesTo?.(context, file) === false ? bits : bits | (1 << at)),
        0,
      ),
    ),
  };
}

/** The facts of a plan, in the order in which a file's outcomes are listed. */
export function factsOf({ rules }: Plan, catalog: FactSources): PlannedFact[] {
  const declared = rules.flatMap(([id, options], at) => {
    const facts = catalog.rules.find((rule) => rule.id === id)?.facts?.(options) ?? [];
    return facts.map((fact) => ({ fact, bit: 1 << at }));
  });
  const extras = extraFactsOf(catalog).map((fact) => ({ fact, bit: 0 }));
  return [{ fact: catalog.languages.script.imports, bit: 0 }, ...declared, ...extras];
}

function extraFactsOf({ languages, cheapFacts = [] }: FactSources): Fact<unknown>[] {
  const { exports, extraFacts = [] } = languages.script;
  return [...toArray(exports), ...extraFacts, ...cheapFacts];
}

/** Every fact that the catalog, or a built-in one of some rules, names. */
export function factsOfRules(rules: readonly ActiveRule[], catalog: FactSources): Fact<unknown>[] {
  const builtIn = rules.filter(({ rule }) => catalog.rules.includes(rule));
  const declared = builtIn.flatMap(({ rule, options }) => rule.facts?.(options) ?? []);
  return [catalog.languages.script.imports, ...declared, ...extraFactsOf(catalog), ...(catalog.remedyFacts ?? [])];
}

/** What remedies may ask of every file, and `factsOf` lacks. */
export function remedyFactsOf(plan: Plan, catalog: FactSources): PlannedFact[] {
  const planned = new Set(factsOf(plan, catalog).map(({ fact }) => fact.id));
  return (catalog.remedyFacts ?? []).filter(({ id }) => !planned.has(id)).map((fact) => ({ fact, bit: 0 }));
}
