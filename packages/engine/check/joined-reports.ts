import { joinPath } from '../paths/paths.js';
import type { Finding } from './finding.js';
import type { Report } from './report.js';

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

export function joinReports(first: Report, second: Report): Report {
  const counts = Object.entries(first.summary).map(([name, count]) => [
    name,
    count + second.summary[name as keyof Report['summary']],
  ]);
  return {
    ...first,
    ok: first.ok && second.ok,
    findings: [...first.findings, ...second.findings],
    summary: Object.fromEntries(counts) as Report['summary'],
  };
}
