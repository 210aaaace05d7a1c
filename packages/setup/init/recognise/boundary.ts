import type { Settings } from '../config-fragment.js';

/** A line that a recogniser sees in the code. */
export interface Boundary {
  /** What it refuses, and the evidence. */
  reason: string;
  settings: Settings;
  /** Whether both the names and the imports show it. One that is only likely is offered. */
  isEvident: boolean;
  /** The folders whose inner structure it speaks of. */
  folders: string[];
}

/** Folders that serve their siblings. */
export const SHARED = /^[_@]?(?:shared?|common|core|base|kernel|shared[-_]?kernel|libs?|utils?)$/i;
