import nodePath from 'node:path';
import { BLOCKERS_FILE, FEATURE_GUARD, guardedFeatureFile } from '../../analysis/index.js';
import { openProject } from '../../catalog/index.js';
import {
  ACTION_LIMITS,
  asWarning,
  isError,
  judgeWrites,
  offence,
  traceVerdict,
  type Write,
} from '../../changes/index.js';
import {
  groupBy,
  isOutside,
  locateProject,
  realLocation,
  toProjectPath,
  UNCHECKED_FILE,
  UserError,
  type OpenOptions,
  type Project,
  type Violation,
} from '../../engine/index.js';
import { removesHook } from '../../setup/index.js';
import { findingsText } from './findings-text.js';
import type { Outcome } from './hosts.js';
import type { Payload } from './payload.js';
import { rebuild } from './rebuild.js';
import { operationsOf, type Operation } from './tool-calls.js';

/** The root of the project that a file belongs to. An agent may write in a worktree far from where it started. */
function rootOf(file: string, cwd: string, where: OpenOptions): string | undefined {
  const nearest = locateProject({ ...where, cwd: (where.root ?? where.config) ? where.cwd : nodePath.dirname(file) });
  const { root } = nearest.configFile === undefined ? locateProject({ ...where, cwd }) : nearest;
  return isOutside(toProjectPath(root, file)) ? undefined : root;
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

function hookOffences(project: Project, writes: readonly Write[]): Violation[] {
  return writes
    .filter(({ path, text }) => text !== undefined && removesHook(path, () => project.text(path), text ?? ''))
    .map(({ path }) =>
      offence(project, path, `this loosens the rules: it switches off a harness-verify hook in ${path}`),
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
    ...hookOffences(project, writes),
    ...shellOffences(project, operations),
  ];
}

/** Judges the files that a tool call would leave. */
export function beforeWrite({ tool, input, cwd, call }: Payload, where: OpenOptions): Outcome {
  const locate = (path: string): string => {
    if (path.length > ACTION_LIMITS.pathLength)
      throw new UserError(`A path is longer than the limit of ${ACTION_LIMITS.pathLength} characters.`);
    return realLocation(nodePath.resolve(cwd, path.replaceAll('\\', '/')));
  };
  const byRoot = groupBy(operationsOf(tool, input), ({ path }) => rootOf(locate(path), cwd, where));
  const judged = [...byRoot].flatMap(([root, operations]) => {
    if (root === undefined) return [];
    const project = openProject({ ...where, root });
    const place = (path: string): string => toProjectPath(root, locate(path));
    const placed = operations.map((operation): Operation => {
      const path = place(operation.path);
      if (operation.kind !== 'patch' || operation.moveTo === undefined) return { ...operation, path };
      const moveTo = place(operation.moveTo);
      return isOutside(moveTo) ? { kind: 'delete', path } : { ...operation, path, moveTo };
    });
    return [{ project, violations: judge(project, placed) }];
  });
  const violations = judged.flatMap((each) => each.violations);
  const outcome: Outcome = violations.some(isError)
    ? { kind: 'refuse', text: findingsText('harness-verify refused this change, and nothing was written.', violations) }
    : violations.length > 0
      ? { kind: 'context', text: findingsText('harness-verify let this change through, with warnings.', violations) }
      : { kind: 'silent' };
  for (const { project, violations: own } of judged) {
    traceVerdict(project, { source: 'hook', violations: own, call });
    project.saveCache();
  }
  return outcome;
}
