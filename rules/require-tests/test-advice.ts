import { importStatement, isTestCode } from '../../packages/analysis/index.js';
import {
  childPath,
  extensionOf,
  folderOf,
  groupBy,
  joinPath,
  nameOf,
  relativePath,
  stemOf,
  type Project,
} from '../../packages/engine/index.js';
import { isComponentFile } from '../../packages/languages/index.js';

/** Where a project keeps the test of a file: at a path relative to it, or in one folder. */
interface Habit {
  suffix: string;
  place: { relative: string } | { folder: string; mirrors: string | undefined };
}

function habitOf(project: Project, test: string): Habit | undefined {
  const suffix = /\.(?:test|spec)(?=\.\w+$)/.exec(test)?.[0];
  const subject = project
    .imports(test)
    .find(({ target }) => target !== undefined && stemOf(target) === stemOf(test))?.target;
  if (suffix === undefined) return undefined;
  if (subject === undefined)
    return /^tests?\//.test(test) ? { suffix, place: { folder: folderOf(test), mirrors: undefined } } : undefined;
  const relative = relativePath(folderOf(subject), folderOf(test));
  if (!relative.startsWith('..')) return { suffix, place: { relative } };
  const [from, to] = [folderOf(subject).split('/'), folderOf(test).split('/')];
  const depth = to.length;
  while (from.length > 0 && from.at(-1) === to.at(-1)) for (const names of [from, to]) names.pop();
  return { suffix, place: { folder: to.join('/'), mirrors: to.length < depth ? from.join('/') : undefined } };
}

function usualHabit(project: Project): Habit {
  const habits = project.scripts().flatMap((file) => (isTestCode(project, file) && habitOf(project, file)) || []);
  const [commonest] = [...groupBy(habits, (habit) => JSON.stringify(habit)).values()].sort(
    (a, b) => b.length - a.length,
  );
  return commonest?.[0] ?? { suffix: '.test', place: { relative: '' } };
}

function testFolder({ place }: Habit, folder: string): string {
  if ('relative' in place) return joinPath(folder, place.relative);
  const inner = place.mirrors === undefined ? '..' : relativePath(place.mirrors, folder);
  return inner.startsWith('..') ? place.folder : joinPath(place.folder, inner);
}

/** Names the test file that the project's other tests suggest, and the import to start it with. */
export function testAdvice(project: Project, file: string): string {
  const habit = project.memo(usualHabit);
  const name = nameOf(file).slice(0, -extensionOf(file).length);
  const test = childPath(
    testFolder(habit, folderOf(file)),
    name + habit.suffix + (isComponentFile(file) ? '.ts' : extensionOf(file)),
  );
  if (!isTestCode(project, test))
    return `Write a test that imports it, in a file that matches ${project.config.tests.join(' or ')}.`;
  const values = project.exports(file).filter(({ typeOnly, kind }) => !typeOnly && kind !== 'forwarded');
  const main =
    values.find(({ kind }) => kind === 'class') ?? values.find(({ kind }) => kind === 'function') ?? values[0];
  const verb = project.has(test) ? 'Test it in' : 'Write';
  if (!main) return `${verb} ${test}, importing it.`;
  const local = main.name === 'default' ? (main.local ?? 'subject') : main.name;
  return `${verb} ${test}, starting from: ${importStatement(project, test, { target: file, name: main.name, local })}`;
}
