import {
  LastAnswer,
  plural,
  toReport,
  type CheckResult,
  type Project,
  type Report,
  type RuleChoice,
} from '../engine/index.js';
import { formatReport } from '../report/formats.js';
import type { Look } from '../report/terminal.js';

export interface Answer {
  ok: boolean;
  /** What belongs on standard output. */
  text: string;
}

export interface WholeQuestion extends RuleChoice {
  format: 'text' | 'json';
  look: Look;
  baseline: boolean;
}

type KeptAnswer = Answer & Pick<Report['summary'], 'imports'>;

/** The count stands in the summary, which ends the report. */
function recount({ text, imports }: KeptAnswer, added: number, format: WholeQuestion['format']): string {
  const spelled = (count: number): string =>
    format === 'json' ? `"imports": ${count}` : ` ${plural(count, 'import')}`;
  const at = text.lastIndexOf(spelled(imports));
  return text.slice(0, at) + spelled(imports + added) + text.slice(at + spelled(imports).length);
}

/** The report on a whole project: the last one where that still holds, and else that of `check`. */
export async function wholeAnswer(
  project: Project,
  { rules, format, look, baseline }: WholeQuestion,
  check: () => Promise<CheckResult>,
): Promise<Answer> {
  const last = new LastAnswer<KeptAnswer>(project, { rules }, JSON.stringify([format, look, baseline]));
  const recalled = last.recall();
  if (recalled) return { ok: recalled.answer.ok, text: recount(recalled.answer, recalled.addedImports, format) };
  const result = await check();
  const report = toReport(result);
  const answer = await last.keep(result, async () => ({
    ok: report.ok,
    text: await formatReport(format, report, project, look),
    imports: report.summary.imports,
  }));
  project.saveCache();
  return answer;
}
