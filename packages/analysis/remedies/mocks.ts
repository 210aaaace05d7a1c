import { childPath, folderOf, stemOf, type Import, type Project } from '../../engine/index.js';
import { isDeclaration, mentionsOf, moduleMentions } from '../../languages/index.js';
import { isDevelopmentCode } from '../code/file-roles.js';
import type { Span } from '../code/trees.js';
import { scriptsAround, scriptsIn, seesAll } from './nearby.js';

const MOST_FOLLOWED = 300;

/** A set-up file's mock holds for every test, so only a test's own imports can clear it. */
function mayLoad(project: Project, test: string, file: string): boolean {
  if (!/[._-](?:test|spec)\.\w+$/.test(test)) return true;
  const loaded = new Set([test]);
  for (const each of loaded) {
    if (each === file || loaded.size > MOST_FOLLOWED) return true;
    for (const { target, typeOnly } of project.imports(each)) if (target !== undefined && !typeOnly) loaded.add(target);
  }
  return false;
}

/** The statement of a mock that the test runner derives from the file itself, and so can derive from another file too. */
export function automockAt(project: Project, { file, start, end, target = '' }: Import): Span | undefined {
  const text = project.text(file) ?? '';
  const line = text.lastIndexOf('\n', start) + 1;
  const close = /^\);?/.exec(text.slice(end, end + 2));
  const isWritten = scriptsIn(project, childPath(folderOf(target), '__mocks__')).some(
    (each) => stemOf(each) === stemOf(target),
  );
  return close && /^(?:jest|vi)\.mock\($/.test(text.slice(line, start)) && !isWritten
    ? { start: line, end: end + close[0].length }
    : undefined;
}

/** A mock of one of some files, in a test that may load `user`. It would start or stop standing in if `user` took another route. */
export function mockOf(
  project: Project,
  files: readonly string[],
  user: string,
  counts: (mock: Import) => boolean = () => true,
): Import | undefined {
  const isMock = ({ file }: Import): boolean => isDevelopmentCode(project, file) && !isDeclaration(file);
  const nearby = (): Import[] =>
    scriptsAround(project, user).flatMap((file) =>
      isDevelopmentCode(project, file) ? moduleMentions(project, file) : [],
    );
  const mentions = seesAll(project)
    ? files.flatMap((file) => mentionsOf(project, file))
    : files.length > 0
      ? nearby()
      : [];
  return mentions.find(
    (each) => files.includes(each.target ?? '') && isMock(each) && counts(each) && mayLoad(project, each.file, user),
  );
}
