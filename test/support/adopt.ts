import { openProject } from '../../packages/catalog/index.js';
import { checkProject } from '../../packages/engine/index.js';
import { planInit } from '../../packages/setup/index.js';
import type { InitOptions } from '../../packages/setup/init/plan.js';
import { refuses } from '../../packages/setup/init/refused-import.js';
import { makeProject, type Files } from './project.js';

/** Each line is a file, then ">" and the specifiers that it imports. One that ends in an extension is a project path. */
export function sources(drawing: string): Files {
  const lines = drawing
    .trim()
    .split(/\s*\n\s*/)
    .map((line) => line.split(/ > | /));
  return Object.fromEntries(
    lines.map(([file = '', ...targets]) => [file, targets.map((to) => importOf(file, to)).join('')]),
  );
}

function importOf(file: string, to: string) {
  const specifier = /\.\w+$/.test(to) ? `./${'../'.repeat(file.split('/').length - 1)}${to}` : to;
  return `import ${JSON.stringify(specifier)};\n`;
}

/** What init would write for some files. Throws if the check would complain of that config. */
export function adopt(files: Files, options?: InitOptions) {
  const root = makeProject(files);
  const plan = planInit(openProject({ root, settings: {}, cache: false }), options);
  const { project } = plan.survey;
  const [notice] = checkProject(project, { rules: [] }).notices;
  if (notice) throw new Error(`${notice.message}\n${plan.text}`);
  const isRefused = (pair: string) => {
    const [importer = '', target = ''] = pair.split(' > ');
    return refuses(project, { importer, target });
  };
  return {
    ...plan,
    ...plan.proposed.settings,
    root,
    /** Those of some "importer > target" pairs on which the verdict is not the one that a leading "!" asks for. */
    misjudged: (pairs: string) =>
      pairs
        .trim()
        .split(/\s*\n\s*/)
        .filter((pair) => isRefused(pair.replace(/^! ?/, '')) !== pair.startsWith('!')),
  };
}
