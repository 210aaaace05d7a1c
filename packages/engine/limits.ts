/** Bounds on input, far above real use. Past one, the answer names the file and the limit. */
export const LIMITS = {
  fileBytes: 16 * 1024 * 1024,
  /** Estimated depth from which a file is first parsed in a child process, as the parser could overflow its stack. */
  nesting: 1000,
  globLength: 1000,
  globAlternatives: 1000,
  wildcardsInOneSegment: 4,
} as const;
