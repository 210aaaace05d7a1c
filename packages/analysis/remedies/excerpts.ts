import { importedNames, type Fact, type Import, type Project } from '../../engine/index.js';
import { isComponentFile, isScript, unwrap, type Node, type Syntax } from '../../languages/index.js';
import { isReadByConvention } from '../code/conventions.js';
import { topLevelStatements, type TopLevelStatement } from '../code/declarations.js';
import { usesRequire } from '../code/import-edits.js';
import { asFunction, type Span } from '../code/trees.js';
import { hasVariants } from './companions.js';
import { testInTheWay, type Lifted } from './lifted-mocks.js';
import { readsByOwnPlace } from './move-obstacles.js';
import {
  DESCRIBING,
  hasMarkup,
  kindOfStatement,
  runsOnLoad,
  surroundingsOf,
  type StatementKind,
} from './statement-kinds.js';

/** What is kept of a top-level statement once its tree is gone. */
export interface StatementSummary extends Span {
  names: string[];
  uses: string[];
  kind: StatementKind;
  hasMarkup: boolean;
  /** The globals that it uses, but for those that only compute. */
  surroundings: string[];
  /** A `let` or `var`, which no other file could assign to. */
  isMutable: boolean;
  /** A value that other statements can fill or change. */
  holdsState: boolean;
  runsOnLoad: boolean;
  /** What it uses may run then too. Wrapping a component does not render it, nor does decorating a class call its methods. */
  runsItsUses: boolean;
  /** For a statement that declares nothing: the name whose member it sets or calls, as in `table.set(…)`. */
  subject: string | null;
  isDirective: boolean;
}

function holdsState(node: Node): boolean {
  const isFixed = (value: Node | null): boolean =>
    !!value &&
    (asFunction(value) !== undefined ||
      /^(?:(?:Template)?Literal|(?:Binary|Unary)Expression)$/.test(unwrap(value).type));
  if (node.type !== 'VariableDeclaration') return node.type === 'ClassDeclaration';
  return node.kind !== 'const' || !node.declarations.every(({ init }) => isFixed(init));
}

/** Whether a file may write to a table: it sets a member, calls one that changes it, or hands the table to a call. */
function isChangedIn(text: string, name: string): boolean {
  const word = `(?<![\\w$.])${name.replaceAll('$', '\\$')}`;
  const writes = `${word}(?:\\.\\w+|\\[[^\\]]*\\])+\\s*(?:[-+|?]{0,2}=[^=]|\\+\\+)|${word}[\\w.]*\\.(?:push|unshift|splice|sort|set|add|delete)\\(`;
  return new RegExp(`${writes}|^[\\w.]+\\(.*${word}\\b|assign\\(\\s*${word}\\b`, 'm').test(text);
}

/** Whether some code does more with a value than call it, render it or name its type. */
function mayBeFilledIn(text: string, name: string): boolean {
  return new RegExp(`(?<![\\w$.]|typeof |</?)${name.replaceAll('$', '\\$')}(?![\\w$(])`).test(text);
}

