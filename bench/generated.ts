import fs from 'node:fs';
import path from 'node:path';
import { CONFIG, configOf, writeJson } from './subject.js';

const LAYERS = ['src/types', 'src/repo', 'src/service', 'src/ui'];
const FILES_PER_FOLDER = 50;
const BARREL_DEPTH = 25;

/**
 * A project in which each file imports a neighbour and, through a chain of barrels, a name from the layer below.
 * The files of one layer form a single cycle, and one file in a thousand imports upward.
 */
export function generateProject(workspace: string, fileCount: number): string {
  const root = path.join(workspace, `generated-${fileCount}`);
  const folders = Math.ceil(fileCount / LAYERS.length / FILES_PER_FOLDER);
  const modules = FILES_PER_FOLDER - 1;
  for (const [level, layer] of LAYERS.entries()) {
    for (let folder = 0; folder < folders; folder++) {
      const location = path.join(root, layer, `m${folder}`);
      const endsChain = (folder + 1) % BARREL_DEPTH === 0 || folder + 1 === folders;
      const passedOn = level > 0 ? [`export { value0x0 as passedOn } from '../../../${LAYERS[level - 1]}/m0/f0';`] : [];
      const barrel = endsChain ? passedOn : [`export * from '../m${folder + 1}/index';`];
      fs.mkdirSync(location, { recursive: true });
      for (let file = 0; file < modules; file++) {
        const next =
          file + 1 < modules ? `./f${file + 1}` : level === 2 ? `../m${(folder + 1) % folders}/f0` : undefined;
        const lower = `../../../${LAYERS[level - 1]}/m${folder - (folder % BARREL_DEPTH)}`;
        const lines = [
          next && `import '${next}';`,
          level > 0 && `import { value${folder}x${file} as lower } from '${lower}';`,
          level === 1 && file === 0 && folder % 5 === 0 && `import type {} from '../../ui/m${folder}/f1';`,
          `export function value${folder}x${file}(input: number): number {\n  return input + ${level > 0 ? 'lower(input)' : file};\n}`,
        ];
        fs.writeFileSync(path.join(location, `f${file}.ts`), `${lines.filter(Boolean).join('\n')}\n`);
        barrel.push(`export * from './f${file}';`);
      }
      fs.writeFileSync(path.join(location, 'index.ts'), `${barrel.join('\n')}\n`);
    }
  }
  const config = configOf(LAYERS);
  // The barrels pass on a name from a layer that is closed to the top one, so each of its imports must be followed.
  Object.assign(config.layers?.[3] ?? {}, { mayImport: ['layer2'] });
  writeJson(root, 'package.json', { name: 'generated' });
  writeJson(root, CONFIG, config);
  return root;
}
