import nodePath from 'node:path';
import type { OpenFile } from '../catalog/index.js';
import { CONFIG_NOTICE, isRecord, isUserError, remember, type Finding } from '../engine/index.js';
import { isComponentFile, isScript } from '../languages/index.js';
import { formatAssumption } from '../report/index.js';
import { workspaceFor } from './current-run.js';
import { judgeText } from './judge-text.js';
import { messageOf, saying, toEslintReport, type LintContext, type LintReport } from './report.js';
import { levelsIn, Routing } from './routing.js';
import { judgeScriptBlock } from './script-block.js';

type Reports = Map<string | undefined, LintReport[]>;

const START = { line: 1, column: 0 };
/** What ESLint calls text that comes without a path. */
const UNNAMED = '__placeholder__.js';

/** One pass of the linter over one file. All the plugin's rules share it, so that the engine runs once. */
export class FileRun {
  readonly routing: Routing;
  private readonly filename: string;
  private reports: Reports | undefined;

  constructor(context: LintContext, hasEslintRule: (id: string) => boolean) {
    this.filename = context.filename;
    this.routing = new Routing(levelsIn(context.settings), hasEslintRule);
  }

  /** Linters create all rules for a file before they call any. */
  isOpenFor({ filename }: LintContext): boolean {
    return !this.reports && filename === this.filename;
  }

  reportsOf(id: string, context: LintContext): readonly LintReport[] {
    if (!this.reports) this.judge(context, (this.reports = new Map()));
    return this.reports.get(id) ?? [];
  }

  private findingsIn(file: OpenFile, { sourceCode, languageOptions }: LintContext): Finding[] {
    const judge = (text: string): Finding[] => judgeText(file, text, this.routing.wantedIn(file.project));
    const parser: unknown = languageOptions.parser;
    const isBlock = isComponentFile(file.path) && isRecord(parser) && parser.name === 'oxlint';
    return isBlock ? judgeScriptBlock(file, sourceCode.text, judge) : judge(sourceCode.text);
  }

  private judge(context: LintContext, reports: Reports): void {
    const { filename, physicalFilename, cwd } = context;
    // A code block of a Markdown file, or text without a name, is no file of the project.
    if (filename !== physicalFilename || !isScript(filename) || nodePath.basename(filename) === UNNAMED) return;
    const add = (id: string | undefined, report: LintReport): number => remember(reports, id, () => []).push(report);
    try {
      const location = nodePath.resolve(cwd, filename);
      const file = workspaceFor(location).open(location, cwd);
      for (const finding of this.findingsIn(file, context)) {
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
        ...saying(message),
      });
    }
  }
}
