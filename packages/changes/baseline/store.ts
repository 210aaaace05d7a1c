import {
  BASELINE_FILE,
  formatBaseline,
  parseBaseline,
  STATE_FOLDER,
  writeProjectFile,
  type BaselineEntry,
  type Project,
} from '../../engine/index.js';

const MERGE_SETTINGS_FILE = `${STATE_FOLDER}/.gitattributes`;

const MERGE_SETTINGS = `# Where two branches change neighbouring lines, keep both. The check reports what is then stale.
baseline.json merge=union
`;

/** Writes the baseline if it differs, in the file's own line ends, and tells whether it did. */
export function saveBaseline({ root, view }: Project, entries: readonly BaselineEntry[]): boolean {
  const old = view.read(BASELINE_FILE);
  const text = formatBaseline(entries);
  // A person's comments stay for as long as the entries do.
  if (old !== undefined && /^\s*\/[/*]/m.test(old) && formatBaseline(parseBaseline(old)) === text) return false;
  const spelled = old?.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
  if (spelled === old) return false;
  writeProjectFile(root, BASELINE_FILE, spelled);
  if (old === undefined && !view.kind(MERGE_SETTINGS_FILE)) writeProjectFile(root, MERGE_SETTINGS_FILE, MERGE_SETTINGS);
  return true;
}
