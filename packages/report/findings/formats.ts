import type { Project, Report } from '../../engine/index.js';
import type { Look } from './terminal.js';
import { formatJson, formatText, MOST_IN_FULL } from './text.js';

export const REPORT_FORMATS = ['text', 'json', 'sarif', 'github', 'gitlab', 'markdown'] as const;

/** Loads only the reporter that is needed, since a plain check is on the hot path. */
export async function formatReport(format: string, report: Report, project: Project, look: Look): Promise<string> {
  if (format === 'json') return formatJson(report);
  if (format === 'text') {
    const isPlain = !look.colour && !look.frames && (look.all || report.findings.length <= MOST_IN_FULL);
    return isPlain ? formatText(report) : (await import('./terminal.js')).formatTerminal(report, project, look);
  }
  const locate = (await import('./ci.js')).repositoryLocator(project.root);
  if (format === 'sarif') return (await import('./sarif.js')).formatSarif(report, project.config, locate);
  if (format === 'github') return (await import('./github.js')).formatGithub(report, locate);
  if (format === 'gitlab') return (await import('./gitlab.js')).formatGitlab(report, locate);
  return (await import('./markdown.js')).formatMarkdown(report, locate, look.all);
}
