import type { ActiveRule, Project } from '../model.js';
import { DiskView } from '../view/disk-view.js';
import { FactsAhead } from './facts-ahead.js';
import { planFor } from './plan.js';
import { statsAhead } from './stats-ahead.js';

export interface Workload {
  files: number;
  /** What is needed of each file: its stat alone, as the cache holds the rest; its imports; or more than those. */
  needs: 'stats' | 'imports' | 'trees';
}

/** Gives a script that calls `helpMainThread`, for a workload that is worth a second thread. */
export type HelperChoice = (workload: Workload) => string | undefined;

/** Gets at once what a whole check will ask of every file. */
export function workAhead(
  project: Project,
  rules: readonly ActiveRule[],
  files: readonly string[],
  helperFor: HelperChoice,
  hasBaseline: boolean,
): void {
  const { view } = project;
  if (project.isUnread) {
    const plan = planFor(project, rules, files);
    const script = helperFor({ files: plan.files.length, needs: plan.rules.length > 0 ? 'trees' : 'imports' });
    project.facts.ahead = new FactsAhead(plan, project.catalog, script, hasBaseline);
    // Following imports would jump about, and ask for files that the second thread has not come to.
    for (const file of plan.files) project.imports(file);
  } else if (view instanceof DiskView && project.facts.cache) {
    const script = helperFor({ files: files.length, needs: 'stats' });
    if (script !== undefined) view.statAhead = statsAhead(script, view.root, files);
  }
}
