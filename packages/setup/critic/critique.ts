import { plural, UserError, writeProjectFile, type Project } from '../../engine/index.js';
import { isTracing, readTrace } from '../../report/index.js';
import { unamended } from './config-proposal.js';
import { forbiddenEdges } from './forbidden-edges.js';
import { ignoredWarnings } from './ignored-warnings.js';
import type { Pattern, Proposal } from './pattern.js';
import { failingStages, hotFiles, ignoredRemedies } from './trouble-spots.js';
import { unmappedFolders } from './unmapped-folders.js';

/** Each proposal is tried on the whole project, and nobody acts on more than a few at once. */
const MOST_OF_A_KIND = 10;

export interface ReportedProposal extends Pick<Proposal, 'kind' | 'description' | 'layer' | 'files'> {
  /** `ready` is what --apply would make; `manual` is for a person. */
  status: 'applied' | 'ready' | 'manual';
  /** The change to the config, in words. */
  edit?: string | undefined;
  /** Why --apply does not make it. */
  reason?: string | undefined;
}

export interface Critique {
  schemaVersion: 1;
  config: string;
  refusals: number;
  /** Changes that were let through with a warning. */
  warnings: number;
  patterns: (Omit<Pattern, 'propose'> & { proposal: ReportedProposal })[];
  notes: string[];
}

/** Finds what repeats in the trace. With `apply`, it writes the proposals that loosen nothing, in one step. */
export function critique(project: Project, { apply }: { apply: boolean }): Critique {
  const { file } = project.config;
  if (file === undefined)
    throw new UserError('There is no config, so nothing is traced. Run `harness-verify init` first.');
  const [failures, warnings] = [readTrace(project, 'failures'), readTrace(project, 'warnings')];
  const all = [...failures.entries, ...warnings.entries];
  const kinds = [
    unmappedFolders(project, all),
    forbiddenEdges(project, failures.entries),
    ignoredRemedies(project, failures.entries),
    hotFiles(project, failures.entries),
    ignoredWarnings(project, all),
    failingStages(failures.entries),
  ];
  let pending = unamended(project, file);
  const patterns = kinds
    .flatMap((found) => found.slice(0, MOST_OF_A_KIND))
    .map(({ propose, ...pattern }) => {
      const { amended, objection, ...proposal } = propose(pending);
      const reason = objection ?? amended?.obstacle;
      const isMade = amended !== undefined && reason === undefined;
      if (isMade) pending = amended.pending;
      const status = isMade ? (apply ? 'applied' : 'ready') : 'manual';
      return { ...pattern, proposal: { ...proposal, status, edit: amended?.instruction, reason } } as const;
    });
  const text = pending.project.text(file);
  if (apply && text !== undefined && text !== project.text(file)) writeProjectFile(project.root, file, text);
  const [skipped, cut] = [failures.skipped + warnings.skipped, kinds.flat().length - patterns.length];
  const notes = [
    ...(isTracing(project) ? [] : ['The trace is switched off, so no new refusal is recorded.']),
    ...(skipped > 0
      ? [`Skipped ${plural(skipped, 'line')} of the trace: damaged, or from a newer harness-verify.`]
      : []),
    ...(cut > 0 ? [`Left out: ${plural(cut, 'rarer pattern')}.`] : []),
  ];
  return {
    schemaVersion: 1,
    config: file,
    refusals: failures.entries.length,
    warnings: warnings.entries.length,
    patterns,
    notes,
  };
}
