import { chooseRules, folderOf, forbidFor, groupBy, runRules, Selector, type Project } from '../../engine/index.js';

export interface FilePair {
  importer: string;
  target: string;
}

export const BOUNDARY_RULES = ['layer-imports', 'domain-boundaries', 'forbidden-imports'];
const MOST = { importers: 40, targets: 300 };

function refusedTargets(project: Project, importer: string, targets: readonly string[]): string[] {
  const after = project.withChange({ imports: targets.map((path) => ({ file: importer, to: { path } })) });
  const rules = chooseRules(after).filter(({ rule }) => BOUNDARY_RULES.includes(rule.id));
  const violations = runRules(after, { rules, files: [importer], whole: false }).filter(
    ({ severity, chain }) => severity === 'error' && !chain,
  );
  return violations.flatMap(({ target = '' }) => (targets.includes(target) ? target : []));
}

export function refuses(project: Project, { importer, target }: FilePair): boolean {
  return refusedTargets(project, importer, [target]).length > 0;
}

function spread(files: readonly string[], most: number): string[] {
  const step = Math.ceil(files.length / most);
  return files.filter((_, at) => at % step === 0);
}

/** Two of the files of which the rules let one not import the other, by the engine's own verdict. */
export function refusedImport(project: Project, files: readonly string[]): FilePair | undefined {
  const { layout, config } = project;
  const samples =
    files.length <= MOST.targets ? files : [...groupBy(files, folderOf).values()].flatMap((same) => same.at(-1) ?? []);
  const isBound = (file: string): boolean =>
    config.forbid.some((entry) => new Selector(project, forbidFor(entry, file)?.from ?? ['!**']).hasFile(file)) ||
    layout.domainBlocks.some((block) => block.entry.sealed || block.domainsOf(file).length > 0);
  const lowestFirst = config.layers.flatMap((layer) => samples.find((file) => layout.layerOf(file) === layer) ?? []);
  for (const importer of [...lowestFirst, ...spread(samples.filter(isBound), MOST.importers)]) {
    const others = samples.filter(
      (file) => file !== importer && project.catalog.languages.of(file) === project.catalog.languages.of(importer),
    );
    const [target] = refusedTargets(project, importer, spread(others, MOST.targets));
    if (target !== undefined) return { importer, target };
  }
  return undefined;
}
