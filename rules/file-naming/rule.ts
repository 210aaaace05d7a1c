import { below, childPath, defineRule, folderOf, moveEdits, nameOf, stemOf } from '../../packages/engine/index.js';
import { followsStyle, inStyle } from './styles.js';

/** Names that a language or a file-based router dictates: index, __init__, [id], +page, $slug, _app, (group). */
const DICTATED = /^(?:index$|[_.+$[(@])/;

export const rule = defineRule({
  id: 'file-naming',
  description: "A file name against its layer's `naming`.",
  why: 'One style of file name lets a reader guess a path, and avoids names that differ only in letter case.',
  onByDefault: true,
  files: 'code',
  checkFile({ project }, file) {
    const layer = project.layout.layerOf(file);
    const [preferred] = layer?.naming ?? [];
    const stem = stemOf(file);
    if (!layer?.naming || !preferred || DICTATED.test(stem) || layer.naming.some((style) => followsStyle(stem, style)))
      return [];
    const corrected = childPath(folderOf(file), inStyle(stem, preferred) + nameOf(file).slice(stem.length));
    return [
      {
        key: nameOf(file),
        message: `${nameOf(file)} is not ${layer.naming.join(' or ')}, as file names in ${layer.name} must be`,
        origin: below(layer.origin, 'naming'),
        *remedies() {
          if (project.view.kind(corrected)) return;
          yield { description: `Name it ${corrected}.`, edits: moveEdits(project, new Map([[file, corrected]])) };
        },
        fallback: `Give it a ${preferred} name, such as ${nameOf(corrected)}, that no other file has.`,
      },
    ];
  },
});
