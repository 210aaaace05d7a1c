import { openProject } from '../../catalog/index.js';
import { printable, suggestion, UserError, type Project } from '../../engine/index.js';
import { formatJson } from '../../report/index.js';
import {
  describeNext,
  forgetFailedTries,
  formatFeatures,
  formatNext,
  formatPass,
  listFeatures,
  passFeature,
  requireFeature,
} from '../../verify/index.js';
import type { Command, Invocation } from '../command.js';
import { writeOut } from '../output.js';
import { SUPERVISION_FLAGS, supervisionOf } from '../supervision.js';

type Answer = [report: { schemaVersion: 1; ok?: boolean }, text: string];

interface Subcommand {
  takesId?: true;
  run(project: Project, id: string, invocation: Invocation): Answer | Promise<Answer>;
}

function answer<Report extends Answer[0]>(report: Report, format: (report: Report) => string): Answer {
  return [report, format(report)];
}

const SUBCOMMANDS: Record<string, Subcommand> = {
  list: { run: (project) => answer(listFeatures(project), formatFeatures) },
  next: { run: (project) => answer(describeNext(project), formatNext) },
  pass: {
    takesId: true,
    run: async (project, id, invocation) =>
      answer(
        await passFeature(project, { id, changed: invocation.value('changed'), ...supervisionOf(invocation) }),
        formatPass,
      ),
  },
  unblock: {
    takesId: true,
    async run(project, id) {
      const feature = requireFeature(project, id).id;
      const forgotten = await forgetFailedTries(project.root, feature);
      const text = forgotten ? `The failed tries of ${feature} are forgotten.` : `${feature} has no failed try.`;
      return answer({ schemaVersion: 1, feature, forgotten }, () => `${printable(text)}\n`);
    },
  },
};

export const command: Command = {
  summary: 'List the features, name the next one, or pass one by running its tests',
  usage: 'feature [list | next | pass ID | unblock ID] [flags]',
  operands: 2,
  formats: ['text', 'json'],
  flags: {
    changed: {
      value: 'REF',
      optionalValue: true,
      help: 'For pass: the change is what differs from HEAD, or from the merge base with REF',
    },
    ...SUPERVISION_FLAGS,
  },
  examples: ['harness-verify feature list', 'harness-verify feature next', 'harness-verify feature pass F003'],
  async run(invocation) {
    const [name = 'list', id] = invocation.operands;
    const subcommand = Object.hasOwn(SUBCOMMANDS, name) ? SUBCOMMANDS[name] : undefined;
    if (!subcommand)
      throw new UserError(`There is no "feature ${name}". ${suggestion(name, Object.keys(SUBCOMMANDS))}`);
    if (subcommand.takesId && id === undefined) throw new UserError(`"feature ${name}" needs the id of a feature.`);
    if (!subcommand.takesId && id !== undefined) throw new UserError(`"feature ${name}" takes no id.`);
    const project = openProject(invocation.where);
    const [report, text] = await subcommand.run(project, id ?? '', invocation);
    writeOut(invocation.format === 'json' ? formatJson(report) : text);
    project.saveCache();
    return report.ok === false ? 1 : 0;
  },
};
