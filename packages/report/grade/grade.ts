import {
  applyExceptions,
  checkProject,
  chooseRules,
  resolveCommit,
  runRules,
  workingChanges,
  type Project,
} from '../../engine/index.js';
import { basisOf, blindSpotsOf, type RuleShare } from './basis.js';
import { churnOf, rankChores, type Chore } from './clean-first.js';
import { chooseGrouping, standingsOf, type Debt, type Grouping, type Standing } from './modules.js';

export interface GradeOptions {
  by?: Grouping | undefined;
  /** A git ref to compare with. */
  compare?: string | undefined;
  /** How many files to rank. */
  top: number;
}

export interface Graded extends Standing {
  /** Only in a comparison. Null for a module that the ref does not have. */
  before?: Pick<Standing, 'grade' | 'score' | 'findings'> | null;
}

export interface GradeReport {
  schemaVersion: 1;
  by: Grouping;
  modules: (Graded & { name: string })[];
  /** What lies in no module. */
  rest: Graded;
  overall: Graded;
  compared?: { ref: string; commit: string; removed: string[] };
  /** The rules that the grades rest on, and what they leave out. */
  basis: RuleShare[];
  limits: string[];
  cleanFirst: Chore[];
  filesWithFindings: number;
  notes: string[];
  assumed?: string;
}

/** The old code under today's config, so that a change of grade is a change of code and not of rules. */
function debtAt(present: Project, commit: string): Debt {
  const files = [...workingChanges(present.root, commit).undo()].map(([path, text]) => ({ path, text }));
  const project = present.withChange({ files }, { keepConfig: true });
  const found = runRules(project, { rules: chooseRules(project), files: project.files(), whole: true });
  return { project, violations: applyExceptions(project, found).kept, baselined: new Set() };
}

export function gradeProject(project: Project, { by: asked, compare, top }: GradeOptions): GradeReport {
  const base = compare === undefined ? undefined : { ref: compare, commit: resolveCommit(project.root, compare) };
  const { violations, baselined } = checkProject(project);
  const debt: Debt = { project, violations: [...violations, ...baselined], baselined: new Set(baselined) };
  const by = chooseGrouping(project, asked);
  const now = standingsOf(debt, by);
  const then = base && standingsOf(debtAt(project, base.commit), by);
  const graded = (standing: Standing, old: Standing | undefined): Graded =>
    then
      ? { ...standing, before: old ? { grade: old.grade, score: old.score, findings: old.findings } : null }
      : standing;
  const churn = debt.violations.length > 0 ? churnOf(project) : { commits: new Map<string, number>() };
  const chores = rankChores(debt, by, churn);
  const { assumed } = project.config;
  return {
    schemaVersion: 1,
    by,
    modules: [...now.modules].map(([name, standing]) => ({ name, ...graded(standing, then?.modules.get(name)) })),
    rest: graded(now.rest, then?.rest),
    overall: graded(now.overall, then?.overall),
    ...(base &&
      then && { compared: { ...base, removed: [...then.modules.keys()].filter((name) => !now.modules.has(name)) } }),
    basis: basisOf(debt),
    limits: blindSpotsOf(project),
    cleanFirst: chores.slice(0, top),
    filesWithFindings: chores.length,
    notes: churn.note === undefined ? [] : [churn.note],
    ...(assumed === undefined ? {} : { assumed }),
  };
}
