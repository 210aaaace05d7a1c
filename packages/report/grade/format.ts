import { plural, printable } from '../../engine/index.js';
import { markdownCode, markdownTable, markdownText } from '../findings/markdown-text.js';
import { formatAssumption } from '../findings/text.js';
import { textTable } from '../text-table.js';
import type { Graded, GradeReport } from './grade.js';

type Table = [header: string[], ...rows: string[][]];

function trend({ score, findings, before }: Graded): string {
  if (!before) return 'new';
  if (before.score === score && before.findings === findings) return 'same';
  const step = score - before.score;
  return `${step > 0 ? '+' : step === 0 ? '±' : ''}${step} (was ${before.grade} ${before.score}, ${plural(before.findings, 'finding')})`;
}

function gradeTable({ by, modules, rest, overall, compared }: GradeReport, quote: (name: string) => string): Table {
  const row = (name: string, graded: Graded): string[] => {
    const { grade, score, files, errors, warnings, baselined } = graded;
    return [
      name,
      grade,
      ...[score, files, errors, warnings, baselined].map(String),
      ...(compared ? [trend(graded)] : []),
    ];
  };
  const counts = ['Grade', 'Score', 'Files', 'Errors', 'Warnings', 'Baselined'];
  return [
    [by === 'domain' ? 'Domain' : 'Layer', ...counts, ...(compared ? [`Since ${quote(compared.ref)}`] : [])],
    ...modules.map((module) => row(quote(module.name), module)),
    ...(rest.files + rest.findings > 0 ? [row(`(in no ${by})`, rest)] : []),
    row('(overall)', overall),
  ];
}

function choreTable({ cleanFirst }: GradeReport, quote: (name: string) => string): Table {
  return [
    ['File', 'Findings', 'Commits', 'Importers', 'Rules'],
    ...cleanFirst.map(({ file, findings, churn, fanIn, rules }) => [
      quote(file),
      ...[findings, churn, fanIn].map(String),
      rules.map(quote).join(', '),
    ]),
  ];
}

function basisLine({ basis }: GradeReport): string {
  const costs = basis.filter(({ findings }) => findings > 0).map(({ rule, points }) => `${rule} ${points}`);
  const clean = basis.filter(({ findings }) => findings === 0).map(({ rule }) => rule);
  return [
    `The grades rest on ${plural(basis.length, 'rule')}.`,
    ...(costs.length > 0 ? [`Points lost: ${costs.join(', ')}.`] : []),
    ...(clean.length > 0 ? [`No finding: ${clean.join(', ')}.`] : []),
  ].join(' ');
}

function remarks(report: GradeReport): string[] {
  const { compared, limits, notes, assumed } = report;
  const removed = compared?.removed.length ? [`Gone since ${compared.ref}: ${compared.removed.join(', ')}.`] : [];
  return [...removed, basisLine(report), ...limits, ...notes, ...formatAssumption(assumed)];
}

function choreHeading({ cleanFirst, filesWithFindings }: GradeReport): string {
  return `Clean first (${cleanFirst.length} of ${plural(filesWithFindings, 'file')} with findings)`;
}

export function formatGradeText(report: GradeReport): string {
  const text = (table: Table): string => textTable(table).join('\n');
  const chores =
    report.cleanFirst.length > 0 ? [`${choreHeading(report)}:\n${text(choreTable(report, printable))}`] : [];
  return `${[text(gradeTable(report, printable)), ...chores, ...remarks(report).map(printable)].join('\n\n')}\n`;
}

export function formatGradeMarkdown(report: GradeReport): string {
  const table = ([header, ...rows]: Table): string => markdownTable(header, rows);
  const formula =
    'Score = 100 × files / (files + points). An error is 4 points and a warning 1, weighed by size and counted by cause. Baselined findings count in full.';
  const chores =
    report.cleanFirst.length > 0 ? [`## ${choreHeading(report)}`, table(choreTable(report, markdownCode))] : [];
  return `${[table(gradeTable(report, markdownCode)), formula, ...chores, ...remarks(report).map(markdownText)].join('\n\n')}\n`;
}
