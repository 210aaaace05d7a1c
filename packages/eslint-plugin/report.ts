import type { TSESLint } from '@typescript-eslint/utils';
import { printable, type Finding, type Fix } from '../engine/index.js';
import { detailLines } from '../report/index.js';

/** The engine words each message, so every rule has this one. */
export const MESSAGES = { finding: '{{text}}' };

export type LintRule = TSESLint.RuleModule<keyof typeof MESSAGES>;
export type LintContext = Readonly<TSESLint.RuleContext<keyof typeof MESSAGES, []>>;
export type LintReport = TSESLint.ReportDescriptor<keyof typeof MESSAGES>;

export function saying(text: string): Pick<LintReport, 'messageId' | 'data'> {
  return { messageId: 'finding', data: { text } };
}

/** Editors and formatters show one line, so the chain, the reason and the remedies follow the fact on it. */
export function messageOf(finding: Finding): string {
  const fact = printable(finding.message);
  const details = detailLines(finding).map((line) => line.trim());
  return [/[.?!]$/.test(fact) ? fact : `${fact}.`, ...details].join(' ');
}

/** ESLint can edit only the file that it lints. */
function toEslintFix({ edits }: Fix, path: string): TSESLint.RuleFix[] | undefined {
  const own = edits.flatMap((edit): TSESLint.RuleFix[] =>
    edit.kind === 'replace' && edit.file === path ? [{ range: [edit.start, edit.end], text: edit.text }] : [],
  );
  return own.length > 0 && own.length === edits.length ? own : undefined;
}

export function toEslintReport(finding: Finding, message: string): LintReport {
  const { file, line, column, endLine, endColumn } = finding;
  const usable = finding.fixes.flatMap((fix) => {
    const edits = toEslintFix(fix, file);
    return edits ? [{ desc: fix.description, safe: fix.safe, fix: () => edits }] : [];
  });
  const automatic = usable.find(({ safe }) => safe);
  return {
    loc: { start: { line, column: column - 1 }, end: { line: endLine, column: endColumn - 1 } },
    ...saying(message),
    fix: automatic?.fix ?? null,
    suggest: usable.filter((each) => each !== automatic).map(({ desc, fix }) => ({ ...saying(desc), fix })),
  };
}
