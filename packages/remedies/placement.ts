import { expandBraces, isExclusion, normalizePattern, type Layer, type Project } from '../engine/index.js';

/** A folder of a layer that suits a file: in its own domain where the layer has one there, and existing if possible. */
export function folderInLayer(project: Project, layer: Layer, near: string): string | undefined {
  const domain = project.layout.domainOf(near);
  const own = near.split('/');
  const folders = layer.files
    .filter((pattern) => !isExclusion(pattern))
    .map(normalizePattern)
    .filter((pattern) => pattern.endsWith('/**'))
    .flatMap((pattern) => expandBraces(pattern.slice(0, -'/**'.length)))
    .flatMap((pattern) => {
      const prefix = pattern.startsWith('**/') ? own.slice(0, Math.max(0, own.indexOf('src'))) : [];
      const names = [...prefix, ...pattern.replace(/^\*\*\//, '').split('/')];
      const filled = names.map((name, at) =>
        name === '*' &&
        at < own.length - 1 &&
        names.slice(0, at).every((each, index) => each === own[index] || each === '*')
          ? own[at]
          : name,
      );
      return filled.some((name) => /[*?]/.test(name ?? '')) ? [] : [filled.join('/')];
    })
    .filter((folder) => project.layout.layerOf(`${folder}/${own.at(-1)}`) === layer);
  const rank = (folder: string): number =>
    2 * Number(project.view.kind(folder) === 'folder') +
    Number(domain !== undefined && folder.startsWith(`${domain.folder}/`)) * 3;
  return folders.sort((a, b) => rank(b) - rank(a))[0];
}
