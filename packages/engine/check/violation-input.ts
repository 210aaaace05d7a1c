import type { Origin } from '../config/mistakes.js';
import type { Severity } from '../config/schema-parts.js';
import type { Change } from '../project/change.js';
import type { Edit } from '../project/edits.js';

/** One way to make a violation go away. It is tried on an overlay and offered only if it works. */
export interface Remedy {
  description: string;
  edits?: readonly Edit[] | undefined;
  /** True only when the edits cannot change behaviour and take no design decision. */
  safe?: boolean | undefined;
  /** The `harness-verify fix` command that makes the change, for one whose edits would take a scan to compute. */
  command?: string | undefined;
  /** For advice without edits: the state that it leads to, which must break no rule. */
  trial?: Change | undefined;
  /** Costly rules that it cannot break by construction, and that its trial leaves out. */
  cannotBreak?: readonly string[] | undefined;
}

/** A step of an import chain: a file, and the offset of the import by which the chain leaves it. */
export interface Hop {
  file: string;
  start?: number | undefined;
}

/** What a rule reports. */
export interface ViolationInput {
  /** Defaults to the file being checked. */
  file?: string | undefined;
  /** Offsets. Without them, the violation is about the whole file. */
  start?: number | undefined;
  end?: number | undefined;
  /** The fact, in one line that stands alone. */
  message: string;
  /** The team's own reason, and where it stands. Defaults to the rule's. */
  why?: string | undefined;
  origin?: Origin | undefined;
  /** The imported file, or package. */
  target?: string | undefined;
  chain?: readonly Hop[] | undefined;
  /** "warning" for the milder cases of a rule. */
  severity?: Severity | undefined;
  /** Tells it from the rule's other violations in the file, and survives unrelated edits. Defaults to `target`. */
  key?: string | undefined;
  /** A measure that counts as a new violation when it grows. */
  size?: number | undefined;
  /** For a violation of several files: its identity, in place of file and key. It is new when the set grows. */
  members?: readonly string[] | undefined;
  /**
   * For one that stands or falls with the rest of the project: its severity here, given the rule's, or undefined
   * when it does not count. A change that adds none of the rule's violations is judged without asking.
   */
  weigh?: ((severity: Severity) => Severity | undefined) | undefined;
  /** A warning that a package may have many of. A plain check shows them as one, at the largest `size`. */
  isRoutine?: boolean | undefined;
  /** Best first, and computed only when shown. Yield them one by one: the search stops at three. */
  remedies?: (() => Iterable<Remedy>) | undefined;
  /** Those of `remedies` that move no code, where the others search the project. A linter offers no more in a large one. */
  remediesInPlace?: (() => Iterable<Remedy>) | undefined;
  /** The decision to take and the facts that bear on it. Computed, and shown, only when no remedy works. */
  direction?: (() => string | undefined) | undefined;
  /** The config's own `fix` text. It is always among the remedies shown. */
  teamFix?: string | undefined;
  /** Advice for when no remedy works. */
  fallback?: string | undefined;
}
