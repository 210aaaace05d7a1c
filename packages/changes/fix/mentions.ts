import { nameOf, remember, type Project } from '../../engine/index.js';
import type { PendingEdits } from './pending-edits.js';

/** A place that still names a moved file's old path, such as a page, a script or a workflow. */
export interface Mention {
  file: string;
  line: number;
  path: string;
}

const MEDIA = /\.(?:png|jpe?g|gif|webp|ico|pdf|zip|gz|woff2?|ttf|mp[34]|wasm)$|(?:^|\/)CHANGELOG/i;

function mentionsIn(project: Project, file: string, byName: ReadonlyMap<string, string[]>): Mention[] {
  const text = MEDIA.test(file) ? '' : (project.text(file) ?? '');
  return [...text.matchAll(/(?<![^\s"'`()[\]<>,:;=#])[^\s"'`()[\]<>,:;=#]+/g)].flatMap(({ 0: word, index }) => {
    const written = word.replace(/\.$/, '');
    const path = byName.get(nameOf(written))?.find((each) => written === each || written.endsWith(`/${each}`));
    return path === undefined ? [] : [{ file, line: project.lines(file).positionAt(index).line, path }];
  });
}

/** No import, so nothing that a move can safely rewrite, but the user should know. */
export function oldPathMentions({ project, moves }: PendingEdits): Mention[] {
  const byName = new Map<string, string[]>();
  for (const path of moves.keys()) if (path.includes('/')) remember(byName, nameOf(path), () => []).push(path);
  return byName.size === 0 ? [] : project.files().flatMap((file) => mentionsIn(project, file, byName));
}
