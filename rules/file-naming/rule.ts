import { breaksNaming, MOVES_CANNOT_BREAK, nameForLayer } from '../../packages/analysis/index.js';
import { below, childPath, defineRule, folderOf, nameOf } from '../../packages/engine/index.js';
import { moveEdits } from '../../packages/languages/index.js';

export const rule = defineRule({
  id: 'file-naming',
  description: "A file name against its layer's `naming`.",
  why: 'One style of file name lets a reader guess a path, and avoids names that differ only in letter case.',
  onByDefault: true,
  files: 'code',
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
          const edits = moveEdits(project, new Map([[file, corrected]]));
          yield { description: `Name it ${corrected}.`, edits, cannotBreak: MOVES_CANNOT_BREAK };
        },
        fallback: `Give it a ${layer.naming[0]} name, such as ${nameOf(corrected)}, that no other file has.`,
      },
    ];
  },
});
