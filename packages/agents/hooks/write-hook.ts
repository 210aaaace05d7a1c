import { BLOCKERS_FILE, FEATURE_GUARD, guardedFeatureFile } from '../../analysis/index.js';
import { openProject } from '../../catalog/index.js';
import { asWarning, isError, judgeWrites, offence, traceVerdict } from '../../changes/index.js';
import {
  groupBy,
  isOutside,
  locateProject,
  rulesRestOn,
  toProjectPath,
  UNCHECKED_FILE,
  workTreeOf,
  type OpenOptions,
  type Project,
  type Violation,
} from '../../engine/index.js';
import { isHookSettings } from '../../setup/index.js';
import { findingsText } from './findings-text.js';
import { hookOffences } from './hook-offences.js';
import type { Outcome } from './hosts.js';
import { asHostReads, locateFile } from './locate-file.js';
import type { Payload } from './payload.js';
import { rebuild } from './rebuild.js';
import { projectOfSession } from './session-record.js';
import { operationsOf, type Operation } from './tool-calls.js';
import nodePath from 'node:path';

/** The roots of the projects that a write concerns. An agent may write in a worktree far from where it started. */
function rootsOf(file: string, payload: Payload, where: OpenOptions): string[] {
  const nearest = locateProject({ ...where, cwd: (where.root ?? where.config) ? where.cwd : nodePath.dirname(file) });
  const { root } =
    nearest.configFile === undefined ? locateProject({ ...where, cwd: locateFile(payload.cwd, '') }) : nearest;
  const holding = isOutside(toProjectPath(root, file)) ? [] : [root];
  const own = projectOfSession(payload, where);
  const path = toProjectPath(own.root, file);
  if (own.configFile === undefined || !isOutside(path)) return holding;
  if (isHookSettings(path)) return holding.length > 0 ? holding : [own.root];
  const mayHoldRules =
    /\.(?:jsonc?|ya?ml|[cm]?[jt]s|gitignore)$/.test(path) && workTreeOf(own.root) === workTreeOf(file);
  return mayHoldRules && rulesRestOn(openProject({ ...where, root: own.root }), path)
    ? [...holding, own.root]
    : holding;
}

/** Only `feature pass` writes these, and what a shell command would make of them cannot be known. */
function shellOffences(project: Project, operations: readonly Operation[]): Violation[] {
  const list = guardedFeatureFile(project);
  return operations
    .filter(({ kind, path }) => kind === 'shell' && list !== undefined && (path === list || path === BLOCKERS_FILE))
    .map(({ path }) =>
      offence(project, path, `${path} may not be changed by a shell command`, {
        rule: FEATURE_GUARD,
        why: 'A flag that no test run has set says nothing about whether the feature works.',
        fallback: 'Run `harness-verify feature pass ID` to mark a feature. Add features with the edit tool.',
      }),
    );
}

function judge(project: Project, operations: readonly Operation[]): Violation[] {
  const writes = rebuild(
    project,
    operations.filter(({ kind }) => kind !== 'shell'),
  );
  const found = writes.length > 0 ? judgeWrites(project, writes) : [];
  return [
    // That a file is past our limits is our failure, and no reason to stop the write.
    ...found.map((violation) => (violation.rule === UNCHECKED_FILE ? asWarning(violation) : violation)),
    ...writes.flatMap(({ path, text, fragment = '' }) =>
      hookOffences(project, path, () => [
        project.text(path),
        text === undefined ? `${project.text(path) ?? ''}\n${fragment}` : (text ?? ''),
      ]),
    ),
    ...shellOffences(project, operations),
  ];
}

/** Judges the files that a tool call would leave. */
export function beforeWrite(payload: Payload, where: OpenOptions): Outcome {
  const { tool, input, cwd, call, isTrial } = payload;
  const locate = (path: string): string => locateFile(cwd, path);
  const all = operationsOf(tool, input).flatMap((operation) => asHostReads(operation, payload, where));
  const concerned = all.flatMap((operation) =>
    rootsOf(locate(operation.path), payload, where).map((root) => ({ root, operation })),
  );
  const judged = [...groupBy(concerned, ({ root }) => root)].flatMap(([root, operations]) => {
    const project = openProject({ ...where, root });
    const place = (path: string): string => toProjectPath(root, locate(path));
    const placed = operations.map(({ operation }): Operation => {
      const path = place(operation.path);
      if (operation.kind !== 'patch' || operation.moveTo === undefined) return { ...operation, path };
      const moveTo = place(operation.moveTo);
      return isOutside(moveTo) ? { kind: 'delete', path } : { ...operation, path, moveTo };
    });
    return [{ project, violations: judge(project, placed) }];
  });
  const violations = judged.flatMap((each) => each.violations);
  const outcome: Outcome = violations.some(isError)
    ? {
        kind: 'refuse',
        text: `harness-verify refused this change, and nothing was written.\n\n${findingsText(violations)}`,
      }
    : violations.length > 0
      ? {
          kind: 'context',
          text: `harness-verify let this change through, with warnings.\n\n${findingsText(violations)}`,
        }
      : { kind: 'silent' };
  for (const { project, violations: own } of isTrial ? [] : judged) {
    traceVerdict(project, { source: 'hook', violations: own, call });
    project.saveCache();
  }
  return outcome;
}
