import type { Rule } from 'eslint';
import { catalog } from '../catalog/index.js';
import { CONFIG_NOTICE, UNCHECKED_FILE, type Project } from '../engine/index.js';
import { FileRun } from './file-run.js';
import { MESSAGES, type LintRule } from './report.js';

let run: FileRun | undefined;

function eslintRule(id: string, description: string): Rule.RuleModule {
  const rule: LintRule = {
    // Options come from the project's config, so that every front end has the same ones.
    meta: {
      type: 'problem',
      docs: { description },
      messages: MESSAGES,
      schema: [],
      fixable: 'code',
      hasSuggestions: true,
    },
    create(context) {
      const shared = run?.isOpenFor(context) ? run : (run = new FileRun(context, (each) => Object.hasOwn(rules, each)));
      shared.routing.running.add(id);
      return {
        Program() {
          for (const report of shared.reportsOf(id, context)) context.report(report);
        },
      };
    },
  };
  // Users get ESLint's own type, which `defineConfig` asks for and which needs no further package.
  return rule as unknown as Rule.RuleModule;
}

/** One ESLint rule for each rule of the checker. `addPrinciples` adds those of a project. */
export const rules: Record<string, Rule.RuleModule> = Object.fromEntries(
  [
    ...catalog.rules,
    { id: CONFIG_NOTICE, description: 'A config, baseline, tsconfig or package.json that cannot be used.' },
    { id: UNCHECKED_FILE, description: 'A file that harness-verify could not fully read.' },
    { id: 'error', description: 'An error of a rule that ESLint has as a warning, or does not know.' },
    { id: 'warning', description: 'A warning of a rule that ESLint has as an error, or does not know.' },
  ].map(({ id, description }) => [id, eslintRule(id, description)]),
);

export function addPrinciples(projects: readonly Project[]): void {
  for (const { id, description } of projects.flatMap(({ config }) => [...config.knownRules.values()]))
    if (!Object.hasOwn(rules, id)) rules[id] = eslintRule(id, description);
}
