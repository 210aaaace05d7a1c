import { jsonTextOf } from '../../packages/analysis/index.js';
import {
  locateInJson,
  replace,
  type Origin,
  type Project,
  type Remedy,
  type TextEdit,
  type ViolationInput,
} from '../../packages/engine/index.js';

/** The value itself in JSON, and its line in YAML or code. */
export function placeOfValue(project: Project, origin: Origin): Pick<ViolationInput, 'file' | 'start' | 'end'> {
  const json = jsonTextOf(project, origin);
  if (json !== undefined) return { file: origin.source, ...locateInJson(json, origin.path) };
  const line = origin.isPreset ? undefined : origin.lineOf(origin.path);
  if (line === undefined) return {};
  const start = project.lines(origin.source).offsetAt({ line, column: 1 });
  const length = /^.*/.exec(project.text(origin.source)?.slice(start) ?? '')?.[0].length ?? 0;
  return { file: origin.source, start, end: start + length };
}

/** Remedies are tried under the present config, so an edit to the config itself can only be described. */
export function remedyWith(project: Project, description: string, edit: TextEdit | undefined, safe = false): Remedy {
  return edit && !project.config.files.includes(edit.file) ? { description, edits: [edit], safe } : { description };
}

export function respelling(project: Project, origin: Origin, text: string, description: string): Remedy {
  const json = jsonTextOf(project, origin);
  const edit =
    json === undefined ? undefined : replace(origin.source, locateInJson(json, origin.path), JSON.stringify(text));
  return remedyWith(project, description, edit);
}
