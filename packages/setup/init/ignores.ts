import { unique, type Project } from '../../engine/index.js';
import { isScript } from '../../languages/index.js';
import { EMPTY_FRAGMENT, type ConfigFragment } from './config-fragment.js';
import { compact, patternFor } from './patterns.js';

const BUILT = /^(?:.*?\/)??(?:dist|\.next|\.nuxt|\.svelte-kit|\.output|storybook-static|bower_components)(?=\/)/;
const COPIED = /^(?:[^/]+\/)?(?:vendor|third[-_]party)(?=\/)/;
const SAMPLES = /^(?:.*?\/)??(?:fixtures?|__fixtures__|__testfixtures__|templates?|[\w]+-templates)(?=\/)/;

/** Code that nobody here maintains: build output, minified and copied files, and samples that are broken on purpose. */
export function proposeIgnores(project: Project): ConfigFragment {
  const scripts = project.scripts();
  const isBroken = (file: string): boolean =>
    project.imports(file).some(({ resolution }) => resolution.to === 'missing') || !!project.facts.troubleOf(file);
  const isUsed = (folder: string): boolean =>
    project.files(folder).some((each) => project.importers(each).some(({ file }) => isOutsider(file, folder)));
  const isOutsider = (file: string, folder: string): boolean =>
    !file.startsWith(`${folder}/`) && !project.layout.isTest(file);
  const foldersOf = (pattern: RegExp): string[] => unique(scripts.flatMap((file) => pattern.exec(file)?.[0] ?? []));
  const folders = [
    ...foldersOf(BUILT),
    ...foldersOf(COPIED).filter((folder) => !isUsed(folder)),
    ...foldersOf(SAMPLES).filter((folder) => project.files(folder).filter(isScript).some(isBroken) && !isUsed(folder)),
    ...project.fileSet.nestedProjects.keys(),
  ];
  const ignore = [...compact(folders.map(patternFor)), ...(scripts.some(isMinified) ? ['**/*.min.js'] : [])];
  if (ignore.length === 0) return EMPTY_FRAGMENT;
  return {
    settings: { ignore },
    comments: { ignore: 'Built, copied or sample code, beside what .gitignore lists.' },
    notes: [`Ignored as built, copied or sample code, or as a project of its own: ${ignore.join(', ')}.`],
  };
}

function isMinified(file: string): boolean {
  return file.endsWith('.min.js');
}
