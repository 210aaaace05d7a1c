import {
  below,
  defineRule,
  isToolFile,
  type Import,
  type Layer,
  type Problem,
  type Project,
} from '../../packages/engine/index.js';
import { markAsType, teamAdvice } from '../../packages/remedies/index.js';

function importOfTest({ start, end, target }: Import, from: Layer | undefined): Problem {
  return {
    start,
    end,
    target,
    message: `${from?.name ?? 'code'} may not import a test file: ${target}`,
    why: 'Test code is not shipped, and may import any layer.',
    fallback: `Move what is shared out of ${target} into a layer, and import it from there.`,
  };
}

function importOfLayer(project: Project, imported: Import, from: Layer, to: Layer): Problem {
  const { start, end, target } = imported;
  return {
    start,
    end,
    target,
    message: `${from.name} may not import ${to.name}: ${target}`,
    why:
      from.why ??
      `${from.name} may import ${from.mayImport.length > 0 ? `only ${from.mayImport.join(', ')}` : 'no other layer'}.`,
    origin: from.why === undefined ? from.origin : below(from.origin, 'why'),
    *remedies() {
      yield* markAsType(project, imported);
      yield* teamAdvice(from.fix);
    },
    fallback: `Move what is needed from ${target} into a layer that ${from.name} may import, or pass it in as an argument.`,
  };
}

export const rule = defineRule({
  id: 'layer-imports',
  description: 'An import of a layer that the file may not use.',
  why: 'Layers depend in one direction, so that a lower one can change and be tested without those above it.',
  onByDefault: true,
  files: 'code',
  *checkFile({ project }, file) {
    const { layout } = project;
    if (layout.isTest(file)) return;
    const from = layout.layerOf(file);
    for (const imported of project.imports(file)) {
      const { target } = imported;
      if (target === undefined) continue;
      if (layout.isTest(target)) {
        if (!isToolFile(project, file)) yield importOfTest(imported, from);
        continue;
      }
      const to = from && layout.layerOf(target);
      if (from && to && !layout.mayImport(from, to, imported.typeOnly))
        yield importOfLayer(project, imported, from, to);
    }
  },
});
