import { guardPlanned } from '../../changes/index.js';
import {
  configForm,
  configFromValue,
  editText,
  editValue,
  inline,
  readConfigFile,
  Snapshot,
  spellKeyPath,
  unlessUserError,
  type Config,
  type ConfigInput,
  type DataEdit,
  type Project,
} from '../../engine/index.js';
import { editsFor, type Amendment } from './amendments.js';
import { isDeepStrictEqual } from 'node:util';

/** The config with some amendments made, on an overlay. */
export interface ConfigProposal {
  project: Project;
  file: string;
  /** The project's own config, before what it extends is merged in. */
  written: unknown;
}

export interface Amended {
  pending: ConfigProposal;
  /** The edit in words, for a person to make. */
  instruction: string;
  /** Why the file's text does not have the edit. */
  obstacle?: string | undefined;
}

export function unamended(project: Project, file: string): ConfigProposal {
  return { project, file, written: readConfigFile(project.view, file).value };
}

function keepsLayers(before: Config, after: Config): boolean {
  return before.layers.every(({ name, files }, level) => {
    const now = after.layers[level];
    return now?.name === name && files.every((pattern) => now.files.includes(pattern));
  });
}

/** The project with the edit in its config's text, or what prevents that. */
function editedOnOverlay({ project, file }: ConfigProposal, edit: DataEdit, expected: unknown): Project | string {
  const old = project.text(file) ?? '';
  const form = configForm(file, old);
  if (form === 'code') return `${file} is code, which is not edited`;
  const path = [...readConfigFile(project.view, file).origin.path, ...edit.path];
  const files = [{ path: file, text: editText(old, form, { ...edit, path }) }];
  const unsure = `${file} is written in a way that cannot be edited safely`;
  const edited = unlessUserError(() => {
    const after = project.withChange({ files });
    if (!isDeepStrictEqual(readConfigFile(after.view, file).value, expected)) return unsure;
    return guardPlanned(project, project.withChange({ files }, { keepConfig: true }), files)[0]?.message ?? after;
  });
  return edited ?? unsure;
}

function withSettings({ view, catalog, config, facts }: Project, written: unknown): Project | undefined {
  return unlessUserError(() => {
    const settings = { ...configFromValue(view, catalog, written as ConfigInput), file: config.file };
    return new Snapshot({ view, catalog, config: settings, cache: facts.cache });
  });
}

/** Undefined when no edit of the project's own config has the meaning. */
export function amend(pending: ConfigProposal, amendment: Amendment): Amended | undefined {
  const { project: before, file } = pending;
  for (const edit of editsFor(before.config, pending.written, amendment)) {
    const written = editValue(pending.written, edit);
    const edited = editedOnOverlay(pending, edit, written);
    const project = typeof edited === 'string' ? withSettings(before, written) : edited;
    if (!project || !keepsLayers(before.config, project.config)) continue;
    const instruction = edit.insert
      ? `add ${inline(edit.value)} as ${spellKeyPath(edit.path)}`
      : `set ${spellKeyPath(edit.path)} to ${inline(edit.value)}`;
    return {
      pending: { project, file, written },
      instruction,
      obstacle: typeof edited === 'string' ? edited : undefined,
    };
  }
  return undefined;
}
