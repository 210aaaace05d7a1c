import nodePath from 'node:path';
import type { Rule } from 'eslint';
import { CONFIG_NOTICE, isScript, isUserError, remember } from '../engine/index.js';
import { formatAssumption } from '../report/text.js';
import { Workspace } from '../session/index.js';
import { judgeText } from './judge-text.js';
import { messageOf, toEslintReport } from './report.js';
import { levelsIn, Routing } from './routing.js';

type Reports = Map<string | undefined, Rule.ReportDescriptor[]>;

const START = { line: 1, column: 0 };
const workspace = new Workspace();

/** One pass of the linter over one file. All the plugin's rules share it, so that the engine runs once. */
export class FileRun {
  readonly routing: Routing;
  private readonly filename: string;
  private reports: Reports | undefined;

  constructor(context: Rule.RuleContext, hasEslintRule: (id: string) => boolean) {
    this.filename = context.filename;
    this.routing = new Routing(levelsIn(context.settings), hasEslintRule);
  }

  /** Linters create all rules for a file before they call any. */
  isOpenFor({ filename }: Rule.RuleContext): boolean {
    return !this.reports && filename === this.filename;
  }

  reportsOf(id: string, context: Rule.RuleContext): readonly Rule.ReportDescriptor[] {
    if (!this.reports) this.judge(context, (this.reports = new Map()));
    return this.reports.get(id) ?? [];
  }

  private judge({ filename, physicalFilename, cwd, sourceCode }: Rule.RuleContext, reports: Reports): void {
    // A code block of a Markdown file, or text without a name, is no file of the project.
    if (filename !== physicalFilename || !isScript(filename)) return;
    const add = (id: string | undefined, report: Rule.ReportDescriptor): number =>
      remember(reports, id, () => []).push(report);
    try {
      const file = workspace.open(nodePath.resolve(cwd, filename), cwd);
      for (const finding of judgeText(file, sourceCode.text, (id) => this.routing.wants(id))) {
        const id = this.routing.ruleFor(finding);
        if (id === undefined) continue;
        const notes = [
          ...formatAssumption(file.project.config.assumed),
          ...(id === finding.rule ? [] : [`[${finding.rule}]`]),
        ];
        add(id, toEslintReport(finding, [messageOf(finding), ...notes].join(' ')));
      }
    } catch (error) {
      if (!isUserError(error)) throw error;
      const message = `harness-verify could not check this file. ${error.message.replace(/\s*\n\s*/g, ' ')}`;
      add(this.routing.ruleFor({ rule: CONFIG_NOTICE, severity: 'error' }), {
        loc: { start: START, end: START },
        message,
      });
    }
  }
}
