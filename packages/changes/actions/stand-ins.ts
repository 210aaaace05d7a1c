import {
  childPath,
  entryNames,
  expandBraces,
  extensionOf,
  isCode,
  isExclusion,
  normalizePattern,
  unique,
  type Layer,
  type Project,
} from '../../engine/index.js';

// Rules judge files, so a folder or a layer is judged through a path that stands for any file in it.
// A "*" marks the parts that are left open, which also reads well in a message.

const USUAL_EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.go', '.py', '.php', '.vue', '.svelte'];

/** A path for any source file directly in a folder, in the folder's language, and in a layer if one can be. */
export function standInForFolder({ view, layout }: Project, folder: string): string {
  const present = entryNames(view, folder).filter(isCode).sort().map(extensionOf);
  const paths = unique([...present, ...USUAL_EXTENSIONS]).map((extension) => childPath(folder, `*${extension}`));
  return paths.find((path) => layout.layerOf(path)) ?? (paths[0] as string);
}

/** A path for any file of a layer, as close to `near` as the layer's patterns allow. */
export function standInForLayer(project: Project, layer: Layer, near = ''): string | undefined {
  const own = near.split('/').slice(0, -1);
  const sharedDepth = (path: string): number => path.split('/').findIndex((name, at) => name !== own[at]);
  return layer.files
    .filter((pattern) => !isExclusion(pattern))
    .flatMap((pattern) => expandBraces(normalizePattern(pattern)))
    .flatMap((pattern) => {
      const above = pattern.startsWith('**/src/') ? own.slice(0, Math.max(0, own.indexOf('src'))) : [];
      const names = [...above, ...pattern.split('/').filter((name) => name !== '**')];
      const follows = (at: number): boolean =>
        names.slice(0, at).every((name, each) => name === '*' || name === own[each]);
      const filled = names.map((name, at) => (name === '*' && at < names.length - 1 && follows(at) && own[at]) || name);
      const path = filled.join('/').replace(/\.\*$/, '.ts');
      return isCode(path) ? [path] : [standInForFolder(project, pattern.endsWith('/*') ? path.slice(0, -2) : path)];
    })
    .sort((a, b) => sharedDepth(b) - sharedDepth(a))
    .find((path) => project.layout.layerOf(path) === layer);
}
