import { guardFeatureList } from '../../analysis/index.js';
import {
  judgeChange,
  type Change,
  type FileChange,
  type Judgement,
  type Project,
  type Violation,
} from '../../engine/index.js';
import { isScript, specifierFor } from '../../languages/index.js';
import { recordRefusal, recordWarnings, type Refusal } from '../../report/index.js';
import { guardPlanned } from '../guard/guard.js';
import { importsAfterMoves } from './imports-after-moves.js';

interface Thoroughness {
  /** Also run what may scan the project. The rules that a later write can meet then give warnings. */
  thorough: boolean;
}

export function isError({ severity }: Violation): boolean {
  return severity === 'error';
}

export function asWarning(violation: Violation): Violation {
  return { ...violation, severity: 'warning' };
}

/** An import that the change itself breaks needs other advice than one that was mistyped. */
function blameRemoval(project: Project, files: readonly FileChange[], violation: Violation): Violation {
  const { rule, file, start, project: after } = violation;
  if (rule !== 'no-unresolved') return violation;
  const broken = after.imports(file).find((each) => each.start === start);
  const old = project.imports(file).find(({ specifier }) => specifier === broken?.specifier);
  if (old?.target === undefined || after.view.kind(old.target)) return violation;
  const { specifier, target } = old;
  const moved = files.find(({ movedFrom }) => movedFrom === target)?.path;
  if (moved !== undefined && !isScript(file))
    return { ...asWarning(violation), fallback: `Change this import so that it leads to ${moved}.` };
  return {
    ...violation,
    remedies: undefined,
    fallback:
      moved === undefined
        ? `Take this import out of ${file} first or in the same change, or keep ${target}.`
        : `Import "${specifierFor(after, file, moved, specifier)}" in ${file}, in the same change.`,
  };
}

/** What a planned change adds under the rules as they are today, and what it does to those rules. */
export function judgePlanned(project: Project, change: Change, { thorough }: Thoroughness): Judgement {
  const imports = [...(change.imports ?? []), ...importsAfterMoves(project, change)];
  const { after, added, files } = judgeChange(
    project,
    { ...change, imports },
    {
      keepConfig: true,
      deferred: thorough,
      exhaustive: thorough,
    },
  );
  const canWait = ({ rule }: Violation): boolean => project.config.rules.get(rule)?.rule.deferred === true;
  const guarded = [...guardPlanned(project, after, change.files ?? []), ...guardFeatureList(project, after)];
  const found = added.map((each) =>
    canWait(each) ? asWarning(each) : blameRemoval(project, change.files ?? [], each),
  );
  return { after, files, added: [...found, ...guarded] };
}

/** Leaves a refusal, or the warnings of a pass, in the trace. */
export function traceVerdict(project: Project, verdict: Refusal): void {
  (verdict.violations?.some(isError) ? recordRefusal : recordWarnings)(project, verdict);
}
