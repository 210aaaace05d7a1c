import { openProject } from '../../catalog/index.js';
import { projectPathOf, suggestion, UserError, type Project } from '../../engine/index.js';
import {
  formatGradeMarkdown,
  formatGradeText,
  formatJson,
  gradeProject,
  type GradeOptions,
} from '../../report/index.js';
import { pagePath, updatePage, writeUpdates } from '../../setup/index.js';
import type { Command, Invocation } from '../command.js';
import { writeError, writeOut } from '../output.js';

function optionsOf({ value }: Invocation): GradeOptions {
  const [by, top = '10'] = [value('by'), value('top')];
  if (by !== undefined && by !== 'domain' && by !== 'layer') {
    throw new UserError(`--by cannot be "${by}". ${suggestion(by, ['domain', 'layer'])}`);
  }
  if (!/^\d+$/.test(top)) throw new UserError(`--top needs a whole number, not "${top}".`);
  return { by, top: Number(top), compare: value('compare') };
}

function pageToWrite(project: Project, written: string, cwd: string): string {
  if (!/\.(?:md|mdx|markdown)$/i.test(written)) throw new UserError(`--write needs a Markdown file, not "${written}".`);
  return pagePath(project, projectPathOf(project, written, cwd));
}

export const command: Command = {
  summary: 'Grade each domain or layer, and rank what to clean first',
  usage: 'grade [flags]',
  formats: ['text', 'json', 'markdown'],
  flags: {
    by: { value: 'LEVEL', help: 'domain or layer (default: domain, where there are any)' },
    compare: { value: 'REF', help: 'Show how each grade has changed since a git ref' },
    write: { value: 'FILE', help: 'Also put the Markdown table in a marked section of this page' },
    top: { value: 'N', help: 'How many files to rank (default: 10)' },
  },
  examples: [
    'harness-verify grade',
    'harness-verify grade --compare origin/main',
    'harness-verify grade --write docs/quality.md',
  ],
  run(invocation) {
    const { format, where, cwd, value } = invocation;
    const options = optionsOf(invocation);
    const project = openProject(where);
    const written = value('write');
    const page = written === undefined ? undefined : pageToWrite(project, written, cwd);
    const report = gradeProject(project, options);
    if (page !== undefined) {
      const section = { name: 'grades', command: 'grade --write', body: formatGradeMarkdown(report) };
      writeUpdates(project.root, [updatePage(project, page, 'Quality', section)]);
      writeError(`Wrote the grades into ${page}.\n`);
    }
    writeOut((format === 'json' ? formatJson : format === 'markdown' ? formatGradeMarkdown : formatGradeText)(report));
    project.saveCache();
    return 0;
  },
};
