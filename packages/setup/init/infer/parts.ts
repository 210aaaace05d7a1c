import { childPath, folderOf, groupBy, nameOf, remember, unique, type Project } from '../../../engine/index.js';
import { packageNameOf } from '../../../languages/index.js';
import type { Survey } from '../survey.js';

/** A package or an app. The part with the folder "" holds what is in no other. */
export interface Part {
  folder: string;
  files: string[];
  /** It runs on its own, and the other parts hardly import it. */
  isApp: boolean;
}

export interface Division {
  parts: Part[];
  /** Folders of scripts, examples and the like, which the program does not import. */
  tooling: string[];
}

const TOOLING =
  /^(?:\..+|scripts?|tools?|tooling|tasks|build|bin|examples?|samples?|demos?|playgrounds?|sandbox|bench(?:marks?)?|perf.*|(?:dev-)?docs?|documentation|website|static|public|generators|turbo|.*templates?|fixtures|lints|eslint-.*|integration|.*-tests?|specs?|stories|mocks|.+-config)$/;
const BACK_SIDE = /^(?:server|backend|main|electron|extension)$/;
const FRONT_SIDE = /^(?:client|frontend|renderer|web|webviews?|preload)$/;
const APP_HOME = /(?:^|\/)(?:apps|services)$/;
/** The share of an app's imports that may come from other parts. */
const STRAY_IMPORTS = 0.01;

export function divide(survey: Survey): Division {
  const { project, sources } = survey;
  const tooling = toolingFolders(survey);
  const isTooling = new Set(tooling.flatMap((folder) => project.files(folder)));
  const homes = new Map<string, string>();
  const homeOf = (folder: string): string =>
    remember(homes, folder, () => (folder === '' || startsPart(project, folder) ? folder : homeOf(folderOf(folder))));
  const byHome = groupBy(
    sources.filter((file) => !isTooling.has(file)),
    (file) => homeOf(folderOf(file)),
  );
  const parts = [...byHome].map(([folder, files]) => {
    const importers = files.flatMap((file) => survey.importersOf(file)).filter((file) => !isTooling.has(file));
    const outsiders = importers.filter((file) => homeOf(folderOf(file)) !== folder);
    const mayBeApp = folder === '' ? files.length >= sources.length * 0.15 : looksLikeApp(project, folder);
    return { folder, files, isApp: mayBeApp && outsiders.length <= importers.length * STRAY_IMPORTS };
  });
  return { parts, tooling };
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
function isSide({ view }: Project, folder: string): boolean {
  const parent = folderOf(folder);
  if (parent !== '' && parent !== 'src') return false;
  const names = [...(view.list(parent) ?? [])].flatMap(([name, kind]) => (kind === 'folder' ? name : []));
  const sides = [BACK_SIDE, FRONT_SIDE];
  return (
    sides.some((side) => side.test(nameOf(folder))) && sides.every((side) => names.some((name) => side.test(name)))
  );
}

function looksLikeApp(project: Project, folder: string): boolean {
  if (APP_HOME.test(folderOf(folder)) || [BACK_SIDE, FRONT_SIDE].some((side) => side.test(nameOf(folder)))) return true;
  const { main, exports, module, scripts } = project.resolver.manifests.at(folder)?.json ?? {};
  const canStart = typeof scripts === 'object' && scripts !== null && ('start' in scripts || 'dev' in scripts);
  return canStart && (!folder.includes('/') || (main ?? exports ?? module) === undefined);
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
