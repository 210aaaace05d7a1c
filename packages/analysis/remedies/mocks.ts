import type { Import, Project } from '../../engine/index.js';
import { isDeclaration, mentionsOf, moduleMentions } from '../../languages/index.js';
import { isDevelopmentCode } from '../code/file-roles.js';
import { scriptsAround, seesAll } from './nearby.js';

const MOST_FOLLOWED = 300;

/** A set-up file's mock holds for every test, so only a test's own imports can clear it. */
export function mayLoad(project: Project, test: string, files: readonly string[]): boolean {
  if (!/[._-](?:test|spec)\.\w+$/.test(test)) return true;
  const loaded = new Set([test]);
  for (const each of loaded) {
    if (files.includes(each) || loaded.size > MOST_FOLLOWED) return true;
    for (const { target, typeOnly } of project.imports(each)) if (target !== undefined && !typeOnly) loaded.add(target);
  }
  return false;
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
    (each) => files.includes(each.target ?? '') && isMock(each) && counts(each) && mayLoad(project, each.file, [user]),
  );
}
