import { escapeRegExp, importedNames, type Import, type Project } from '../../../engine/index.js';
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

/** What goes with a declaration when it leaves its file, or with the whole file if no name is given. */
export function tiesOf(
  project: Project,
  file: string,
  name?: string,
): { needs: Import[]; users: Import[]; isStillUsed: boolean } {
  if (name === undefined)
    return { needs: [...project.imports(file)], users: [...project.importers(file)], isStillUsed: false };
  const text = project.text(file) ?? '';
  const at = project.exports(file).find((each) => each.name === name || each.local === name)?.start ?? -1;
  const { start = 0, end = 0 } =
    project.syntax(file)?.program.body.find((node) => node.start <= at && at < node.end) ?? {};
  const declaration = text.slice(start, end);
  return {
    needs: project
      .imports(file)
      .filter((each) => importedNames(each).some(({ local }) => occurrences(declaration, local) > 0)),
    users: project.importers(file).filter((each) => holdsName(project, each.file, name)),
    isStillUsed: occurrences(text, name) > Math.max(1, occurrences(declaration, name)),
  };
}
