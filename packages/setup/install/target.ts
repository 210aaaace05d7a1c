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
  /** What the user still has to do. */
  note?: string | undefined;
}
