import { forwardedLayers, layerDirection, layerRemedies, suspectNames } from '../../packages/analysis/index.js';
import {
  below,
  defineRule,
  dependents,
  forwardedFiles,
  groupBy,
  originOf,
  shortList,
  type Import,
  type Layer,
  type NameOrigin,
  type Project,
  type ViolationInput,
} from '../../packages/engine/index.js';
import { namesTaken } from '../../packages/languages/index.js';

function* smuggledNames(project: Project, imported: Import, target: string, from: Layer): Iterable<ViolationInput> {
  const { layout } = project;
  const suspects = suspectNames(project, target, from);
  const smuggled = namesTaken(project, imported).flatMap((name) => {
    const origin = suspects.has(name.imported) ? originOf(project, target, name.imported) : undefined;
    const to = origin && layout.layerOf(origin.file);
    return to && !layout.mayImport(from, to, name.typeOnly || origin.typeOnly) ? [{ name: name.imported, origin }] : [];
  });
  for (const [declaredIn, group] of groupBy(smuggled, ({ origin }) => origin.file)) {
    const names = shortList(group.map(({ name }) => name));
    const { hops } = group[0]?.origin as NameOrigin;
    const to = layout.layerOf(declaredIn)?.name;
    const wanted = { file: declaredIn, names: group.map(({ origin }) => origin.name) };
    yield {
      start: imported.start,
      end: imported.end,
      target: declaredIn,
      chain: [imported, ...hops, { file: declaredIn }],
      message: `${from.name} may not import ${to}: ${target} re-exports ${names} from ${declaredIn}`,
      why: from.why,
      origin: from.why === undefined ? from.origin : below(from.origin, 'why'),
      teamFix: from.fix,
      remedies: () => layerRemedies(project, imported, wanted),
      remediesInPlace: () => layerRemedies(project, imported, wanted, false),
      direction: () => layerDirection(project, imported, wanted),
      fallback: `Move ${names} from ${declaredIn} into a layer that ${from.name} may import, or wrap it in one.`,
    };
  }
}

export const rule = defineRule({
  id: 'layer-reexports',
  description: 'A legal import of a name that re-exports bring from a layer that the file may not use.',
  why: 'A re-export changes how a name is spelled, not which layer the file depends on.',
  onByDefault: true,
  *checkFile({ project }, file) {
    const { layout } = project;
    const from = layout.layerOf(file);
    if (!from || project.config.layers.every((to) => layout.mayImport(from, to, false))) return;
    for (const imported of project.imports(file)) {
      const { target, typeOnly } = imported;
      if (target === undefined || layout.isTest(target)) continue;
      const mayUse = (layer: Layer | undefined): boolean => !layer || layout.mayImport(from, layer, typeOnly);
      if (!mayUse(layout.layerOf(target)) || [...project.memo(forwardedLayers)(target)].every(mayUse)) continue;
      yield* smuggledNames(project, imported, target, from);
    }
  },
  reach(_context, { before, after, paths }) {
    const signature = (project: Project, file: string): string =>
      JSON.stringify([
        forwardedFiles(project, file),
        project.exports(file).map(({ name, from, typeOnly }) => [name, from?.name, typeOnly]),
      ]);
    const isRiskyLayer = (layer: Layer): boolean =>
      after.config.layers.some((other) => !after.layout.mayImport(other, layer, false));
    const changedBarrels = [...paths].filter(
      (file) =>
        before.text(file) !== after.text(file) &&
        [...after.memo(forwardedLayers)(file)].some(isRiskyLayer) &&
        signature(before, file) !== signature(after, file),
    );
    const barrels = dependents(after, changedBarrels, ({ file, target }) =>
      forwardedFiles(after, file).includes(target ?? ''),
    );
    return [...barrels.keys()].flatMap((barrel) => after.importers(barrel).map(({ file }) => file));
  },
});
