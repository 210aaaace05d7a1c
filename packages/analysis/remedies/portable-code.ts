import { folderOf, importedNames, nameOf, stemOf, type Import, type Project } from '../../engine/index.js';
import { isIndex, isUsedOnlyAsType } from '../../languages/index.js';
import { wordsOf } from '../code/names.js';
import { contains } from '../code/trees.js';
import { isPlainCode, movableOf, type Movable } from './extractions.js';
import { holdsSettings, isGeneralPurpose } from './folder-purposes.js';
import { isInType, referencesIn } from './receivers.js';
import { DESCRIBING } from './statement-kinds.js';
import { wantedBy } from './wanted.js';

/** Code that does its layer's job, and would only take that job along if it moved down. */
export const JOB =
  /(?:^|[/._-])(?:services?|controllers?|use-?cases?|repos?|repositor(?:y|ies)|handlers?|quer(?:y|ies)|mutations?|api|models?|entit(?:y|ies)|mappers?|module|commands?|tasks?|jobs?|policies|presenters?|actions?)[/.]|(?:Service|Controller|UseCase|Repo|Repository|Page|Screen)\./;
export const PLAIN_PACKAGE =
  /^(?:node:)?(?:path|url|util|crypto|buffer|assert|events|lodash|ramda|remeda|immer|date-fns|dayjs|luxon|moment|ms|clsx|classnames|tailwind-merge|color|uuid|nanoid|semver|slugify|validator|tiny-invariant|zod|decimal\.js|big\.js|nanoevents|mitt|eventemitter\d|rxjs)\b/;
const PLAIN_NAME = /Utils?$|^(?:is|format|parse|escape)[A-Z]|^(?:[iI]njectable|singleton)$/;
const IO_PACKAGE =
  /^(?:node:)?(?:fs|net|tls|dns|https?|child_process|process|dotenv|convict|axios|got|ky|node-fetch|undici|ws|socket\.io|(?:io)?redis|pg|mysql2?|mongodb|mongoose|knex|typeorm|sequelize|@prisma|amqplib|nodemailer|aws-sdk|@aws-sdk|electron)\b/;
const ACTING_PACKAGE =
  /react|vue|svelte|angular|next|nest|express|fastify|koa|router|history|redux|zustand|query|toast|notif|alert|swal|sentry|analytics|i18n|log|debug|client|sdk|socket|cookie|storage|saver|clipboard|firebase|stripe/;
const IO_GLOBAL = /^(?:process|import|require|Deno|Bun|fetch|XMLHttpRequest|WebSocket|EventSource|indexedDB)$/;
const WEB_STORAGE = /^(?:local|session)Storage$/;

/** A package that some code names only in its types, schemas and errors. */
function isPassive(project: Project, { statements }: Movable, imported: Import): boolean {
  const locals = importedNames(imported).map(({ local }) => local);
  const working = statements.filter(({ kind }) => !DESCRIBING.includes(kind));
  const isCalled = (local: string): boolean =>
    working.some(({ uses }) => uses.includes(local)) &&
    referencesIn(project, imported.file, local).some(
      (use) => !isInType(use) && working.some((each) => contains(each, use)),
    );
  return locals.length > 0 && locals.every((local) => /(?:Error|Exception)$/.test(local) || !isCalled(local));
}

/** A screen is a place in the application, wherever its parts could live. */
export function isScreen({ file, names }: Movable): boolean {
  const titles = names ?? [isIndex(file) ? nameOf(folderOf(file)) : stemOf(file)];
  return (
    titles.some((title) => /^(?:page|screen|route|scene|layout|app)$/.test(wordsOf(title).at(-1) ?? '')) ||
    (!names &&
      !nameOf(file).startsWith('_') &&
      /(?:^|\/)(?:pages|screens|scenes|routes|views)\/[^/]+(?:\/index\.\w+)?$/.test(file))
  );
}

export function isIoPackage({ target, typeOnly, specifier }: Import): boolean {
  return target === undefined && !typeOnly && IO_PACKAGE.test(specifier);
}

/** Whether code reads the environment or does I/O itself. Helpers may be allowed the browser's storage. */
export function doesIo(project: Project, movable: Movable, mayStore = false): boolean {
  const { statements, imports } = movable;
  return (
    statements.some(({ surroundings }) =>
      surroundings.some((name) => IO_GLOBAL.test(name) || (!mayStore && WEB_STORAGE.test(name))),
    ) || imports.some((each) => isIoPackage(each) && !isPassive(project, movable, each))
  );
}

/** Whether an import brings nothing that acts: no working code of the project, and no package that does things. */
export function isInert(project: Project, user: Movable, imported: Import): boolean {
  const { target, typeOnly, specifier } = imported;
  if (typeOnly) return true;
  if (target === undefined) {
    const names = importedNames(imported);
    const areNamedPlain = names.length > 0 && names.every(({ local }) => PLAIN_NAME.test(local));
    // A function that awaits nothing can only compute with a package, unless that is known to act.
    const computes = isPlainCode(user) && !ACTING_PACKAGE.test(specifier);
    return computes || PLAIN_PACKAGE.test(specifier) || areNamedPlain || isPassive(project, user, imported);
  }
  const places = [project.layout.layerOf(target)?.name ?? '', nameOf(folderOf(target)), stemOf(target)];
  if (places.some((name) => isGeneralPurpose(name) || holdsSettings(name))) return true;
  const wanted = wantedBy(project, imported, target);
  const movable = movableOf(project, wanted);
  return (
    (!!movable && isPlainCode(movable) && !(movable.kinds.has('helper') && JOB.test(nameOf(wanted.file)))) ||
    isUsedOnlyAsType(project, imported)
  );
}

/** Whether code is of a kind that any layer may hold. A function that calls working code is more than a helper. */
export function isPortable(project: Project, movable: Movable): boolean {
  const { imports, kinds, names, file } = movable;
  if (kinds.has('other') || kinds.has('function')) return false;
  const offersHelper = (): boolean =>
    movable.statements.some(
      (each) =>
        each.kind === 'helper' && project.exports(file).some(({ name, local }) => each.names.includes(local ?? name)),
    );
  if (!names && offersHelper() && JOB.test(nameOf(file)) && !/util|helper/i.test(nameOf(file))) return false;
  if (kinds.has('component')) return !isScreen(movable);
  if (kinds.has('hook')) return true;
  if (kinds.has('utility')) return !doesIo(project, movable);
  if (kinds.has('constant') && imports.some((each) => isIoPackage(each) && !isUsedOnlyAsType(project, each)))
    return false;
  return (
    !kinds.has('helper') || (!doesIo(project, movable) && imports.every((each) => isInert(project, movable, each)))
  );
}
