import { recipeNames } from '../../changes/index.js';
import type { Project } from '../../engine/index.js';
import { markdownCode as code } from '../../report/index.js';
import { codeList, COMMAND } from '../sync/statements.js';
import { REVIEWER } from './reviewer.js';

export interface Skill {
  name: string;
  /** Tells an agent when to use it. */
  description: string;
  /** A step that does not apply to the project is false. */
  steps(project: Project): (string | false)[];
}

function run(args: string): string {
  return code(`${COMMAND} ${args}`);
}

function configName({ config }: Project): string {
  return code(config.file ?? 'the config');
}

const plan: Skill = {
  name: 'plan-change',
  description:
    'Plan a change of several files, and have the architecture rules judge the plan. Use before writing the code.',
  steps: ({ config, view }) => [
    `Read the code that the change touches. ${run('explain PATH')} gives the layer of a path and what it may import.`,
    view.kind('docs/exec-plans/template.md')
      ? 'Copy `docs/exec-plans/template.md` to a new page beside it, and fill it in.'
      : 'Write the plan as a Markdown page, with the headings "Objective", "Files to create", "Files to modify" and "Acceptance criteria".',
    `List every file as a bullet, with its path in backticks. After a path, name what it will newly import, as in "PATH: imports PATH".${config.layers.length > 0 ? ` The layers, lowest first: ${codeList(config.layers.map(({ name }) => name))}.` : ''}`,
    `Run ${run('--plan FILE')}. Change the plan, not the config, until it passes.`,
  ],
};

const build: Skill = {
  name: 'build-feature',
  description:
    'Build exactly one feature within the architecture rules, with its tests. Use when asked to implement something.',
  steps: ({ config, view }) => [
    config.features
      ? `Unless you were given a feature, take the one that ${run('feature next')} names. Work on that one only.`
      : 'Work on one feature only, and say first what it must do.',
    'If it takes several files, plan it first with the `plan-change` skill.',
    recipeNames(view).length > 0 &&
      `If one of the recipes ${codeList(recipeNames(view))} fits, start with ${run('recipe run NAME VALUE')}, and fill each \`FILL_IN\`.`,
    `Build from the lowest layer upward, in the way of the neighbouring files. When unsure, ask first: ${run('--action "PATH imports PATH"')}.`,
    `Write a test that fails without the feature${config.features ? ", with the feature's id in its title" : ''}.`,
    `Run ${run('check --changed')}, and follow its advice. Never loosen the config or grow the baseline.`,
    config.features !== undefined && `Run ${run('feature pass ID')}. Only that command sets a feature to passing.`,
    'Finish with the `verify-change` skill.',
  ],
};

const verify: Skill = {
  name: 'verify-change',
  description: 'Run the gate and the architecture review on a change. Use before calling any work done.',
  steps: ({ config }) => [
    `Run ${run('gate')}. It stops at the first stage that fails${config.gate ? `, of ${codeList(config.gate.map(({ name }) => name))}` : `. If it has no stage to run, run ${run('check')} and the project's tests`}.`,
    'Mend the cause, and run it again. Do not skip or weaken a test or a rule to pass. After three failed tries at one fault, stop and report it.',
    `If the work had a plan, run ${run('--plan FILE --changed')}, which names changes that the plan lacks.`,
    !config.gate?.some(({ review }) => review) &&
      `Give the changed paths and the diff to the ${code(REVIEWER)} agent, and mend what it finds.`,
    'Report what you ran, and what it said.',
  ],
};

const handOver: Skill = {
  name: 'hand-over',
  description:
    'Record where the work stands in progress.md, for whoever comes next. Use before stopping, also with work unfinished.',
  steps: ({ config }) => [
    `Take the facts from \`git status\`${config.features ? `, ${run('feature list')}` : ''} and ${run('check --changed')}.`,
    'Rewrite progress.md in the project root, or create it: what is done and how that was verified, what is half done and in which files, the next step, and open questions.',
    'Name what failed and what you tried, so that nobody tries it again. Remove what no longer holds.',
    `If the rules or the recipes changed, run ${run('sync')}.`,
  ],
};

const principle: Skill = {
  name: 'add-principle',
  description:
    'Turn a review comment into a rule that is checked from now on. Use when a reviewer objects to something that could happen again.',
  steps: (project) => [
    'Say the comment as a rule: what is banned or required, where, and why. If only judgement can tell, write it into AGENTS.md and stop.',
    `Add an entry to \`principles\` in ${configName(project)}, with the reviewed code as \`bad\` and its repair as \`good\`. \`ban\` takes \`call\`, \`import\`, \`selector\` or \`text\`, and \`require\` names what every file must have. For example: ${code('{ "id": "no-raw-clock", "where": "src/**", "ban": { "call": "Date.now" }, "why": "…", "fix": "…", "bad": "Date.now()", "good": "clock.now()" }')}`,
    `Run ${run('check --rule ID')}. It tests both examples, and lists what breaks the rule today. If a finding is not what the reviewer meant, narrow the rule.`,
    `Run ${run('replay HEAD~50..HEAD')}, or a shorter range, to see which past commits it would have refused.`,
    `Mend the findings, or ask a person to accept them in the baseline. Then run ${run('sync')}.`,
  ],
};

export const SKILLS: readonly Skill[] = [plan, build, verify, handOver, principle];

export function skillText({ steps }: Skill, project: Project): string {
  return steps(project)
    .filter(Boolean)
    .map((step, at) => `${at + 1}. ${step}`)
    .join('\n');
}
