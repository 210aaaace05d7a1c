/** One file that `install` edits. */
export interface Target {
  /** From the project root. */
  file: string;
  purpose: string;
  /** The text with our part in it. It returns its input when that is there already. */
  add(text: string | undefined): string;
  /** The text without our part; undefined when nothing else is left. */
  remove(text: string): string | undefined;
  executable?: boolean;
  /** For a hook manager's file: whether git runs what it says now, and the command that makes it. */
  isLive?: boolean;
  activation?: string;
  /** What the user still has to do. */
  note?: string | undefined;
}
