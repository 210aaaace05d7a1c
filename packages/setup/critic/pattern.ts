import type { Amended, ConfigProposal } from './config-proposal.js';

type PatternKind =
  'unmapped-folder' | 'forbidden-edge' | 'ignored-remedy' | 'hot-file' | 'ignored-warning' | 'failing-stage';

export interface Proposal {
  kind: 'mapping' | 'fix-text' | 'public-export' | 'raise-severity' | 'advice';
  description: string;
  /** For a mapping. */
  layer?: string;
  files?: string;
  /** The config with the proposal made. */
  amended?: Amended | undefined;
  /** Why a person must decide on it. */
  objection?: string | undefined;
}

/** Something that the trace holds three times or more. */
export interface Pattern {
  kind: PatternKind;
  count: number;
  /** The folder, edge, file, rule or stage. */
  subject: string;
  summary: string;
  /** Called in turn, each on the config that the proposals before it leave. */
  propose(pending: ConfigProposal): Proposal;
}

export function advice(description: string): Proposal {
  return { kind: 'advice', description };
}
