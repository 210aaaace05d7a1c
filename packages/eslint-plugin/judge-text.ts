import { scriptsBelow } from '../analysis/index.js';
import type { OpenFile } from '../catalog/index.js';
import {
  checkProject,
  chooseRules,
  CONFIG_NOTICE,
  filesInReach,
  folderOf,
  isWithin,
  setupNotices,
  toFinding,
  type Finding,
  type Project,
  type Violation,
} from '../engine/index.js';

/**
 * A cycle is reported once, in its first file. When unsaved text closes one, the engine can place it at the import
 * that was just typed, where its author is looking.
 */
function placedAtEdit(before: Project, after: Project, path: string, found: readonly Violation[]): Violation[] {
  const rules = found.filter(({ file, members }) => members && file !== path).map(({ rule }) => rule);
  if (rules.length === 0 || before === after) return [];
  const change = { before, after, paths: new Set([path]) };
  return checkProject(after, { files: [path], rules, change }).violations.filter(({ members }) => members);
}

/** ESLint reads every file as UTF-8. In another encoding, its text has holes, and writing a fix would keep them. */
function isMisread(text: string, saved: string | undefined): boolean {
  return saved !== undefined && saved !== text && /[\0\uFFFD]/.test(text) && !/[\0\uFFFD]/.test(saved);
}

function withoutEdits(finding: Finding): Finding {
  return { ...finding, fixes: finding.fixes.map((fix) => ({ ...fix, edits: [] })) };
}

const ASK_THE_CHECKER = 'Run `npx harness-verify check` on this file: it searches the project for what can move.';

/** Advising a move takes a search of the whole project, which a lint of one file waits for only in a small one. */
function withoutSearch(violation: Violation): Violation {
  const { project, remediesInPlace } = violation;
  if (!remediesInPlace || scriptsBelow(project, '')) return violation;
  return { ...violation, remedies: remediesInPlace, direction: () => ASK_THE_CHECKER };
}

/** The errors in the settings above a file, placed in that file. */
function brokenSettings(notices: readonly Violation[], path: string): Violation[] {
  return notices
    .filter(
      ({ rule, severity, file }) => rule === CONFIG_NOTICE && severity === 'error' && isWithin(folderOf(file), path),
    )
    .map((notice) => ({ ...notice, file: path, start: 0, end: 0 }));
}

/** The checker's findings in one file, and the errors in the tsconfig and package.json files above it. */
export function judgeText({ project, path }: OpenFile, text: string, rules: readonly string[]): Finding[] {
  if (project.fileSet.excludes(path)) return [];
  // Where no rule applies, the text makes no difference.
  const isInReach = filesInReach(project, chooseRules(project, { rules }), [path]).length > 0;
  if (!isInReach) return brokenSettings(setupNotices(project, [path]), path).map(toFinding);
  const saved = project.text(path);
  const misread = isMisread(text, saved);
  const isSaved = saved === text || (misread && text.includes('\0'));
  const shown = isSaved ? project : project.withChange({ files: [{ path, text }] }, { keepConfig: true });
  const { violations, notices } = checkProject(shown, { files: [path], rules });
  const own = [...violations, ...placedAtEdit(project, shown, path, violations)].filter(({ file }) => file === path);
  const findings = [...brokenSettings(notices, path), ...own.map(withoutSearch)].map(toFinding);
  return misread ? findings.map(withoutEdits) : findings;
}
