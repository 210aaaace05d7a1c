import { compareText, groupBy, isCode, unique, UserError, type Project, type Violation } from '../../engine/index.js';
import { letterOf, pointsOf, scoreOf, type Letter } from './score.js';

export type Grouping = 'domain' | 'layer';

export interface Standing {
  grade: Letter;
  score: number;
  /** Errors, warnings and baselined ones together. */
  findings: number;
  errors: number;
  warnings: number;
  baselined: number;
  /** Source files that are not tests. */
  files: number;
}

export interface Debt {
  project: Project;
  violations: readonly Violation[];
  baselined: ReadonlySet<Violation>;
}

interface Standings {
  modules: Map<string, Standing>;
  /** What lies in no module. */
  rest: Standing;
  overall: Standing;
}

function sourceFiles(project: Project): string[] {
  return project.files().filter((file) => isCode(file) && !project.layout.isTest(file));
}

export function chooseGrouping(project: Project, asked: Grouping | undefined): Grouping {
  const hasDomains = sourceFiles(project).some((file) => project.layout.domainOf(file));
  if (asked === 'domain' && !hasDomains) throw new UserError('No source file is in a domain. Grade with --by layer.');
  return asked ?? (hasDomains ? 'domain' : 'layer');
}

/** A test counts towards the layer that it lies in. */
export function moduleOf({ layout }: Project, by: Grouping, file: string): string | undefined {
  return by === 'domain' ? layout.domainOf(file)?.name : layout.matchOf(file)?.layer.name;
}

export function standingsOf({ project, violations, baselined }: Debt, by: Grouping): Standings {
  const standing = (files: number, own: readonly Violation[]): Standing => {
    const score = scoreOf(files, pointsOf(own));
    const open = own.filter((violation) => !baselined.has(violation));
    const errors = open.filter(({ severity }) => severity === 'error').length;
    const counts = { errors, warnings: open.length - errors, baselined: own.length - open.length };
    return { grade: letterOf(score), score, findings: own.length, ...counts, files };
  };
  const sources = sourceFiles(project);
  const files = groupBy(sources, (file) => moduleOf(project, by, file));
  // A cycle counts once in each module that it runs through.
  const shares = violations.flatMap((violation) =>
    unique(
      (violation.members ?? [violation.file])
        .map((file) => moduleOf(project, by, file))
        .map((name) => (files.has(name) ? name : undefined)),
    ).map((name) => ({ name, violation })),
  );
  const sharesByModule = groupBy(shares, ({ name }) => name);
  const of = (name: string | undefined): Standing =>
    standing(files.get(name)?.length ?? 0, sharesByModule.get(name)?.map(({ violation }) => violation) ?? []);
  const names =
    by === 'layer'
      ? project.config.layers.map(({ name }) => name).filter((name) => files.has(name))
      : [...files.keys()].filter((name) => name !== undefined).sort(compareText);
  return {
    modules: new Map(names.map((name) => [name, of(name)])),
    rest: of(undefined),
    overall: standing(sources.length, violations),
  };
}
