import { textStep, writeAll } from '../../changes/index.js';
import {
  childPath,
  detectEncoding,
  entryNames,
  folderOf,
  isOutside,
  nameOf,
  toAbsolutePath,
  UserError,
  type Project,
} from '../../engine/index.js';
import { withSection, type Section } from './sections.js';
import fs from 'node:fs';

export interface FileUpdate {
  path: string;
  /** Undefined for a file that is missing. */
  before: string | undefined;
  /** Null removes the file. */
  after: string | null;
}

/** The real path of a page. One that differs only in letter case is the same file on most laptops. */
export function pagePath({ view }: Project, wanted: string): string {
  const names = entryNames(view, folderOf(wanted)).sort();
  const name = names.find((each) => each.toLowerCase() === nameOf(wanted).toLowerCase());
  if (name === undefined) return wanted;
  const path = names.includes(nameOf(wanted)) ? wanted : childPath(folderOf(wanted), name);
  const kind = view.kind(path);
  if (kind !== 'file')
    throw new UserError(`${path} is ${kind ? 'a folder' : 'a link to nothing'}, so it cannot be written.`);
  const real = view.realPath(path);
  if (isOutside(real)) throw new UserError(`${path} is a link that leaves the project, so it is not written.`);
  return real;
}

/** A page with a section set. `present` is its text, if an earlier section of the same run has changed it. */
export function updatePage(
  project: Project,
  path: string,
  title: string,
  section: Section,
  present?: string,
): FileUpdate {
  const before = project.view.read(path);
  const isLegacy =
    before !== undefined && detectEncoding(fs.readFileSync(toAbsolutePath(project.root, path))).name === 'latin1';
  // The code page is unknown, and a character reference is right in all of them.
  const body = isLegacy
    ? section.body.replace(/\P{ASCII}/gu, (character) => `&#${character.codePointAt(0)};`)
    : section.body;
  return { path, before, after: withSection(path, present ?? before ?? `# ${title}\n`, { ...section, body }) };
}

export function writeUpdates(root: string, updates: readonly FileUpdate[]): void {
  writeAll(
    root,
    updates.map(({ path, before, after }) => textStep(path, before, after ?? undefined)),
  );
}
