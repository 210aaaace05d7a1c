import { compareText, groupBy, isShallowClone, tryGit, unique, type Project } from '../../engine/index.js';
import { moduleOf, type Debt, type Grouping } from './modules.js';
import { pointsOf, priorityOf } from './score.js';

/** Counted in commits and not in days, so that one revision always gets one ranking. */
const CHURN_COMMITS = 500;

export interface Chore {
  file: string;
  module: string | null;
  findings: number;
  rules: string[];
  /** How many of the recent commits changed it. */
  churn: number;
  /** How many files import it. */
  fanIn: number;
  priority: number;
}

interface Churn {
  commits: ReadonlyMap<string, number>;
  /** Why the counts are missing or partial. */
  note?: string;
}

export function churnOf({ root }: Project): Churn {
  const flags = ['-z', '--format=', '--name-only', '--relative', '--no-merges', '--no-renames', '--no-show-signature'];
  const log = tryGit(root, ['log', `--max-count=${CHURN_COMMITS}`, ...flags, '--', '.']);
  if (log === undefined)
    return { commits: new Map(), note: 'There is no git history, so the ranking leaves churn out.' };
  const commits = new Map<string, number>();
  for (const path of log.split('\0')) commits.set(path, (commits.get(path) ?? 0) + 1);
  return isShallowClone(root)
    ? { commits, note: 'This clone is shallow, so churn counts only the commits that it has.' }
    : { commits };
}

/** Every file with a finding, the most urgent first. */
export function rankChores({ project, violations }: Debt, by: Grouping, { commits }: Churn): Chore[] {
  return [...groupBy(violations, ({ file }) => file)]
    .map(([file, own]) => {
      const churn = commits.get(file) ?? 0;
      const fanIn = new Set(project.importers(file).map((imported) => imported.file)).size;
      const rules = unique(own.map(({ rule }) => rule)).sort(compareText);
      const module = moduleOf(project, by, file) ?? null;
      return {
        file,
        module,
        findings: own.length,
        rules,
        churn,
        fanIn,
        priority: priorityOf(pointsOf(own), churn, fanIn),
      };
    })
    .sort((a, b) => b.priority - a.priority || compareText(a.file, b.file));
}
