import { addImport, contains, importStatement, isDevelopmentCode, mayImport } from '../../packages/analysis/index.js';
import {
  folderOf,
  normalizePattern,
  relativePath,
  replace,
  type Export,
  type Project,
  type Remedy,
} from '../../packages/engine/index.js';
import { dottedName, isScript, scopesOf } from '../../packages/languages/index.js';
import type { ConsoleUse } from './console-uses.js';

const LOGGER_FILE = /(?:^|[/.-])(?:logger|logging)(?:\/|(?:\.\w+)+$)|(?:^|\/)log(?:\/index)?\.\w+$|Logger\.\w+$/;
const LOGGER_HOME = /(?:^|\/)(?:telemetry|observability)(?:\/index)?\.\w+$/;
const LIBRARIES = ['pino', 'winston', 'bunyan', 'log4js', 'loglevel', 'consola', 'tslog', 'electron-log'];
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
    .filter((file) => isScript(file) && (LOGGER_FILE.test(file) || LOGGER_HOME.test(file)))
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

/** The logger's method for a console method. One written by hand may lack the usual levels. */
function levelFor(method: string, loggerText = ''): string | undefined {
  const choices = LEVELS.get(method) ?? [];
  const isWrittenByHand = /\bconsole\b/.test(loggerText);
  return choices.find((level) => !isWrittenByHand || new RegExp(`(?<!console\\.)\\b${level}\\b`).test(loggerText));
}

function* remediesFrom(project: Project, file: string, use: ConsoleUse, target: string): Iterable<Remedy> {
  const values = project.exports(target).filter(({ typeOnly, name }) => !typeOnly && name !== '*');
  const isNamed = (pattern: RegExp) => (each: Export) =>
    pattern.test(each.name === 'default' ? (each.local ?? 'logger') : each.name);
  const objects = values.filter(({ kind }) => kind === 'variable' || kind === 'forwarded');
  const instance = objects.find(isNamed(/^(?:log|logger)$/)) ?? objects.find(isNamed(/^(?:app|root|base)?logger$/i));
  const chosen =
    instance ??
    values.find(isNamed(/^(?:create|get|make|use)\w*log/i)) ??
    values.find(isNamed(/^log|logger$/i)) ??
    objects[0];
  if (!chosen || (!instance && !/log/i.test(chosen.local ?? chosen.name) && LOGGER_HOME.test(target))) return;
  const local = chosen.name === 'default' ? (chosen.local ?? 'logger') : chosen.name;
  const statement = importStatement(project, file, { target, name: chosen.name, local });
  const level = instance && levelFor(use.method, project.text(target));
  const syntax = project.syntax(file);
  const isTaken = syntax?.nodes('Identifier').some((node) => node.name === local && scopesOf(syntax).variableOf(node));
  if (level === undefined || isTaken) {
    const trial = { imports: [{ file, to: { path: target } }] };
    yield { description: `Log through ${local} of ${target}: ${statement}`, trial };
  } else {
    const edits = [addImport(project, file, statement), replace(file, use, `${local}.${level}`)];
    yield { description: `Use ${local}.${level} of ${target}: ${statement}`, edits };
  }
}

/** Looks for the project's logger, which takes a walk of the tree unless the file or the config names one. */
export function* loggerRemedies(
  project: Project,
  file: string,
  use: ConsoleUse,
  configured?: string,
): Iterable<Remedy> {
  const near = loggerInScope(project, file, use);
  if (near !== undefined) {
    const origin = project.imports(file).find(({ clause }) => /\blogger\b/.test(clause))?.target;
    const level = levelFor(use.method, origin && project.text(origin));
    const edits = level === undefined ? [] : [replace(file, use, `${near}.${level}`)];
    yield { description: `Use ${near}${level ? `.${level}` : ''}, which this code already has.`, edits };
    return;
  }
  const distance = (path: string): number => relativePath(folderOf(file), path).split('/').length;
  const { manifests } = project.resolver;
  const known = configured === undefined ? project.memo(loggerFiles) : [normalizePattern(configured)];
  const nearestFirst = [...known].sort((a, b) => distance(a) - distance(b));
  for (const target of nearestFirst.filter((each) => mayImport(project, file, each))) {
    const [remedy] = remediesFrom(project, file, use, target);
    if (remedy) return yield remedy;
  }
  const home = manifests.nearest(folderOf(file));
  const barred = nearestFirst.find((path) => LOGGER_FILE.test(path) && manifests.nearest(folderOf(path)) === home);
  const library = LIBRARIES.find((name) => home?.dependencies.has(name));
  if (barred) yield { description: `Take the logger of ${barred} as an argument, or leave the logging to the caller.` };
  else if (library) yield { description: `Log through ${library}, which this package depends on.` };
}
