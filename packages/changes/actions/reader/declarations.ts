import { excerptOf, importsOfExcerpt, statementsOf } from '../../../analysis/index.js';
import { escapeRegExp, type Import, type Project } from '../../../engine/index.js';
import { isScript } from '../../../languages/index.js';

function occurrences(text: string, name: string): number {
  return text.includes(name) ? text.split(new RegExp(`(?<![\\w$])${escapeRegExp(name)}(?![\\w$])`)).length - 1 : 0;
}

export function holdsName(project: Project, file: string, name: string): boolean {
  const text = project.text(file) ?? '';
  return text.includes(name) && occurrences(text.replace(/^\s*(?:\/[/*]|\*|# ).*/gm, ''), name) > 0;
}

const KEYWORD =
  '(?:(?:async|final|abstract|readonly|declare) )*(?:func|def|class|type|interface|trait|enum|function|const|let|var)';

/** Whether a file declares a name at its top level, with no word of export. */
export function keepsName(project: Project, file: string, name: string): boolean {
  const text = project.text(file) ?? '';
  return text.includes(name) && new RegExp(`^${KEYWORD} ${escapeRegExp(name)}\\b(?!.*\\brequire\\()`, 'm').test(text);
}

/** Whether other files can take a name from this one, which declares it. */
export function declaresName(project: Project, file: string, name: string): boolean {
  if (!isScript(file)) return keepsName(project, file, name);
  return (
    holdsName(project, file, name) &&
    project.exports(file).some((each) => each.kind !== 'forwarded' && (each.name === name || each.local === name))
  );
}

/** Whether a file declares a name, or may pass it on. */
export function offersName(project: Project, file: string, name: string): boolean {
  return declaresName(project, file, name) || project.exports(file).some((each) => [name, '*'].includes(each.name));
}

/** Another domain takes a name from the public file that passes it on, where there is one. */
export function publicSourceOf(project: Project, file: string, name: string, importer: string): string {
  const { layout } = project;
  const [own, other] = [layout.domainOf(importer), layout.domainOf(file)];
  if (!other || (own && layout.isSameDomain(own, other)) || layout.isPublic(file, own)) return file;
  const isEntry = (path: string): boolean => layout.isPublic(path, own) && offersName(project, path, name);
  return project.files(other.folder).find(isEntry) ?? file;
}

interface Ties {
  needs: readonly Import[];
  /** What it needs only through code that other exports of the file use too, which may go along or stay. */
  mayNeed: readonly Import[];
  users: readonly Import[];
  isStillUsed: boolean;
}

/** What goes with some declarations, and the helpers that only they use, when they leave their file. */
export function tiesOf(project: Project, file: string, names: readonly string[] | 'all'): Ties {
  if (names === 'all')
    return { needs: project.imports(file), mayNeed: [], users: project.importers(file), isStillUsed: false };
  const [own, whole] = [true, false].map((rises) => excerptOf(project, file, names, rises));
  const [needs = [], mayNeed = []] = [own, whole].map((each) => each && importsOfExcerpt(project, file, each));
  const staying = statementsOf(project, file).filter(
    (each) => !own?.statements.includes(each) && each.names.length > 0,
  );
  const isUsed = (name: string): boolean =>
    own ? staying.some(({ uses }) => uses.includes(name)) : occurrences(project.text(file) ?? '', name) > 1;
  const users = project.importers(file).filter((each) => names.some((name) => holdsName(project, each.file, name)));
  return { needs, mayNeed, users, isStillUsed: names.some(isUsed) };
}
