import { planFix, writeAll, type FileStep, type FixOptions, type FixReport } from '../changes/index.js';
import type { ChangedFile, Project } from '../engine/index.js';
import { tryChange, type GateRequest } from '../verify/index.js';

/** The files that some steps touch, as they are before or after them. */
function touched(steps: readonly FileStep[], side: 'from' | 'to'): ChangedFile[] {
  return steps.flatMap((step): ChangedFile[] => {
    const path = step[side];
    return path === undefined ? [] : [{ path, status: 'modified' }];
  });
}

/** Makes a fix, and keeps it only if the build and the affected tests fail in no way that they did not fail before. */
export async function verifiedFix(
  project: Project,
  options: FixOptions,
  reopen: () => Project,
  request: GateRequest,
): Promise<FixReport> {
  const plan = planFix(project, options);
  const { steps } = plan;
  if (steps.length === 0) return plan.report();
  // The old state goes first: a run that cannot start then changes nothing, and what is built last is the new state.
  const before = await tryChange(project, touched(steps, 'from'), request);
  const takeBack = writeAll(project.root, steps, { journal: true });
  const deleted = steps.flatMap(({ from, to }): ChangedFile[] =>
    to === undefined && from ? [{ path: from, status: 'deleted' }] : [],
  );
  const after = await tryChange(reopen(), [...touched(steps, 'to'), ...deleted], request).catch((error: unknown) => {
    takeBack();
    throw error;
  });
  const isOld = (failure: string): boolean => before.failures.includes(failure);
  const verification = {
    ran: after.ran,
    newFailures: after.failures.filter((each) => !isOld(each)),
    oldFailures: after.failures.filter(isOld),
  };
  if (verification.newFailures.length === 0) return { ...plan.report(reopen()), verification };
  takeBack();
  const report = plan.report(reopen());
  return {
    ...report,
    ok: false,
    refused: true,
    applied: [],
    files: [],
    mentions: [],
    counts: { ...report.counts, after: report.counts.before },
    verification,
  };
}
