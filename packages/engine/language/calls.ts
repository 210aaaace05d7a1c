/** A call in a language other than that of scripts. The range is the callee's. */
export interface CallSite {
  start: number;
  end: number;
  /** As written, then as what it stands for. Dots join all parts, and "…" is an object that has no name. */
  names: string[];
  isNew?: boolean;
  /** Set when it writes to the console: the function's usual name. */
  prints?: string | undefined;
}
