import { childPath, folderOf, groupBy, nameOf, remember, unique, type Project } from '../../../engine/index.js';
import { packageNameOf } from '../../../languages/index.js';
import type { Survey } from '../survey.js';

/** A package, an app, or one side of a program. The part with the folder "" holds what is in no other. */
export interface Part {
  folder: string;
  files: string[];
}

/** The program: a survey without scripts, examples and the like, cut into its parts. */
export interface Program extends Survey {
  parts: Part[];
  /** The folder of the part that a folder lies in. */
  partOf(folder: string): string;
}

const TOOLING =
  /^(?:\..+|scripts?|tools?|tooling|tasks|build|bin|examples?|samples?|demos?|playgrounds?|sandbox|bench(?:marks?)?|perf.*|(?:dev-)?docs?|documentation|website|static|public|generators|turbo|.*templates?|fixtures|lints|eslint-.*|integration|.*-tests?|specs?|stories|mocks|.+-config)$/;
const BACK_SIDE = /^(?:server|backend|main|electron|extension)$/;
const FRONT_SIDE = /^(?:client|frontend|renderer|web|webviews?|preload)$/;
/** In these, the folder `app` runs on the server too. */
const FULL_STACK = ['next', 'nuxt', '@remix-run/react', '@react-router/dev', '@tanstack/react-start', 'expo-router'];

export function programOf(survey: Survey): Program {
  const { project } = survey;
  const isTooling = new Set(toolingFolders(survey).flatMap((folder) => project.files(folder)));
  const known = new Map<string, string>();
  const partOf = (folder: string): string =>
    remember(known, folder, () => (folder === '' || startsPart(project, folder) ? folder : partOf(folderOf(folder))));
  const sources = survey.sources.filter((file) => !isTooling.has(file));
  const parts = [...groupBy(sources, (file) => partOf(folderOf(file)))].map(([folder, files]) => ({ folder, files }));
  return { ...survey, sources, links: survey.links.filter(({ from }) => !isTooling.has(from)), parts, partOf };
}

/** Where a folder's name says that its code runs. */
export function sideOf(project: Project, folder: string): 'back' | 'front' | undefined {
  const name = nameOf(folder);
  const isBrowserApp = (): boolean =>
    project.files(folder).some((file) => /\.(?:[jt]sx|vue|svelte)$/.test(file)) &&
    !FULL_STACK.some((each) => project.resolver.manifests.declaring(folder, each));
  return BACK_SIDE.test(name)
    ? 'back'
    : FRONT_SIDE.test(name) || (name === 'app' && isBrowserApp())
      ? 'front'
      : undefined;
}

function isPackage({ resolver }: Project, folder: string): boolean {
  const manifest = resolver.manifests.at(folder);
  return manifest !== undefined && (manifest.name !== undefined || manifest.dependencies.size > 0);
}

function startsPart(project: Project, folder: string): boolean {
  const parent = folderOf(folder);
  const isMember = /^(?:src\/)?(?:apps|packages)$/.test(parent) || (parent === 'libs' && !!project.view.kind('apps'));
  // A package.json among another package's sources is a template.
  const outer = /^(.+?)\/src\//.exec(folder)?.[1];
  if (outer !== undefined && isPackage(project, outer)) return false;
  return isPackage(project, folder) || isMember || isSide(project, folder);
}

/** One of the processes of a program that has several, such as a client and its server. */
function isSide(project: Project, folder: string): boolean {
  const parent = folderOf(folder);
  const packageFolder = nameOf(parent) === 'src' ? folderOf(parent) : parent;
  if ((packageFolder !== '' && !isPackage(project, packageFolder)) || !sideOf(project, folder)) return false;
  const sides = [...(project.view.list(parent) ?? [])].flatMap(([name, kind]) =>
    kind === 'folder' ? sideOf(project, childPath(parent, name)) : [],
  );
  return sides.includes('back') && sides.includes('front');
}

function toolingFolders({ project, sources, links }: Survey): string[] {
  const known = new Map<string, string | undefined>();
  const toolingOf = (folder: string): string | undefined =>
    remember(known, folder, () => {
      if (folder === '') return undefined;
      const parent = folderOf(folder);
      const standsBesideSources =
        parent === '' || (isPackage(project, parent) && !!project.view.kind(childPath(parent, 'src')));
      return toolingOf(parent) ?? (standsBesideSources && TOOLING.test(nameOf(folder)) ? folder : undefined);
    });
  const of = (file: string): string | undefined => toolingOf(folderOf(file));
  if (sources.every((file) => of(file) !== undefined)) return [];
  const isSource = new Set(sources);
  const used = new Set(
    links.filter(({ from, to }) => isSource.has(to) && of(from) === undefined).map(({ to }) => of(to)),
  );
  // A package of shared lint settings is imported by the other packages' tool configs.
  for (const { file, target, specifier } of project.scripts().flatMap((each) => project.imports(each))) {
    const isByName =
      target !== undefined && project.resolver.manifests.nearest(folderOf(target))?.name === packageNameOf(specifier);
    if (isByName && of(file) === undefined && !project.layout.isTest(file)) used.add(of(target));
  }
  return unique(sources.flatMap((file) => of(file) ?? [])).filter((folder) => !used.has(folder));
}
