import { caseTwinOf, excerptOf, obstacleToJoining, withCompanions, type Move } from '../../analysis/index.js';
import {
  childPath,
  extensionOf,
  folderOf,
  isOutside,
  isWithin,
  nameOf,
  projectPathOf,
  selectFiles,
  UserError,
  type Project,
} from '../../engine/index.js';

/** A move as a person wrote it. With `inPlace`, a bare name stays in the folder. */
export interface MoveRequest extends Move {
  inPlace?: boolean;
}

function destinationOf(project: Project, from: string, { to, inPlace, names }: MoveRequest, cwd: string): string {
  const isBare = !/[/\\]/.test(to);
  const isFile = project.view.kind(from) === 'file';
  const staysInFolder = isBare && (inPlace || (isFile && extensionOf(to) !== '' && project.view.kind(to) !== 'folder'));
  const path = staysInFolder ? childPath(folderOf(from), to) : projectPathOf(project, to, cwd);
  if (isOutside(path)) throw new UserError(`${to} is outside the project.`);
  if (!names && !staysInFolder && (/[/\\]$/.test(to) || project.view.kind(path) === 'folder'))
    return childPath(path, nameOf(from));
  if (!isFile || extensionOf(path) !== '' || extensionOf(from) === '') return path;
  if (staysInFolder) return path + extensionOf(from);
  throw new UserError(`${to} could be a file or a folder. Write ${to}${extensionOf(from)} or ${to}/.`);
}

export function fileMovesOf(moves: readonly Move[]): Map<string, string> {
  return new Map(moves.filter(({ names }) => !names).map(({ from, to }) => [from, to]));
}

export function withTheirCompanions(project: Project, moves: readonly Move[]): Move[] {
  const files = fileMovesOf(moves);
  const further = [...withCompanions(project, files)].filter(([from]) => !files.has(from));
  return [...moves, ...further.map(([from, to]) => ({ from, to }))];
}

/** One move for each file. Throws a `UserError` for a move that would overwrite or lose anything. */
export function readMoves(project: Project, requests: readonly MoveRequest[], cwd: string): Move[] {
  const asked = requests.flatMap((request): Move[] => {
    const files = selectFiles(project, [request.from], cwd);
    const from = projectPathOf(project, request.from, cwd);
    const kind = project.view.kind(from);
    if (kind === undefined || from === '')
      throw new UserError(`${request.from} is not one file or folder of the project.`);
    const to = destinationOf(project, from, request, cwd);
    if (to === from) throw new UserError(`${from} is already there.`);
    if (kind === 'file') return [{ from, to, names: request.names }];
    if (request.names) throw new UserError(`--names needs a file, and ${from} is a folder.`);
    if (isWithin(from, to)) throw new UserError(`${from} cannot move into itself.`);
    return files.map((file) => ({ from: file, to: to + file.slice(from.length) }));
  });
  const moves = withTheirCompanions(project, asked);
  const seen = new Set<string>();
  for (const { from, to, names } of moves) {
    const language = project.catalog.languages.of(from);
    if (language?.terms) throw new UserError(`fix does not rewrite ${language.name} files, so it cannot move ${from}.`);
    if (project.view.kind(to)) {
      if (!names || !project.has(to)) throw new UserError(`${to} already exists.`);
      const obstacle = excerptOf(project, from, names) && obstacleToJoining(project, from, names, to);
      if (obstacle !== undefined)
        throw new UserError(`${to} already exists, and cannot take these names: ${obstacle}.`);
    }
    const twin = caseTwinOf(project, to);
    if (twin?.toLowerCase() === to.toLowerCase() && !moves.some((each) => each.from === twin && !each.names))
      throw new UserError(`${twin} already exists, and macOS and Windows cannot tell it from ${to}.`);
    if (project.fileSet.excludes(to)) throw new UserError(`${to} is ignored, so nothing would check it any more.`);
    for (let folder = folderOf(to); folder !== ''; folder = folderOf(folder))
      if (project.view.kind(folder) === 'file') throw new UserError(`${to} cannot be created: ${folder} is a file.`);
    for (const path of [from, to])
      if (seen.size === seen.add(path).size) throw new UserError(`${path} is part of two moves.`);
  }
  return moves;
}
