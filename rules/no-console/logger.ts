import {
  addImport,
  contains,
  importStatement,
  isDevelopmentCode,
  mayImport,
  originOfLocal,
  stepsTo,
} from '../../packages/analysis/index.js';
import {
  escapeRegExp,
  folderOf,
  normalizePattern,
  originOf,
  replace,
  type Export,
  type Project,
  type Remedy,
} from '../../packages/engine/index.js';
import { dottedName, isScript, scopesOf } from '../../packages/languages/index.js';
import type { ConsoleUse } from './console-uses.js';
import { arityOf, LIBRARIES, usageOf } from './logger-shape.js';

const LOGGER_FILE = /(?:^|[/.-])(?:logger|logging)(?:\/|(?:\.\w+)+$)|(?:^|\/)log(?:\/index)?\.\w+$|Logger\.\w+$/;
const TELEMETRY_FILE = /(?:^|\/)(?:telemetry|observability)(?:\/index)?\.\w+$/;
const LEVELS = new Map([
  ['log', ['info', 'log']],
  ['info', ['info', 'log']],
  ['debug', ['debug', 'info', 'log']],
  ['trace', ['trace', 'debug']],
  ['warn', ['warn', 'warning']],
  ['error', ['error']],
]);

export function isLoggerFile(file: string, configured: string | undefined): boolean {
  return LOGGER_FILE.test(file) || (configured !== undefined && normalizePattern(configured) === file);
}

function loggerFiles(project: Project): string[] {
  return project
    .files()
    .filter((file) => isScript(file) && (LOGGER_FILE.test(file) || TELEMETRY_FILE.test(file)))
    .filter((file) => !isDevelopmentCode(project, file));
}

/** A logger that the code around a use already has. */
function loggerInScope(project: Project, file: string, use: ConsoleUse): string | undefined {
  const syntax = project.syntax(file);
  const call = syntax?.nodes('CallExpression').findLast((node) => contains(node, use));
  if (!syntax || !call) return undefined;
  const variable = scopesOf(syntax).lookUp('logger', call);
  if (variable && !contains(variable.identifier.parent ?? call, use)) return 'logger';
  const owner = syntax.closest(call, ({ type }) => type === 'ClassBody');
  const members = owner ? syntax.nodes('MemberExpression').filter((node) => contains(owner, node)) : [];
  return members.map(dottedName).find((name) => name === 'this.logger');
}

/** How many arguments a use passes. One that is handed on may get any number. */
function argumentCount(project: Project, file: string, use: ConsoleUse): number {
  const call = project
    .syntax(file)
    ?.nodes('CallExpression')
    .find(({ callee }) => callee.start === use.start && callee.end === use.end);
  return !call || call.arguments.some(({ type }) => type === 'SpreadElement') ? Infinity : call.arguments.length;
}

/** The first of the usual methods for a console method that the logger is known to have. */
function levelFor(
  method: string,
  arityAt: (level: string) => number | undefined,
): { level: string; arity: number } | undefined {
  return (LEVELS.get(method) ?? []).flatMap((level) => {
    const arity = arityAt(level);
    return arity === undefined ? [] : [{ level, arity }];
  })[0];
}

const OTHER_ARGUMENTS = 'It does not take its arguments as console does, so pass them as its other callers do.';

