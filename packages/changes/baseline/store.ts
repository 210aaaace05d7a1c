import {
  BASELINE_FILE,
  formatBaseline,
  parseBaseline,
  STATE_FOLDER,
  type BaselineEntry,
  type Project,
} from '../../engine/index.js';
import type { FileStep } from '../write/disk-steps.js';
import { textStep, writeAll } from '../write/write-all.js';

const MERGE_SETTINGS_FILE = `${STATE_FOLDER}/.gitattributes`;

const MERGE_SETTINGS = `# Where two branches change neighbouring lines, keep both. The check reports what is then stale.
baseline.json merge=union
`;

/** The steps that store a baseline, in the file's own line ends. There are none when it would not differ. */
export function baselineSteps({ view }: Project, entries: readonly BaselineEntry[]): FileStep[] {
  const old = view.read(BASELINE_FILE);
  const text = formatBaseline(entries);
  // A person's comments stay for as long as the entries do.
  if (old !== undefined && /^\s*\/[/*]/m.test(old) && formatBaseline(parseBaseline(old)) === text) return [];
  const spelled = old?.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
  if (spelled === old) return [];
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
