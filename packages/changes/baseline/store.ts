import { BASELINE_FILE, formatBaseline, STATE_FOLDER, type BaselineEntry, type Project } from '../../engine/index.js';
import type { FileStep } from '../write/disk-steps.js';
import { textStep, writeAll } from '../write/write-all.js';

const MERGE_SETTINGS_FILE = `${STATE_FOLDER}/.gitattributes`;

const MERGE_SETTINGS = `# Where two branches change neighbouring lines, keep both. The check reports what is then stale.
baseline.json merge=union
`;

/** A person's comments and a formatter's layout stay for as long as the entries do. What a merge has left does not. */
function saysTheSame(old: string, text: string): boolean {
  const bare = (each: string): string => each.replace(/("(?:[^"\\]|\\.)*")|\s+|\/\/.*|\/\*[^]*?\*\//g, '$1');
  return bare(old) === bare(text);
}

/** The steps that store a baseline, in the file's own line ends. There are none when it would not differ. */
export function baselineSteps({ view }: Project, entries: readonly BaselineEntry[]): FileStep[] {
  const old = view.read(BASELINE_FILE);
  const text = formatBaseline(entries);
  if (old !== undefined && saysTheSame(old, text)) return [];
  const spelled = old?.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
  const isFirst = old === undefined && !view.kind(MERGE_SETTINGS_FILE);
  return [
    textStep(BASELINE_FILE, old, spelled),
    ...(isFirst ? [textStep(MERGE_SETTINGS_FILE, undefined, MERGE_SETTINGS)] : []),
  ];
}

/** Writes the baseline if it differs, and tells whether it did. */
export function saveBaseline(project: Project, entries: readonly BaselineEntry[]): boolean {
  const steps = baselineSteps(project, entries);
  writeAll(project.root, steps);
  return steps.length > 0;
}
