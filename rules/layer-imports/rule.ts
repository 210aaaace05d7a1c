import {
  decision,
  isStandIn,
  isToolFile,
  knowsImporters,
  layerDirection,
  layerRemedies,
  layersOpenTo,
  moveTarget,
  nearbyFirst,
  otherUsers,
  subjectOf,
  wantedBy,
} from '../../packages/analysis/index.js';
import {
  below,
  defineRule,
  importedNames,
  shortList,
  type Import,
  type Layer,
  type Project,
  type ViolationInput,
} from '../../packages/engine/index.js';

/** Whether an import only passes test code on, or is made by a file that tests alone use. */
function servesOnlyTests(project: Project, { file, kind }: Import): boolean {
  const importers = knowsImporters(project) ? project.importers(file) : [];
  return kind === 'export' || (importers.length > 0 && importers.every((each) => project.layout.isTest(each.file)));
}

function testDirection(project: Project, imported: Import, from: Layer | undefined): string {
  const { target = '', kind } = imported;
  const what = subjectOf(imported);
  if (kind === 'export')
    return decision(
      `remove this re-export. Tests can import ${what} from ${target}, or from an entry that is only for them.`,
    );
  if (servesOnlyTests(project, imported)) return decision('only tests import this file, so move it among them.');
  return decision(
    `if the program needs ${what}, move it out of ${target} into ${from?.name ?? 'a layer'}. If only tests need this code, move it among them.`,
    otherUsers(project, imported, wantedBy(project, imported, target)),
  );
}

function importOfTest(project: Project, imported: Import, from: Layer | undefined): ViolationInput {
  const { start, end, target = '', typeOnly } = imported;
  const layers = from ? layersOpenTo(project, from, typeOnly) : [];
  return {
    start,
    end,
    target,
    message: `${from?.name ?? 'code'} may not import a test file: ${target}`,
    why: 'Test code is not shipped, and may import any layer.',
    remedies: () =>
      servesOnlyTests(project, imported)
        ? []
        : nearbyFirst((mayScan) =>
            moveTarget(project, imported, wantedBy(project, imported, target), { layers, mayScan }),
          ),
    direction: () => (isStandIn(target) ? undefined : testDirection(project, imported, from)),
    fallback: `Move what is shared out of ${target} into a layer, and import it from there.`,
  };
}

function plainAdvice({ config, layout }: Project, imported: Import, from: Layer, to: Layer): string {
  const { file, target, kind, typeOnly } = imported;
  const names = importedNames(imported).filter(({ local }) => local !== '*');
  const what =
    shortList(names.map(({ local }) => local)) || `what is needed from ${isStandIn(target) ? to.name : target}`;
  if (kind === 'export') return `Remove this re-export, and import ${target} directly where that is allowed.`;
  const between = config.layers.filter(
    (layer) => layout.mayImport(from, layer, false) && layout.mayImport(layer, to, false),
  );
  if (between.length > 0)
    return `Go through ${between.map(({ name }) => name).join(' or ')}, which ${from.name} may import and which may import ${to.name}.`;
  if (typeOnly)
    return `Declare in ${file} as much of ${names.length > 0 ? what : 'those types'} as it needs, and let ${target} build on that.`;
  return `Take ${what} as an argument, from a layer that may import both ${from.name} and ${to.name}.`;
}

function importOfLayer(project: Project, imported: Import, from: Layer, to: Layer): ViolationInput {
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
    teamFix: from.fix,
    remedies: () => layerRemedies(project, imported),
    remediesInPlace: () => layerRemedies(project, imported, undefined, false),
    direction: () => layerDirection(project, imported),
    fallback: plainAdvice(project, imported, from, to),
  };
}

export const rule = defineRule({
  id: 'layer-imports',
  description: 'An import of a layer that the file may not use.',
  why: 'Layers depend in one direction, so that a lower one can change and be tested without those above it.',
  onByDefault: true,
  files: 'code',
  // A file in no layer can break it only by importing a test.
  appliesTo: ({ project: { layout, config } }, file) =>
    config.tests.length > 0 ? !layout.isTest(file) : layout.layerOf(file) !== undefined,
  *checkFile({ project }, file) {
    const { layout } = project;
    const from = layout.layerOf(file);
    for (const imported of project.imports(file)) {
      const { target } = imported;
      if (target === undefined) continue;
      if (layout.isTest(target)) {
        if (!isToolFile(project, file)) yield importOfTest(project, imported, from);
        continue;
      }
      const to = from && layout.layerOf(target);
      if (from && to && !layout.mayImport(from, to, imported.typeOnly))
        yield importOfLayer(project, imported, from, to);
    }
  },
});
