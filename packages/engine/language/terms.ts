import type { Import } from './imports.js';

/** The words that advice takes from a language. Each function gives whole sentences. */
export interface LanguageTerms {
  /** What an import names: "package", "module" or "class". */
  unit: string;
  /** How `file` does without an import that points the wrong way. `provider` names where the code stays. */
  invert(imported: Import, provider: string): string;
  /** How a cycle is cut at an import. */
  cut(imported: Import): string;
  /** How a library that is not declared becomes so. */
  declare?(imported: Import): string;
  /** What to use in place of printing. */
  logging: string;
}
