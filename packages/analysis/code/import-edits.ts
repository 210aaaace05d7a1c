import { childPath, folderOf, replace, type Project, type TextEdit } from '../../engine/index.js';
import { isComponentFile, specifierFor } from '../../languages/index.js';

/** An export of a project file, and the name that it is to have in the importer. */
export interface Wanted {
  target: string;
  name: string;
  local?: string | undefined;
}

function usesRequire(project: Project, file: string): boolean {
  if (/\.cjs$/.test(file)) return true;
  const text = project.text(file) ?? '';
  return /\.jsx?$/.test(file) && !/^\s*(?:import|export)\s/m.test(text) && /\brequire\(|\bmodule\.exports\b/.test(text);
}

/** The statement that brings an export into a file, with the file's kind of specifier, quotes and modules. */
export function importStatement(project: Project, file: string, { target, name, local = name }: Wanted): string {
  const text = project.text(file) ?? '';
  const model = project.writtenImports(file).find(({ kind }) => kind === 'import' || kind === 'require');
  const quote = (model ? text[model.start] : /['"]/.exec(text)?.[0]) === '"' ? '"' : "'";
  const specifier = quote + specifierFor(project, file, target, modelSpecifier(project, file, target)) + quote;
  const ending = model?.kind === 'import' && text[model.statementEnd - 1] !== ';' ? '' : ';';
  const isRequire = usesRequire(project, file);
  const entry = local === name ? name : `${name}${isRequire ? ':' : ' as'} ${local}`;
  const clause = name === 'default' ? local : `{ ${entry} }`;
  return isRequire ? `const ${clause} = require(${specifier});` : `import ${clause} from ${specifier}${ending}`;
}

/** A file with no import of its own shows no style, and Node's ES modules need an extension. */
function modelSpecifier(project: Project, file: string, target: string): string | undefined {
  const styleOf = (path: string): string | undefined =>
    project.writtenImports(path).find((each) => each.target !== undefined && each.specifier.startsWith('.'))?.specifier;
  if (project.writtenImports(file).some((each) => each.target !== undefined)) return undefined;
  const folder = folderOf(file);
  const neighbours = [...(project.view.list(folder)?.keys() ?? [])].sort().slice(0, 20);
  for (const path of [target, ...neighbours.map((name) => childPath(folder, name))]) {
    const style = styleOf(path)?.replace(/\?.*/s, '');
    if (style !== undefined && /(?:\/[^./]+|\.[cm]?[jt]sx?)$/.test(style)) return style;
  }
  return project.resolver.manifests.nearest(folder)?.json.type === 'module' ? './model.js' : undefined;
}

/** The edit that adds a statement after a file's last import, or else before its first statement. */
export function addImport(project: Project, file: string, statement: string): TextEdit {
  const text = project.text(file) ?? '';
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  const body = project.syntax(file)?.program.body ?? [];
  const last = body.findLast((node) => node.type === 'ImportDeclaration' || ('directive' in node && node.directive));
  if (last) return replace(file, { start: last.end, end: last.end }, lineEnd + statement);
  const afterShebang = text.startsWith('#!') ? text.indexOf('\n') + 1 : 0;
  const start = isComponentFile(file) ? (body[0]?.start ?? 0) : afterShebang;
  return replace(file, { start, end: start }, statement + lineEnd);
}

/** Whether the layers, domains and packages let a file import another. */
export function mayImport({ layout, resolver }: Project, file: string, target: string): boolean {
  const [from, to] = [layout.layerOf(file), layout.layerOf(target)];
  if (from && to && !layout.mayImport(from, to, false)) return false;
  const [own, other] = [layout.domainOf(file), layout.domainOf(target)];
  if (other && own?.folder !== other.folder && !layout.isPublic(target)) return false;
  if (own && other && !layout.domainMayImport(own, other)) return false;
  const [home, source] = [file, target].map((path) => resolver.manifests.nearest(folderOf(path)));
  return home === source || !source || (source.name !== undefined && home?.dependencies.has(source.name) === true);
}