function* remediesFrom(project: Project, file: string, use: ConsoleUse, target: string): Iterable<Remedy> {
  const values = project.exports(target).filter(({ typeOnly, name }) => !typeOnly && name !== '*');
  const localOf = ({ name, local }: Export): string => (name === 'default' ? (local ?? 'logger') : name);
  const statementOf = (entry: Export): string =>
    importStatement(project, file, { target, name: entry.name, local: localOf(entry) });
  const trial = { imports: [{ file, to: { path: target } }] };
  const syntax = project.syntax(file);
  for (const entry of values) {
    if (
      entry.kind === 'function' ||
      entry.kind === 'class' ||
      !/^(?:log|(?:app|root|base)?logger)$/i.test(localOf(entry))
    )
      continue;
    const origin = originOf(project, target, entry.name);
    const found = levelFor(
      use.method,
      (level) =>
        arityOf(project, target, entry, level) ??
        (origin?.declaration && arityOf(project, origin.file, origin.declaration, level)),
    );
    if (!found) continue;
    const [local, statement] = [localOf(entry), statementOf(entry)];
    const description = `Use ${local}.${found.level} of ${target}: ${statement}`;
    const isTaken = syntax
      ?.nodes('Identifier')
      .some((node) => node.name === local && scopesOf(syntax).variableOf(node));
    if (argumentCount(project, file, use) > found.arity)
      return yield { description: `${description} ${OTHER_ARGUMENTS}`, trial };
    return yield isTaken
      ? { description, trial }
      : { description, edits: [addImport(project, file, statement), replace(file, use, `${local}.${found.level}`)] };
  }
  for (const entry of values) {
    const usage = usageOf(project, target, entry);
    if (usage)
      return yield { description: `Log as ${usage.file} does, with \`${usage.line}\`: ${statementOf(entry)}`, trial };
  }
}

function remedyInScope(project: Project, file: string, use: ConsoleUse, logger: string): Remedy | undefined {
  const text = project.text(file) ?? '';
  const isCalled = (level: string): boolean =>
    new RegExp(`(?<![\\w$.])${escapeRegExp(logger)}\\.${level}\\(`).test(text);
  const origin = originOfLocal(project, file, logger);
  const known = (level: string): number | undefined =>
    origin?.declaration && arityOf(project, origin.file, origin.declaration, level);
  const found = levelFor(use.method, (level) => known(level) ?? (isCalled(level) ? 1 : undefined));
  if (!found)
    return isCalled('\\w+')
      ? { description: `Use ${logger}, which this code already has, at the level that fits.` }
      : undefined;
  const description = `Use ${logger}.${found.level}, which this code already has.`;
  return argumentCount(project, file, use) > found.arity
    ? { description: `${description} ${OTHER_ARGUMENTS}` }
    : { description, edits: [replace(file, use, `${logger}.${found.level}`)] };
}

/** A logger that needs Node cannot serve code that runs in a browser. */
function runsThere(project: Project, file: string, logger: string): boolean {
  const isClient = /^\s*['"]use client['"]/m.test(project.text(file) ?? '') || /\.(?:[jt]sx|vue|svelte)$/.test(file);
  return (
    !isClient ||
    !project
      .imports(logger)
      .some(
        ({ resolution, specifier }) =>
          resolution.to === 'builtin' || /^(?:winston|bunyan|log4js|server-only)/.test(specifier),
      )
  );
}

/** Looks for the project's logger, which takes a walk of the tree unless the file or the config names one. */
export function* loggerRemedies(
  project: Project,
  file: string,
  use: ConsoleUse,
  configured?: string,
): Iterable<Remedy> {
  const near = loggerInScope(project, file, use);
  const inScope = near === undefined ? undefined : remedyInScope(project, file, use, near);
  if (inScope) return yield inScope;
  const { manifests } = project.resolver;
  const known = configured === undefined ? project.memo(loggerFiles) : [normalizePattern(configured)];
  const nearestFirst = known.toSorted((a, b) => stepsTo(file, a) - stepsTo(file, b));
  for (const target of nearestFirst) {
    if (!mayImport(project, file, target) || !runsThere(project, file, target)) continue;
    const [remedy] = remediesFrom(project, file, use, target);
    if (remedy) return yield remedy;
  }
  const manifest = manifests.nearest(folderOf(file));
  const barred = nearestFirst.find(
    (path) =>
      !mayImport(project, file, path) &&
      manifests.nearest(folderOf(path)) === manifest &&
      [...remediesFrom(project, file, use, path)].length > 0,
  );
  const library = LIBRARIES.find((name) => manifest?.dependencies.has(name));
  if (barred)
    yield {
      description: `This file may not import the logger of ${barred}. Take it as an argument from a caller that may, or return or throw what happened and let that caller log it.`,
    };
  else if (library) yield { description: `Log through ${library}, which this package depends on.` };
}
