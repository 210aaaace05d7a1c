import { check } from '../../packages/api/check.js';
import { openProject } from '../../packages/catalog/index.js';
import { applyTextEdits, judgeChange, type Finding, type TextEdit } from '../../packages/engine/index.js';
import { makeProject, type Files } from './project.js';

export interface Setting {
  options?: object;
  config?: object;
  files?: Files;
  /** The path of a case, with # for its number. */
  path?: string;
}

function projectWith(rule: string, files: Files, { options = {}, config, files: others }: Setting) {
  const settings = { rules: { [rule]: ['error', options] }, ...config };
  return makeProject({ 'harness-verify.config.json': settings, ...others, ...files });
}

/** The findings of one rule, which is turned on for the purpose. */
export function goldenFindings(rule: string, files: Files, setting: Setting = {}) {
  const { findings } = check({ root: projectWith(rule, files, setting), cache: false, rules: [rule] });
  return findings.filter((finding) => finding.rule === rule);
}

/** Puts each snippet in a file of its own, and returns those with a finding. */
export function flagged(rule: string, snippets: string[], setting: Setting = {}) {
  const pathOf = (index: number) => (setting.path ?? 'src/case#.ts').replace('#', String(index));
  const root = projectWith(rule, Object.fromEntries(snippets.map((text, index) => [pathOf(index), text])), setting);
  const { findings } = check({ root, cache: false, rules: [rule] });
  const unchecked = findings.find((finding) => finding.rule === 'unchecked-file');
  if (unchecked) throw new Error(`${unchecked.file}: ${unchecked.message}`);
  return snippets.filter((_, index) => findings.some((each) => each.rule === rule && each.file === pathOf(index)));
}

/** The files that a finding's first remedy edits, as it would leave them. */
export function fixed({ fixes }: Finding, files: Record<string, string>) {
  const edits = fixes[0]!.edits as TextEdit[];
  const edited = (file: string) =>
    applyTextEdits(
      files[file]!,
      edits.filter((edit) => edit.file === file),
    );
  return Object.fromEntries(edits.map(({ file }) => [file, edited(file)]));
}

/** "file: message" for what a change adds. */
export function addedBy(rule: string, files: Files, change: Record<string, string | null>, setting: Setting = {}) {
  const project = openProject({ root: projectWith(rule, files, setting), cache: false });
  const { added } = judgeChange(project, { files: Object.entries(change).map(([path, text]) => ({ path, text })) });
  return added.filter((each) => each.rule === rule).map(({ file, message }) => `${file}: ${message}`);
}

/** The setting of `golden`, in a project that is large enough to have a practice of its own. */
export const large = {
  options: { strict: false },
  files: Object.fromEntries(Array.from({ length: 20 }, (_, at) => [`scripts/task${at}.ts`, ''])),
};
