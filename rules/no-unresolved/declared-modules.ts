import { ask, defineQuestion, filesToAsk, isRelative, type Import, type Project } from '../../packages/engine/index.js';
import { isDeclaration, matchStarKey } from '../../packages/languages/index.js';

/** The names that a `.d.ts` file declares as modules. In a file that is a module itself, they only add to real ones. */
export function modulesDeclaredIn(project: Project, file: string): string[] {
  const text = isDeclaration(file) ? (project.text(file) ?? '') : '';
  if (/^(?:import|export)\b/m.test(text)) return [];
  return [...text.matchAll(/^\s*declare\s+module\s+(['"])(.+?)\1/gm)].map((found) => found[2] as string);
}

const modulesQuestion = defineQuestion({ id: '/declared-modules', answer: modulesDeclaredIn });

function declaredModules(project: Project): string[] {
  return filesToAsk(project, modulesQuestion)
    .filter(isDeclaration)
    .flatMap((file) => ask(project, modulesQuestion, file));
}

/** A pattern such as "*.svg" only gives types to files, so it excuses none that is missing. */
export function isDeclaredModule(project: Project, { specifier, resolution, typeOnly }: Import): boolean {
  const key = isRelative(specifier) ? undefined : matchStarKey(project.memo(declaredModules), specifier)?.key;
  const meansFile = !typeOnly && resolution.to === 'missing' && resolution.expected !== undefined;
  return key !== undefined && !key.startsWith('*') && !(meansFile && key.includes('*'));
}
