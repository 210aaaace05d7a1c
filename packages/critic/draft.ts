import { isDeepStrictEqual } from 'node:util';
import {
  configForm,
  configFromValue,
  isUserError,
  Project,
  readConfigFile,
  spellKeyPath,
  type Config,
  type ConfigInput,
} from '../engine/index.js';
import { guardPlanned } from '../guard/index.js';
import { editsFor, type Amendment } from './amendments.js';
import { editText, editValue, inline, type DataEdit } from '../data-edits/index.js';

/** The config with some amendments made, on an overlay. */
export interface Draft {
  project: Project;
  file: string;
  /** The project's own config, before what it extends is merged in. */
  written: unknown;
}

export interface Amended {
  draft: Draft;
  /** The edit in words, for a person to make. */
  instruction: string;
  /** Why the file's text does not have the edit. */
  obstacle?: string | undefined;
}

export function startDraft(project: Project, file: string): Draft {
  return { project, file, written: readConfigFile(project.view, file).value };
}

function keepsLayers(before: Config, after: Config): boolean {
  return before.layers.every(({ name, files }, level) => {
    const now = after.layers[level];
    return now?.name === name && files.every((pattern) => now.files.includes(pattern));
  });
}

/** The project with the edit in its config's text, or what prevents that. */
function editedOnOverlay({ project, file }: Draft, edit: DataEdit, expected: unknown): Project | string {
  const old = project.text(file) ?? '';
  const form = configForm(file, old);
  if (form === 'code') return `${file} is code, which is not edited`;
  const path = [...readConfigFile(project.view, file).origin.path, ...edit.path];
  const files = [{ path: file, text: editText(old, form, { ...edit, path }) }];
  const unsure = `${file} is written in a way that cannot be edited safely`;
  try {
    const after = project.withChange({ files });
    if (!isDeepStrictEqual(readConfigFile(after.view, file).value, expected)) return unsure;
    return guardPlanned(project, project.withChange({ files }, { keepConfig: true }), files)[0]?.message ?? after;
  } catch (error) {
    if (isUserError(error)) return unsure;
    throw error;
  }
}

function withSettings({ view, catalog, config, facts }: Project, written: unknown): Project | undefined {
  try {
    const settings = { ...configFromValue(view, catalog, written as ConfigInput), file: config.file };
    return new Project({ view, catalog, config: settings, cache: facts.cache });
  } catch (error) {
    if (isUserError(error)) return undefined;
    throw error;
  }
}

/** Undefined when no edit of the project's own config has the meaning. */
export function amend(draft: Draft, amendment: Amendment): Amended | undefined {
  const { project: before, file } = draft;
  for (const edit of editsFor(before.config, draft.written, amendment)) {
    const written = editValue(draft.written, edit);
    const edited = editedOnOverlay(draft, edit, written);
    const project = typeof edited === 'string' ? withSettings(before, written) : edited;
    if (!project || !keepsLayers(before.config, project.config)) continue;
    const instruction = edit.insert
      ? `add ${inline(edit.value)} as ${spellKeyPath(edit.path)}`
      : `set ${spellKeyPath(edit.path)} to ${inline(edit.value)}`;
    return {
      draft: { project, file, written },
      instruction,
      obstacle: typeof edited === 'string' ? edited : undefined,
    };
  }
  return undefined;
}
