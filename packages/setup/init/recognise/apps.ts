import { folderOf, groupBy, isRecord, isWithin, nameOf, shortList, unique } from '../../../engine/index.js';
import type { ForbidSetting } from '../config-fragment.js';
import { coverOf, excluding } from '../file-selection.js';
import { below, compact, patternFor } from '../patterns.js';
import { SHARED, type Boundary } from './boundary.js';
import { sideOf, type Part, type Program } from './parts.js';

/** The share of a part's imports that may lead into an app without showing that it rests on it. */
const STRAY_IMPORTS = 0.005;

export function isApp({ project, sources }: Program, { folder, files }: Part): boolean {
  const { main, exports, module, scripts } = project.resolver.manifests.at(folder)?.json ?? {};
  const canStart = isRecord(scripts) && ('start' in scripts || 'dev' in scripts);
  if (folder === '')
    return canStart && files.filter((file) => file.startsWith('src/')).length >= Math.min(20, sources.length * 0.15);
  if (/(?:^|\/)(?:apps|services)$/.test(folderOf(folder))) return true;
  const isLibrary = (main ?? exports ?? module) !== undefined && folder.includes('/');
  return !isLibrary && (canStart || (sideOf(project, folder) !== undefined && !folder.startsWith('libs/')));
}

/** Apps, and the sides of one program, do not import each other, and what they share imports none of them. */
export function appsApart(program: Program): Boundary[] {
  const { project, parts, links, partOf } = program;
  const outgoing = groupBy(links, ({ from }) => partOf(folderOf(from)));
  const between = (a: Part, b: Part): typeof links =>
    (outgoing.get(a.folder) ?? []).filter(({ to }) => partOf(folderOf(to)) === b.folder);
  const uses = (a: Part, b: Part): boolean =>
    between(a, b).filter(({ typeOnly }) => !typeOnly).length > (outgoing.get(a.folder)?.length ?? 0) * STRAY_IMPORTS;
  const isSide = ({ folder }: Part): boolean =>
    folder !== '' && !project.resolver.manifests.at(folder) && sideOf(project, folder) !== undefined;
  // What other packages rest on is a library, whatever its name, and what holds the sides of a program is no app beside them.
  const holdsSides = (part: Part): boolean =>
    parts.some((other) => isSide(other) && partOf(folderOf(other.folder)) === part.folder);
  const apps = parts.filter(
    (part) =>
      isApp(program, part) &&
      !holdsSides(part) &&
      (isSide(part) || !parts.some((other) => other !== part && uses(other, part))),
  );
  const patternsOf = (some: readonly Part[]): string[] => {
    const inner = parts.filter(
      (other) => !some.includes(other) && some.some(({ folder }) => folder !== '' && isWithin(folder, other.folder)),
    );
    const rootFiles = some
      .flatMap(({ folder, files }) => (folder === '' ? files : []))
      .filter((file) => file.includes('/'));
    const foreign = parts.flatMap(({ folder, files }) => (folder === '' ? [] : files));
    const foldersOf = (each: readonly Part[]): string[] =>
      compact(each.flatMap(({ folder }) => (folder === '' ? [] : patternFor(folder))));
    return [...coverOf(rootFiles, foreign), ...foldersOf(some), ...excluding(foldersOf(inner))];
  };
  const entryFor = (from: string[], closed: readonly Part[], allowTypes: boolean, why: string): ForbidSetting[] =>
    closed.length === 0 || from.length === 0
      ? []
      : [
          {
            from: [...from, '!tests'],
            to: closed === apps && fillsFolder && parent ? [patternFor(parent)] : patternsOf(closed),
            ...(allowTypes ? { allowTypes } : {}),
            why,
          },
        ];
  const closedTo = (part: Part): Part[] => apps.filter((app) => app !== part && !uses(part, app));
  const takesTypes = (part: Part): boolean =>
    closedTo(part).some((app) => between(part, app).some(({ typeOnly }) => typeOnly));
  const [parent] = unique(apps.map(({ folder }) => folderOf(folder)));
  const fillsFolder =
    apps.length > 1 &&
    !!parent &&
    parts.every((part) => apps.includes(part) === (folderOf(part.folder) === parent)) &&
    !apps.some((app) => isSide(app) || takesTypes(app));
  const apart = fillsFolder
    ? [
        {
          from: [below(parent, '<app>'), '!tests'],
          to: [below(parent, '*/**'), `!${below(parent, '<app>')}`],
          why: 'Apps stay apart.',
        },
      ]
    : apps.flatMap((app) => entryFor(patternsOf([app]), closedTo(app), takesTypes(app), 'Apps stay apart.'));
  const served = parts.filter(
    (part) =>
      !apps.includes(part) &&
      parts.some((other) => other !== part && uses(other, part)) &&
      closedTo(part).length === apps.length &&
      !takesTypes(part),
  );
  const sharedFolders = served
    .filter((part) => part.folder === '' || holdsSides(part))
    .flatMap(({ files }) =>
      files.flatMap((file) => {
        const beside = apps.map(({ folder }) => folderOf(folder)).find((folder) => isWithin(folder, file));
        const [name = '', ...rest] =
          beside === undefined ? [] : file.slice(beside === '' ? 0 : beside.length + 1).split('/');
        return rest.length > 0 && SHARED.test(name) ? patternFor(file.slice(0, -rest.join('/').length - 1)) : [];
      }),
    );
  const libraries = served.filter((part) => part.folder !== '' && !holdsSides(part));
  const others = parts.flatMap((part) =>
    apps.includes(part) ||
    holdsSides(part) ||
    part.folder === '' ||
    closedTo(part).length < apps.length ||
    takesTypes(part)
      ? part.files
      : [],
  );
  const topOf = ({ folder }: Part): string => folder.split('/')[0] ?? '';
  const isAllShared = (part: Part): boolean => !others.some((file) => isWithin(topOf(part), file));
  const lower = [
    ...compact(libraries.map((part) => patternFor(isAllShared(part) ? topOf(part) : part.folder))),
    ...compact(sharedFolders),
    ...patternsOf(served.filter((part) => part.folder === '' && !holdsSides(part) && isApp(program, part))),
  ];
  const forbid = [...apart, ...entryFor(lower, apps, false, 'Shared code knows no app.')];
  const names = shortList(
    apps.map(({ folder }) => nameOf(folder) || 'the root package'),
    6,
  );
  const reason = `These run by themselves, and no other code rests on them: ${names}.`;
  return forbid.length === 0 ? [] : [{ reason, settings: { forbid }, isEvident: true, folders: [] }];
}
