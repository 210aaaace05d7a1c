import {
  breaksNaming,
  MOVES_CANNOT_BREAK,
  nameForLayer,
  obstacleToAdvising,
  withCompanions,
} from '../../packages/analysis/index.js';
import { below, childPath, defineRule, folderOf, nameOf } from '../../packages/engine/index.js';
import { moveEdits } from '../../packages/languages/index.js';

export const rule = defineRule({
  id: 'file-naming',
  description: "A file name against its layer's `naming`.",
  why: 'One style of file name lets a reader guess a path, and avoids names that differ only in letter case.',
  onByDefault: true,
  files: 'code',
  hasWork: ({ layers }) => layers.some(({ naming }) => naming),
  checkFile({ project }, file) {
    const layer = project.layout.layerOf(file);
    if (!layer?.naming || !breaksNaming(layer, nameOf(file))) return [];
    const corrected = childPath(folderOf(file), nameForLayer(layer, nameOf(file)));
    return [
      {
        key: nameOf(file),
        message: `${nameOf(file)} is not ${layer.naming.join(' or ')}, as file names in ${layer.name} must be`,
        origin: below(layer.origin, 'naming'),
        *remedies() {
          if (project.view.kind(corrected)) return;
          const moves = withCompanions(project, new Map([[file, corrected]]));
          const description = `Name it ${corrected}.`;
          const obstacle = project.isUnwritten(file) ? undefined : obstacleToAdvising(project, moves);
          if (obstacle !== undefined)
            yield { description: `${description} More than its imports must follow: ${obstacle}.` };
          else if (![...moves.values()].some((path) => project.view.kind(path)))
            yield { description, edits: moveEdits(project, moves), cannotBreak: MOVES_CANNOT_BREAK };
        },
        fallback: `Give it a ${layer.naming[0]} name, such as ${nameOf(corrected)}, that no other file has.`,
      },
    ];
  },
});
