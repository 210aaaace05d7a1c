import {
  importedNames,
  replace,
  shortList,
  unique,
  type Import,
  type Project,
  type Remedy,
  type TextEdit,
} from '../../engine/index.js';
import { isTypeScript, reachesAcross, scopesOf, specifierFor } from '../../languages/index.js';
import { addImport, importStatement, mayImport } from '../code/import-edits.js';
import { hasLoadEffects, statementsOf } from './excerpts.js';
import { inPlaceOf } from './inversion.js';
import { mockOf } from './mocks.js';
import { knowsImporters } from './nearby.js';
import { calleePath, topLevelFunction } from './pass-through.js';
import { hasUnknownCallers } from './receivers.js';
import { signatureOf } from './signatures.js';

const MOST_CALLERS = 3;

/** The edits by which a caller passes a function in. Undefined unless it only ever calls `user`, with all of its arguments. */
function passingEdits(
  project: Project,
  caller: Import,
  user: { name: string; arity: number },
  wanted: { target: string; name: string },
): TextEdit[] | undefined {
  const { file, kind } = caller;
  const syntax = project.syntax(file);
  const names = importedNames(caller);
  if (!syntax || kind !== 'import' || names.some(({ imported }) => imported === '*')) return undefined;
  const scopes = scopesOf(syntax);
  const local = names.find(({ imported }) => imported === user.name)?.local;
  if (local === undefined) return [];
  const isAllowed =
    mayImport(project, file, wanted.target) &&
    !reachesAcross(project, file, wanted.target, specifierFor(project, file, wanted.target));
  const uses = scopes.referencesTo(scopes.lookUp(local, syntax.program) ?? local);
  const isDeclaredThere = (use: (typeof uses)[number]): boolean =>
    file === wanted.target && scopes.lookUp(wanted.name, use)?.scope === syntax.program;
  const edits = uses.flatMap((use) => {
    const call = use.parent;
    const found = calleePath(use);
    if (call?.type !== 'CallExpression' || found?.path !== local || found.arity !== user.arity) return [];
    const end = call.arguments.at(-1)?.end ?? call.end - 1;
    return scopes.lookUp(wanted.name, use) && !isDeclaredThere(use)
      ? []
      : [replace(file, { start: end, end }, `${user.arity > 0 ? ', ' : ''}${wanted.name}`)];
  });
  if (!isAllowed || edits.length < uses.length) return undefined;
  return file === wanted.target || edits.length === 0
    ? edits
    : [addImport(project, file, importStatement(project, file, wanted)), ...edits];
}

/** For a function that one exported function calls: a parameter, which the few callers fill, all of which may import it. */
export function* takeAsParameter(project: Project, imported: Import): Iterable<Remedy> {
  const { file, target, kind } = imported;
  const [name, other] = importedNames(imported);
  if (
    !name ||
    other ||
    target === undefined ||
    kind !== 'import' ||
    name.imported !== name.local ||
    !knowsImporters(project)
  )
    return;
  const [statement, second] = statementsOf(project, file).filter(({ uses }) => uses.includes(name.local));
  const [title = ''] = statement?.names ?? [];
  const isExported = project.exports(file).some((each) => each.name === title && each.local === title);
  if (!statement || second || !isExported || statement.hasMarkup || /^use[A-Z]/.test(name.local)) return;
  const [user, needed] = [topLevelFunction(project, file, title), topLevelFunction(project, target, name.local)];
  const syntax = project.syntax(file);
  if (!syntax || !user || !needed || !user.params.every((each) => each.type === 'Identifier' && !each.optional)) return;
  const isCalledHere = scopesOf(syntax)
    .referencesTo(scopesOf(syntax).lookUp(title, syntax.program) ?? title)
    .some(({ parent }) => parent?.type !== 'ExportSpecifier');
  if (isCalledHere || hasUnknownCallers(project, file) || mockOf(project, [file, target], file)) return;
  const signature = isTypeScript(file) ? signatureOf(project, target, needed, file) : undefined;
  const text = project.text(file) ?? '';
  const end = user.params.at(-1)?.end ?? text.indexOf('(', user.typeParameters?.end ?? user.start) + 1;
  if (
    (isTypeScript(file) && !signature) ||
    !/^\s*,?\s*\)/.test(text.slice(end, end + 80)) ||
    hasLoadEffects(project, target)
  )
    return;
  const passing = project
    .importers(file)
    .map((caller) =>
      passingEdits(project, caller, { name: title, arity: user.params.length }, { target, name: name.local }),
    );
  const callers = unique(passing.flatMap((edits) => edits?.[0]?.file ?? []));
  if (
    !passing.every((edits) => edits !== undefined) ||
    callers.length > MOST_CALLERS ||
    callers.every((each) => project.layout.isTest(each))
  )
    return;
  const parameter = name.local + (signature ? `: ${signature.parameters} => ${signature.result}` : '');
  yield {
    description: `Invert the dependency: give ${title} the last parameter \`${parameter}\`, and pass ${name.local} in from ${shortList(callers)}.`,
    edits: [
      inPlaceOf(project, imported, signature?.imports ?? []),
      replace(file, { start: end, end }, `${user.params.length > 0 ? ', ' : ''}${parameter}`),
      ...passing.flat(),
    ],
  };
}
