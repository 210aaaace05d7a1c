// What the command hands to the page's script. Files and findings are referred to by their place in their list.
import type { Level } from './vocabulary.js';

export interface PageData {
  schemaVersion: 1;
  name: string;
  /** The level that the page opens at. */
  level: Level;
  /** The preset that stood in for a missing config. */
  assumed: string | null;
  /** Lowest first. */
  layers: PageLayer[];
  files: PageFile[];
  imports: PageImport[];
  findings: PageFinding[];
  causes: PageCause[];
}

interface PageLayer {
  name: string;
  description: string;
  why: string;
  mayImport: string[];
  mayImportTypes: string[];
}

export interface PageFile {
  path: string;
  /** False for what is only imported, such as a style sheet or an image. */
  isSource: boolean;
  isTest?: true;
  layer?: string;
  domain?: string;
}

/** A tuple, because a large project has tens of thousands. */
export type PageImport = [from: number, to: number, line: number, kind: 'value' | 'type' | 'lazy', names: string];

export interface PageCause {
  rule: string;
  title: string;
  status: 'error' | 'warning' | 'baselined';
}

export interface PageFinding {
  cause: number;
  file: string;
  line: number;
  message: string;
  /** For a finding about an import: which, and its statement as written. */
  import?: number;
  statement?: string;
  /** The chain, reason and remedies, as the text report words them. Absent past the page's limit. */
  details?: string[];
}
