import path from 'node:path';
import { check } from '../../packages/api/check.js';
import { openProject } from '../../packages/catalog/index.js';
import { makeProject } from './project.js';

const emptyFiles = (paths: string[]) => Object.fromEntries(paths.map((file) => [file, '']));

/** The layer that a preset gives each path. */
export function layersUnder(preset: string, paths: string[]) {
  const { layout } = openProject({ root: makeProject(), settings: { extends: [preset] } });
  return Object.fromEntries(paths.map((file) => [file, layout.layerOf(file)?.name]));
}

/** The rules that one import breaks under a preset. A target without a slash is a package. */
export function verdictUnder(preset: string, from: string, to: string) {
  const isFile = to.includes('/');
  const specifier = isFile ? `./${path.posix.relative(path.posix.dirname(from), to)}` : to;
  const root = makeProject({ ...emptyFiles(isFile ? [to] : []), [from]: `import '${specifier}';` });
  const { findings } = check({ root, settings: { extends: [preset] } });
  return findings
    .filter(({ severity }) => severity === 'error')
    .map(({ rule }) => rule)
    .join();
}

/** The preset that is assumed for these files when there is no config. */
export function assumedFor(...paths: string[]) {
  return openProject({ root: makeProject(emptyFiles(paths)) }).config.assumed;
}
