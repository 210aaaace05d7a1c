import { groupBy } from '../collections.js';
import { joinPath } from '../paths/paths.js';
import type { Finding } from './finding.js';
import type { Report } from './report.js';
import type { UnreadCode } from './unread-code.js';

/** The fields of an edit that hold a path. */
const PATH_FIELDS = ['file', 'to'];

/** A finding of the project in a folder, with its places as seen from outside. Paths within its texts stay. */
export function relocateFinding(finding: Finding, folder: string): Finding {
  const place = (path: string): string => joinPath(folder, path);
  const placed = <Edit extends object>(edit: Edit): Edit =>
    Object.fromEntries(
      Object.entries(edit).map(([key, value]) => [key, PATH_FIELDS.includes(key) ? place(String(value)) : value]),
    ) as Edit;
  const { file, message, source, target, chain, fixes } = finding;
  return {
    ...finding,
    file: place(file),
    message: `${message} (in the project at ${folder})`,
    source: source && /:\d+$/.test(source) ? place(source) : source,
    target: target && /\.\w+$/.test(target) && target.includes('/') ? place(target) : target,
    chain: chain.map(place),
    fixes: fixes.map((fix) => ({ ...fix, edits: fix.edits.map(placed) })),
  };
}

function joinSummaries(...summaries: Report['summary'][]): Report['summary'] {
  const sum = (counts: readonly number[]): number => counts.reduce((total, count) => total + count, 0);
  const total = (name: Exclude<keyof Report['summary'], keyof UnreadCode>): number =>
    sum(summaries.map((summary) => summary[name]));
  const byLanguage = groupBy(
    summaries.flatMap(({ unread = [] }) => unread),
    ({ language }) => language,
  );
  const unread = [...byLanguage].map(([language, same]) => ({ language, files: sum(same.map(({ files }) => files)) }));
  const withFiles = summaries.filter(({ files }) => files > 0);
  return {
    files: total('files'),
    imports: total('imports'),
    errors: total('errors'),
    warnings: total('warnings'),
    baselined: total('baselined'),
    ...(unread.length > 0 && { unread: unread.sort((a, b) => b.files - a.files) }),
    ...(withFiles.length > 0 && withFiles.every(({ nothingRead }) => nothingRead) && { nothingRead: true }),
  };
}

export function joinReports(first: Report, second: Report): Report {
  const leftOut = [first, second].flatMap((report) => report.leftOut ?? []);
  return {
    ...first,
    ok: first.ok && second.ok,
    findings: [...first.findings, ...second.findings],
    ...(leftOut.length > 0 && { leftOut }),
    summary: joinSummaries(first.summary, second.summary),
  };
}
