import fs from 'node:fs';
import path from 'node:path';
import { openProject } from '../packages/catalog/index.js';
import { loadsEagerly, type ConfigInput } from '../packages/engine/index.js';

/** A copy of the sources under test, with one folder for each layer. */
export interface Subject {
  root: string;
  /** Lowest first. */
  layers: readonly string[];
  files: number;
  /** The tsconfig with path aliases, for the peers that must be told. */
  tsconfig: string | undefined;
  /** A file of the top layer. */
  importer: string;
  /** A file of the layer below, which may not import it. */
  offender: string;
  /** Files that it could legally import: one with the median number of files behind it, and one at the 90th percentile. */
  imported: readonly { file: string; reach: number }[];
}

export function layerName(level: number): string {
  return `layer${level}`;
}

export function configOf(layers: readonly string[]): ConfigInput {
  return { tests: [], layers: layers.map((folder, level) => ({ name: layerName(level), files: [`${folder}/**`] })) };
}

export function writeJson(root: string, name: string, value: unknown): string {
  fs.writeFileSync(path.join(root, name), JSON.stringify(value, null, 2));
  return name;
}

/** Copies a checkout, so that nothing is written to it. */
export function prepareSubject(source: string, layers: readonly string[], root: string): Subject {
  const isLeftOut = (file: string): boolean =>
    /(?:^|[/\\])(?:node_modules|\.git|\.harness-verify[^/\\]*|harness-verify\.config\.\w+)$/.test(
      path.relative(source, file),
    );
  fs.cpSync(source, root, { recursive: true, filter: (file) => !isLeftOut(file) });
  if (!fs.existsSync(path.join(root, 'package.json')))
    writeJson(root, 'package.json', { name: 'subject', type: 'module' });
  writeJson(root, 'harness-verify.config.json', configOf(layers));
  const project = openProject({ root, cache: false });
  const reachOf = (start: string): Set<string> => {
    const reached = new Set([start]);
    for (const file of reached)
      for (const each of project.imports(file)) if (loadsEagerly(each)) reached.add(each.target as string);
    return reached;
  };
  const top = project
    .files(layers.at(-1))
    .filter((file) => project.imports(file).length > 0 && /^[^.]+\.[jt]sx?$/.test(file));
  // The cycle check follows all that an import reaches, so its time depends on the target.
  const byReach = top.map((file) => ({ file, reach: reachOf(file).size })).sort((a, b) => a.reach - b.reach);
  const imported = [0.5, 0.9].flatMap((share) => byReach[Math.floor(byReach.length * share)] ?? []);
  const behind = new Set(imported.flatMap(({ file }) => [...reachOf(file)]));
  const importer = byReach.slice(byReach.length >> 1).find(({ file }) => !behind.has(file))?.file;
  const offender = project.files(layers.at(-2)).find((file) => project.imports(file).length > 0);
  if (importer === undefined || offender === undefined) throw new Error('The two top layers have too few files.');
  const tsconfig = layers
    .flatMap((folder) => project.resolver.tsconfigs.around(folder))
    .find(({ paths }) => paths.size > 0)?.file;
  return { root, layers, files: project.scripts().length, tsconfig, importer, offender, imported };
}
