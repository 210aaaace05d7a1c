import {
  assertSomethingToCheck,
  checkProject,
  chooseRules,
  ENGINE_RULE_IDS,
  groupBy,
  isCode,
  once,
  toReport,
  UserError,
  type Finding,
} from '../../engine/index.js';
import type { ProjectOptions } from '../check.js';
import { currentProject } from '../current-project.js';

export interface SuiteOptions extends ProjectOptions {
  /** Only these rule ids. */
  rules?: readonly string[] | undefined;
  /** False reports baselined findings too. */
  baseline?: boolean | undefined;
}

export interface Case {
  name: string;
  findings(): Finding[];
}

export interface Suite {
  /** The preset that stood in for a missing config. */
  assumed: string | undefined;
  /** For each rule, a case for each layer. Every finding of the checker belongs to exactly one case. */
  groups: { name: string; cases: Case[] }[];
}

const NO_LAYER = 'outside the layers';
const SET_UP = 'set-up';

/** Names the tests from the config and the list of files. The project is checked once, when the first of them runs. */
export function planSuite({ rules, baseline, ...where }: SuiteOptions): Suite {
  const project = currentProject(where);
  const { layout, config } = project;
  assertSomethingToCheck(project);
  if (rules?.length === 0) throw new UserError('"rules" names no rule, so nothing would be checked.');
  const inUse = new Set(
    project
      .files()
      .filter(isCode)
      .map((file) => layout.layerOf(file)),
  );
  const layers = config.layers.filter((layer) => inUse.has(layer)).map(({ name }) => name);
  const byRule = once(() => {
    const { findings } = toReport(checkProject(project, { rules, baseline }));
    project.saveCache();
    return groupBy(findings, ({ rule }) => rule);
  });
  const placeOf = ({ file }: Finding): string => layers.find((name) => name === layout.layerOf(file)?.name) ?? NO_LAYER;
  // A rule that judges only changes has nothing to say about a project at rest.
  const ids = chooseRules(project, { rules }).flatMap(({ rule }) =>
    rule.checkFile || rule.checkProject ? [rule.id] : [],
  );
  const groups = ids.map((id) => ({
    name: id,
    cases: [...layers, NO_LAYER].map((name) => ({
      name,
      findings: () => (byRule().get(id) ?? []).filter((finding) => placeOf(finding) === name),
    })),
  }));
  const setUp = ENGINE_RULE_IDS.map((id) => ({ name: id, findings: () => byRule().get(id) ?? [] }));
  return { assumed: config.assumed, groups: [...groups, { name: SET_UP, cases: setUp }] };
}