function summaryOf(syntax: Syntax, text: string, statement: TopLevelStatement): StatementSummary {
  const { node, names, uses, start, end } = statement;
  const kind = kindOfStatement(syntax, statement);
  const runs = runsOnLoad(syntax, node);
  const opening = names.length === 0 ? text.slice(start, Math.min(end, start + 200)) : '';
  return {
    start,
    end,
    names,
    uses: [...uses],
    kind,
    hasMarkup: hasMarkup(syntax, node),
    surroundings: DESCRIBING.includes(kind) || kind === 'helper' ? [] : surroundingsOf(syntax, node),
    isMutable: node.type === 'VariableDeclaration' && node.kind !== 'const',
    holdsState:
      kind !== 'error' &&
      holdsState(node) &&
      (!DESCRIBING.includes(kind) || names.some((name) => isChangedIn(text, name))),
    runsOnLoad: runs,
    runsItsUses:
      runs &&
      kind !== 'component' &&
      (node.type !== 'ClassDeclaration' ||
        node.body.body.some((member) => member.type === 'StaticBlock' || ('static' in member && member.static))),
    subject: /^(?:Object\.\w+\(\s*(?=[\w$]+\s*[,)])|(?=[\w$]+\s*[.[]))([\w$]+)/.exec(opening)?.[1] ?? null,
    isDirective: 'directive' in node && typeof node.directive === 'string',
  };
}

const statementsFact: Fact<StatementSummary[]> = {
  id: 'top-level-statements',
  compute(source) {
    const syntax = source.syntax();
    return syntax ? topLevelStatements(syntax).map((each) => summaryOf(syntax, source.text, each)) : [];
  },
};

export function statementsOf(project: Project, file: string): readonly StatementSummary[] {
  return (isScript(file) && !isComponentFile(file) ? project.fact(statementsFact, file) : undefined) ?? [];
}

export function textOfStatements(project: Project, file: string, statements: readonly Span[]): string {
  const text = project.text(file);
  return statements.map(({ start, end }) => text?.slice(start, end)).join('\n');
}

/** Whether loading a file does more than declare names and set members of its own. */
export function hasLoadEffects(project: Project, file: string): boolean {
  const statements = statementsOf(project, file);
  const isOwn = (name: string | null): boolean =>
    name === 'module' || name === 'exports' || statements.some(({ names }) => names.includes(name ?? ''));
  return (
    project
      .writtenImports(file)
      .some(
        ({ kind, clause, specifier }) => kind === 'import' && clause === '' && !/\.(?:s?css|less)$/.test(specifier),
      ) || statements.some(({ names, runsOnLoad: runs, subject }) => runs && names.length === 0 && !isOwn(subject))
  );
}

/** Some exports of a file, with all of the file that they rest on and the statements that fill them. */
export interface Excerpt {
  statements: StatementSummary[];
  /** Every top-level name and import that the statements bind or mention. */
  locals: ReadonlySet<string>;
  /** The names that they use and that stay behind. */
  borrowed: string[];
}

function closureOf(
  all: readonly StatementSummary[],
  start: Iterable<string>,
  withFillers: boolean,
  staying: readonly string[] = [],
): Excerpt {
  const locals = new Set(start);
  const chosen = new Set<StatementSummary>();
  for (const local of locals) {
    const own = staying.includes(local) ? [] : all.filter(({ names }) => names.includes(local));
    const fillers = withFillers && own.length > 0 ? all.filter(({ subject }) => subject === local) : [];
    for (const statement of [...own, ...fillers]) {
      chosen.add(statement);
      for (const name of [...statement.names, ...statement.uses]) locals.add(name);
    }
  }
  return {
    statements: all.filter((each) => chosen.has(each)),
    locals,
    borrowed: staying.filter((name) => locals.has(name)),
  };
}

/** Undefined unless the file declares every one of the names itself. Code that `rises` to a higher layer leaves behind the other exports, and all that those use. */
export function excerptOf(
  project: Project,
  file: string,
  exported: readonly string[],
  rises = false,
): Excerpt | undefined {
  const all = statementsOf(project, file);
  const locals = exported.flatMap((name) => {
    const entry = project.exports(file).find((each) => each.name === name && !each.from);
    const local = entry?.local ?? name;
    return entry && all.some(({ names }) => names.includes(local)) ? [local] : [];
  });
  if (locals.length === 0 || locals.length < exported.length) return undefined;
  const others = (rises ? project.exports(file) : []).flatMap(({ name, local = name, from }) => (from ? [] : [local]));
  const kept = closureOf(all, others, true, locals).statements.flatMap(({ names }) => names);
  return closureOf(all, locals, true, kept);
}

function valuesOffered(project: Project, file: string, { statements }: Excerpt): string[] {
  const values = statements.flatMap(({ kind, names }) => (kind === 'type' ? [] : names));
  return project.exports(file).flatMap(({ name, local = name }) => (values.includes(local) ? [name] : []));
}

export function liftedOf(project: Project, file: string, excerpt: Excerpt): Lifted {
  const { borrowed } = excerpt;
  const loadsMore = borrowed.length > 0 || importsOfExcerpt(project, file, excerpt).some(({ typeOnly }) => !typeOnly);
  return { values: valuesOffered(project, file, excerpt), borrowed, loadsMore };
}

/** Whether other files can take a value from an excerpt, and not only types. */
export function offersValues(project: Project, file: string, excerpt: Excerpt): boolean {
  return valuesOffered(project, file, excerpt).length > 0;
}

/** Why an excerpt would not do the same in a file of its own, if there is a reason. */
export function obstacleToLifting(project: Project, file: string, excerpt: Excerpt): string | undefined {
  const { statements } = excerpt;
  if (usesRequire(project, file) || /^\s*(?:module\.exports|export\s*=)/m.test(project.text(file) ?? ''))
    return `${file} is a CommonJS module`;
  const read = valuesOffered(project, file, excerpt).find((name) => isReadByConvention(project, file, name));
  if (read !== undefined) return `a framework may read ${read} from ${file}`;
  if (hasVariants(project, file)) return `${file} has variants, which declare the same names`;
  if (statements.some(({ start, end }) => readsByOwnPlace(project.text(file)?.slice(start, end) ?? '')))
    return `they find other files from the place of ${file}`;
  const all = statementsOf(project, file);
  const variable = excerpt.borrowed.find((name) => all.some((each) => each.isMutable && each.names.includes(name)));
  if (variable !== undefined) return `${variable} is a variable that the rest of ${file} uses`;
  const isDefault = ({ start }: Span): boolean =>
    /^export\s+default\b/.test(project.text(file)?.slice(start, start + 40) ?? '');
  const needed = all.filter((each) => each.names.some((name) => excerpt.locals.has(name)));
  if (needed.some(isDefault)) return `they need the default export of ${file}`;
  const staying = all.filter((each) => !statements.includes(each));
  const text = textOfStatements(project, file, staying);
  const reachedOnLoad = closureOf(
    all,
    staying.flatMap((each) => (each.runsItsUses ? each.uses : [])),
    false,
  ).locals;
  for (const { names, isMutable, holdsState: isState } of statements) {
    const shared = names.find((name) => staying.some(({ uses }) => uses.includes(name)));
    if (isMutable && shared !== undefined) return `${shared} is a variable that the rest of ${file} uses`;
    const filled = names.find((name) => isState && reachedOnLoad.has(name) && mayBeFilledIn(text, name));
    if (filled !== undefined) return `the rest of ${file} may fill ${filled} while it loads`;
  }
  const test = testInTheWay(project, file, liftedOf(project, file, excerpt));
  return test && `${test} mocks ${file}, and the mock would no longer stand in for them`;
}

/** The imports that an excerpt needs, each narrowed to the names that it mentions. */
export function importsOfExcerpt(project: Project, file: string, { statements, locals }: Excerpt): Import[] {
  return project.writtenImports(file).flatMap((imported) => {
    if (statements.some(({ start, end }) => start <= imported.start && imported.end <= end)) return [imported];
    const names = imported.kind === 'import' ? importedNames(imported).filter(({ local }) => locals.has(local)) : [];
    if (names.length === 0) return [];
    if (names.some((name) => name.imported === '*')) return [imported];
    const typeOnly = names.every((name) => name.typeOnly) || statements.every(({ kind }) => kind === 'type');
    const entries = names.map((name) => `${name.typeOnly ? 'type ' : ''}${name.imported} as ${name.local}`);
    return [{ ...imported, typeOnly, clause: `{ ${entries.join(', ')} }` }];
  });
}

/** Such as `export { a, b }`, which uses no name but only offers it. */
export function isExportList(project: Project, file: string, { start }: Span): boolean {
  return /^export\s*(?:type\s*)?\{/.test(project.text(file)?.slice(start, start + 20) ?? '');
}

export function isServerAction(project: Project, file: string): boolean {
  const directives = statementsOf(project, file).filter(({ isDirective }) => isDirective);
  return textOfStatements(project, file, directives).includes('use server');
}
