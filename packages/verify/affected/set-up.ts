import { chainTo, filesEndingIn, possibleTargets, reachFrom, runnableTests } from '../../analysis/index.js';
import { folderOf, isWithin, joinPath, nameOf, type Project } from '../../engine/index.js';
import { isIndex, isScript } from '../../languages/index.js';
import { pathsInManifest, settingsOf } from './runner-config.js';
import { mockedBy } from './users.js';

const INSTALLATION =
  /^(?:package-lock\.json|npm-shrinkwrap\.json|yarn\.lock|pnpm-lock\.yaml|bun\.lockb?|deno\.(?:lock|jsonc?)|bunfig\.toml|\.npmrc|\.yarnrc(?:\.yml)?|\.pnp\.cjs|\.nvmrc|\.node-version|\.env(?:\.(?!example$|sample$|template$).+)?)$/;
const RUNNER_CONFIG =
  /^(?:(?:vite|vitest|jest|playwright(?:-ct)?|cypress|babel|ava|karma|wdio)(?:[.-][\w-]+)*\.(?:conf|config|workspace|projects|preset)(?:\.[\w-]+)*\.\w+|jest[\w.-]*\.json|\.(?:jest|mocha|babel|swc)rc(?:\.\w+)*)$/;
const USUAL_SET_UP =
  /(?:^|\/)(?:(?:setup[-_.]?(?:tests?|vitest|jest)|(?:tests?|vitest|jest|global)[-_.]?(?:setup|teardown))\.[cm]?[jt]sx?|conftest\.py)$|(?:^|\/)(?:tests?|e2e|__tests__)\/(?:[\w-]+\.)?(?:setup|teardown)\.[cm]?[jt]sx?$|(?:^|\/)cypress\/support\//i;

/** Tests that a file bears on although they do not import it. */
export interface WideEffect {
  /** From the file to the config or set-up file that loads it. */
  chain: string[];
  /** One function for each package. */
  covers: (test: string) => boolean;
}

/** Answers for a changed file. What steers the runner selects everything; what that imports, the runner's package. */
export function wideEffects(project: Project): (file: string) => WideEffect[] {
  const loadedByPackage = findLoaded(project);
  const named = new Set([...loadedByPackage.values()].flat());
  const reaches = [...loadedByPackage].map(([folder, files]) => ({
    covers: testsOfPackage(project, folder, loadedByPackage),
    reached: reachFrom(project, files, (imported) => (imported.typeOnly ? [] : possibleTargets(project, imported))),
  }));
  return (file) => {
    if (named.has(file) || steersEveryTest(project, file)) return [{ chain: [file], covers: everyTest }];
    return reaches
      .filter(({ reached }) => reached.has(file))
      .map(({ covers, reached }) => ({ chain: chainTo(reached, file).reverse(), covers }));
  };
}

function everyTest(): boolean {
  return true;
}

/** The tests in a package's folder, but for inner packages that have their own set-up and that its config leaves out. */
function testsOfPackage(project: Project, folder: string, loaded: ReadonlyMap<string, string[]>): WideEffect['covers'] {
  if (!runnableTests(project).some((test) => isWithin(folder, test))) return everyTest;
  const excluded = (loaded.get(folder) ?? [])
    .filter((file) => RUNNER_CONFIG.test(nameOf(file)) && !nameOf(file).startsWith('vite.'))
    .map((config) =>
      settingsOf(project, config).exclusions.map((path) =>
        joinPath(folderOf(config), path.replace(/^<rootDir>|\/\*\*$/g, '')),
      ),
    );
  const apart = [...loaded.keys()].filter(
    (inner) => inner !== folder && excluded.length > 0 && excluded.every((paths) => paths.includes(inner)),
  );
  return (test) => isWithin(folder, test) && !apart.some((inner) => isWithin(inner, test));
}

function steersEveryTest(project: Project, file: string): boolean {
  const name = nameOf(file);
  if (INSTALLATION.test(name) || /(?:^|\/)patches\/[^/]*\.patch$/.test(file)) return true;
  if (name !== '.gitignore' && project.steersResolution(file)) return true;
  // Jest puts the mock of a package in its place without being asked.
  return /(?:^|\/)__mocks__\//.test(file) && mockedBy(project, file).length === 0;
}

/** The runner configs and set-up files of each package. */
function findLoaded(project: Project): Map<string, string[]> {
  const loaded = new Map<string, string[]>();
  const add = (folder: string, files: readonly string[]): void => {
    if (files.length > 0) loaded.set(folder, [...(loaded.get(folder) ?? []), ...files]);
  };
  const addConfig = (folder: string, config: string): void => {
    const setUps = settingsOf(project, config).setUps.flatMap((path) => locate(project, folderOf(config), path));
    add(folder, [config, ...setUps]);
  };
  for (const file of project.files()) {
    const name = nameOf(file);
    const isConfig = RUNNER_CONFIG.test(name);
    if (!isConfig && name !== 'package.json' && !USUAL_SET_UP.test(file)) continue;
    const manifest = project.resolver.manifests.nearest(folderOf(file));
    const folder = manifest?.folder ?? '';
    if (isConfig) addConfig(folder, file);
    else if (name !== 'package.json') add(folder, [file]);
    else if (manifest) {
      const { configs, setUps } = pathsInManifest(manifest.json);
      for (const config of configs.flatMap((path) => locate(project, folder, path))) addConfig(folder, config);
      add(
        folder,
        setUps.flatMap((path) => locate(project, folder, path)),
      );
    }
  }
  return loaded;
}

/** A config may move its root, so a path that is not beside it is looked for by its end. */
function locate(project: Project, folder: string, written: string): string[] {
  const path = written.replaceAll('\\', '/').replace(/^(?:<rootDir>)?\/|^<rootDir>/, '');
  const beside = project.resolver.lookup.find(joinPath(folder, path));
  const namesFolder = (file: string): boolean => isIndex(file) && !/index|set-?up/i.test(path);
  // A bare word, such as "node" or "jsdom", names a package.
  if (!/[./]|set-?up/i.test(path)) return [];
  if (beside !== undefined) return namesFolder(beside) ? [] : [beside];
  const tail = path.replace(/^(?:\.\.?\/)+/, '');
  const inPackage = project.resolver.manifests.nearest(folder)?.folder ?? '';
  return filesEndingIn(project, tail).filter(
    (file) => isScript(file) && isWithin(inPackage, file) && !namesFolder(file),
  );
}
