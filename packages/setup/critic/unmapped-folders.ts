import {
  commonFolder,
  compareStates,
  folderOf,
  GlobSet,
  isCode,
  isWithin,
  plural,
  relativePath,
  remember,
  shortList,
  unique,
  type Project,
} from '../../engine/index.js';
import { repeatsIn, type TracedFinding, type TraceEntry } from '../../report/index.js';
import { amend, type ConfigProposal } from './config-proposal.js';
import { rankLayers } from './layer-choice.js';
import { advice, type Pattern, type Proposal } from './pattern.js';

const LAYERS_TRIED = 3;

/** Whether layers or domains lie below a folder, or are meant to. */
function isShared(project: Project, folder: string): boolean {
  const { config, layout } = project;
  const bases = config.layers.flatMap(({ files }) => new GlobSet(files).includes.map(({ base }) => base));
  return (
    /(?:^|\/)src$|^$/.test(folder) ||
    layout.domainOf(`${folder}/any`)?.folder === folder ||
    bases.some((base) => isWithin(folder, base)) ||
    project.files(folder).some((file) => isCode(file) && layout.layerOf(file))
  );
}

/** The outermost folder around a file that holds nothing of a layer, so that its subfolders count as one. */
function regionOf(project: Project, file: string): string {
  let region = folderOf(file);
  while (!isShared(project, region) && !isShared(project, folderOf(region))) region = folderOf(region);
  return region;
}

function proposeMapping(pending: ConfigProposal, folder: string, findings: readonly TracedFinding[]): Proposal {
  const { project } = pending;
  const refused = unique(findings.map(({ file }) => file));
  const names = shortList(refused);
  if (isShared(project, folder)) {
    return advice(
      `Layers lie below ${folder || 'the root'}, so it is no one layer's. Move ${names} into a layer, or name each in a layer's "files".`,
    );
  }
  const pattern = `${folder}/**`;
  const saved = project.files(folder).filter((file) => isCode(file) && !project.layout.isTest(file));
  const choices = rankLayers(project, {
    folder,
    files: unique([...saved, ...refused]),
    uses: [
      ...findings.flatMap(({ uses = [] }) => uses),
      ...saved.flatMap((file) => project.imports(file).flatMap(({ target }) => target ?? [])),
    ],
    usedBy: saved.flatMap((file) => project.importers(file).map((imported) => imported.file)),
  });
  let closest: Proposal | undefined;
  for (const { layer, reason, doubt } of choices.slice(0, LAYERS_TRIED)) {
    const amended = amend(pending, { kind: 'layer-files', layer: layer.name, pattern });
    const after = amended?.pending.project;
    if (!after || !refused.every((file) => after.layout.layerOf(file)?.name === layer.name)) continue;
    const errors = compareStates(project, after, []).added.filter(({ severity }) => severity === 'error');
    const description = `Map ${pattern} to the layer ${layer.name}, ${reason}.`;
    const proposal: Proposal = { kind: 'mapping', description, layer: layer.name, files: pattern, amended };
    if (errors.length === 0) return { ...proposal, objection: doubt };
    const objection = `it would bring ${plural(errors.length, 'error')} to light, in ${shortList(unique(errors.map(({ file }) => file)))}`;
    closest ??= { ...proposal, objection };
  }
  return (
    closest ??
    advice(
      `No layer can take ${pattern}: a "!" pattern leaves it out, or its name has wildcards. Move ${names} into a layer.`,
    )
  );
}

export function unmappedFolders(project: Project, entries: readonly TraceEntry[]): Pattern[] {
  const { layout } = project;
  const regions = new Map<string, string>();
  const keyOf = ({ rule, file }: TracedFinding): string | undefined =>
    rule === 'no-unlayered' && !layout.layerOf(file) && !layout.isTest(file) && !project.fileSet.excludes(file)
      ? remember(regions, folderOf(file), () => regionOf(project, file))
      : undefined;
  return repeatsIn(entries, keyOf).map(({ count, findings }) => {
    const files = unique(findings.map(({ file }) => file));
    const folder = commonFolder(files);
    return {
      kind: 'unmapped-folder',
      count,
      subject: folder || '.',
      summary: `${folder || '.'}/ is in no layer, and ${count} changes put files there: ${shortList(files.map((file) => relativePath(folder, file)))}`,
      propose: (pending) => proposeMapping(pending, folder, findings),
    };
  });
}
