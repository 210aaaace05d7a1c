import { addImport, functionsNamed, importStatement, originOfLocal } from '../../packages/analysis/index.js';
import { originOf, replace, type Project, type Remedy, type TextEdit } from '../../packages/engine/index.js';
import { scopesOf, type Node, type Syntax } from '../../packages/languages/index.js';
import type { Candidate } from './candidates.js';
import { sleepDelay } from './idioms.js';
import type { Utility } from './utilities.js';

/** Two functions of any other idiom may differ in their arguments, their result or at the edges. */
const ALWAYS_ALIKE = 'sleep';

/** Takes out a declaration with its comment and line end. An exported one stays exported. */
function removal(file: string, text: string, syntax: Syntax, declaration: Node, name: string): TextEdit | undefined {
  const statement = declaration.type === 'VariableDeclarator' ? declaration.parent : declaration;
  if (!statement || (statement.type === 'VariableDeclaration' && statement.declarations.length > 1)) return undefined;
  const holder = statement.parent;
  if (holder?.type === 'ExportNamedDeclaration') return replace(file, holder, `export { ${name} };`);
  if (holder?.type === 'ExportDefaultDeclaration') return replace(file, holder, `export default ${name};`);
  const comment = syntax.comments.findLast(({ end }) => end <= statement.start);
  const isAttached = comment?.type === 'Block' && /^\r?\n[ \t]*$/.test(text.slice(comment.end, statement.start));
  const space = /^\s*/.exec(text.slice(statement.end, statement.end + 200))?.[0] ?? '';
  return replace(file, { start: isAttached ? comment.start : statement.start, end: statement.end + space.length }, '');
}

/** The written type of each parameter of a file's function, or "" for none. */
function parameterTypes(project: Project, file: string, name: string | undefined): string[] {
  const [found] = functionsNamed(project, file, name);
  return (found?.params ?? []).map((parameter) => {
    const target = parameter.type === 'AssignmentPattern' ? parameter.left : parameter;
    const { start = 0, end = 0 } = ('typeAnnotation' in target && target.typeAnnotation) || {};
    return (project.text(file) ?? '').slice(start, end).replace(/\s/g, '');
  });
}

/** One body can serve different types, and then the callers of the copy may not fit the original. */
function takesOtherTypes(project: Project, file: string, { name }: Candidate, utility: Utility): boolean {
  const own = parameterTypes(project, file, name);
  return parameterTypes(project, utility.file, utility.local).some(
    (type, at) => !!own[at] && type !== own[at] && !/^(?::(?:unknown|any|(?:readonly)?[A-Z](?:\[\])?))?$/.test(type),
  );
}

export function* importRemedies(
  project: Project,
  file: string,
  candidate: Candidate,
  utility: Utility,
  isCopy: boolean,
): Iterable<Remedy> {
  const syntax = project.syntax(file);
  const text = project.text(file) ?? '';
  if (!syntax) return;
  const scopes = scopesOf(syntax);
  const wanted = { target: utility.file, name: utility.name, local: utility.local };
  const statement = importStatement(project, file, wanted);
  const promise = syntax.nodes('NewExpression').find(({ start }) => start === candidate.start);
  const delay = sleepDelay(syntax, promise);
  const id = syntax.nodes('Identifier').find(({ start }) => start === candidate.start);
  const variable = id && scopes.variableOf(id);
  if (isCopy && takesOtherTypes(project, file, candidate, utility))
    return yield {
      description: `${utility.local} declares other parameter types. Let it take those of both, then use it here: ${statement}`,
      trial: { imports: [{ file, to: { path: utility.file } }] },
    };
  if (promise && delay) {
    const call = `${utility.local}(${text.slice(delay.start, delay.end)})`;
    const taken = scopes.lookUp(utility.local, promise);
    const edit = replace(file, promise, call);
    if (!taken)
      return yield {
        description: `Write ${call}, with: ${statement}`,
        edits: [addImport(project, file, statement), edit],
      };
    const [own, shared] = [originOfLocal(project, file, utility.local), originOf(project, utility.file, utility.name)];
    if (taken.kind === 'import' && own?.file === shared?.file && own?.name === shared?.name)
      return yield { description: `Write ${call}.`, edits: [edit] };
  } else if (variable && variable.identifier === id && (isCopy || candidate.idiom === ALWAYS_ALIKE)) {
    const { name, declaration } = variable;
    const aliased = importStatement(project, file, { ...wanted, local: name });
    const edit = removal(file, text, syntax, declaration, name);
    const isFree = candidate.isTopLevel || !scopes.lookUp(name, syntax.program);
    const added = addImport(project, file, aliased);
    const description =
      name === utility.local
        ? `Delete it, and write: ${statement}`
        : `Delete it, and write: ${statement} (or keep its name: ${aliased})`;
    if (edit && isFree && (added.start <= edit.start || added.start >= edit.end))
      return yield { description, edits: [added, edit] };
  }
  yield {
    description: `Use ${utility.local} in its place${isCopy ? '' : ', if it takes the same arguments and treats the edge cases alike'}: ${statement}`,
    trial: { imports: [{ file, to: { path: utility.file } }] },
  };
}
