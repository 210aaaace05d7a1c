import { functionsNamed, importsInReach } from '../../packages/analysis/index.js';
import { escapeRegExp, importedNames, type Export, type Project } from '../../packages/engine/index.js';
import { packageNameOf } from '../../packages/languages/index.js';

export const LIBRARIES = ['pino', 'winston', 'bunyan', 'log4js', 'loglevel', 'consola', 'tslog', 'electron-log'];
const ANY_LEVEL = '(?:info|log|debug|warn|warning|error)';
const MOST_USERS_READ = 12;

/** The texts of the files that import an export, each with the name that it has there. */
function usersOf(project: Project, file: string, { name }: Export): { file: string; text: string; local: string }[] {
  return importsInReach(project, file)
    .flatMap((each) =>
      importedNames(each).flatMap(({ imported, local }) =>
        imported === name ? [{ file: each.file, local: escapeRegExp(local) }] : [],
      ),
    )
    .slice(0, MOST_USERS_READ)
    .map((user) => ({ ...user, text: project.text(user.file) ?? '' }));
}

function comesFromLibrary(project: Project, file: string): boolean {
  return project
    .imports(file)
    .some(({ specifier, typeOnly }) => !typeOnly && LIBRARIES.includes(packageNameOf(specifier) ?? ''));
}

/** How many arguments a method of a logger takes as `console` does. Undefined when nothing shows that it has the method. */
export function arityOf(project: Project, file: string, logger: Export, level: string): number | undefined {
  const own = functionsNamed(project, file, level).find(({ parent }) => parent?.type !== 'VariableDeclarator');
  if (own) {
    const required = own.params.filter((each) => each.type === 'Identifier' && !each.optional);
    if (required.length > 1) return 0;
    return own.params[0]?.type === 'RestElement' || own.params[1]?.type === 'RestElement'
      ? Infinity
      : Math.min(1, own.params.length);
  }
  const text = project.text(file) ?? '';
  const local = escapeRegExp(logger.local ?? logger.name);
  const isCalled = usersOf(project, file, logger).some((user) =>
    new RegExp(`\\b${user.local}\\.${level}\\(\\s*['"\`]`).test(user.text),
  );
  const isLibrarys =
    comesFromLibrary(project, file) &&
    level !== 'log' &&
    level !== 'warning' &&
    new RegExp(
      `\\b${local}\\b[^=\\n]*=\\s*(?:new )?(?:pino|Logger|consola|\\w*\\.?(?:createLogger|getLogger|createConsola))\\b`,
    ).test(text);
  // Libraries differ in what they do with a second argument, and some drop it.
  return isCalled || isLibrarys || new RegExp(`\\b${level}: console\\.`).test(text) ? 1 : undefined;
}

/** A line of the project that shows how an export gives a logger, or logs, with the file that it stands in. */
export function usageOf(project: Project, file: string, entry: Export): { line: string; file: string } | undefined {
  const [body] = functionsNamed(project, file, entry.local);
  const prints =
    /^log(?:[A-Z]\w*)?$/.test(entry.local ?? '') &&
    /\bconsole\b|\bstd(?:out|err)\b/.test(project.text(file)?.slice(body?.start ?? 0, body?.end ?? 0) ?? '');
  for (const user of usersOf(project, file, entry)) {
    const made = new RegExp(`([\\w$]+)(?:: \\w+)? = (?:new )?${user.local}\\([^\\n;]{0,80}`).exec(user.text);
    if (made && new RegExp(`\\b${escapeRegExp(made[1] ?? '')}\\.${ANY_LEVEL}\\(`).test(user.text))
      return { line: made[0], file: user.file };
    const call = new RegExp(
      `\\b${user.local}${prints ? `(?:\\.${ANY_LEVEL})?` : `(?:\\(\\))?\\.${ANY_LEVEL}`}\\([^\\n;]{0,80}`,
    ).exec(user.text);
    if (call) return { line: call[0], file: user.file };
  }
  return undefined;
}
