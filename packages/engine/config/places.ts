import fs from 'node:fs';
import nodePath from 'node:path';
import { UserError } from '../errors.js';
import { toProjectPath } from '../paths/paths.js';
import { decodeText } from '../text/encoding.js';
import { realLocation } from '../view/write.js';

export const CONFIG_KEY = 'harness-verify';

const EXTENSIONS = ['json', 'jsonc', 'yaml', 'yml', 'js', 'ts', 'cjs', 'mjs', 'mts', 'cts'];
const RC_NAMES = ['', ...EXTENSIONS.map((extension) => `.${extension}`)].map(
  (extension) => `${CONFIG_KEY}rc${extension}`,
);

/**
 * cosmiconfig's places, and their JSONC forms. A test holds this search to cosmiconfig's answer. cosmiconfig itself
 * starts by running any .config/config.js in the working folder, so it is used only for a config that is code.
 */
export const CONFIG_PLACES: readonly string[] = [
  'package.json',
  ...RC_NAMES.map((name) => `.${name}`),
  ...RC_NAMES.map((name) => `.config/${name}`),
  ...EXTENSIONS.map((extension) => `${CONFIG_KEY}.config.${extension}`),
];

export interface ProjectLocation {
  /** Absolute and real. */
  root: string;
  /** A project path. Undefined when there is no config. */
  configFile?: string | undefined;
}

export interface LocateOptions {
  /** Where the upward search starts. Defaults to the working folder. */
  cwd?: string | undefined;
  /** The project root. No search goes above it. */
  root?: string | undefined;
  /** The config file. Its folder is the root unless `root` is given. */
  config?: string | undefined;
}

/** Whether package.json has our key at its top level, and not merely as a dependency or a script. */
export function holdsConfigKey(manifestText: string): boolean {
  if (!/"harness-verify"\s*:\s*\{/.test(manifestText)) return false;
  try {
    return CONFIG_KEY in (JSON.parse(manifestText) as object);
  } catch {
    // Loading it names the syntax error.
    return true;
  }
}

function statOf(location: string): fs.Stats | undefined {
  try {
    return fs.statSync(location, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

function configIn(folder: string): string | undefined {
  const names = new Set(namesIn(folder));
  if (names.has('.config')) for (const name of namesIn(`${folder}/.config`)) names.add(`.config/${name}`);
  const found = CONFIG_PLACES.filter((place) => {
    if (!names.has(place) || !statOf(`${folder}/${place}`)?.isFile()) return false;
    return place !== 'package.json' || holdsConfigKey(decodeText(fs.readFileSync(`${folder}/${place}`)));
  });
  if (found.length < 2) return found[0];
  throw new UserError(`${folder} has several configs: ${found.join(', ')}. Keep one, or choose with --config.`);
}

function* foldersUpward(start: string): Generator<string> {
  for (let folder = start; ; folder = nodePath.dirname(folder)) {
    yield folder;
    if (nodePath.dirname(folder) === folder) return;
  }
}

/** Finds the project root and its config. With no config, the root is the nearest package or repository. */
export function locateProject({ cwd = process.cwd(), root, config }: LocateOptions = {}): ProjectLocation {
  const givenRoot = root === undefined ? undefined : realLocation(nodePath.resolve(cwd, root));
  if (givenRoot !== undefined && !statOf(givenRoot)?.isDirectory())
    throw new UserError(`The root ${root} is not a folder.`);
  if (config !== undefined) {
    const file = [cwd, givenRoot ?? cwd]
      .map((base) => nodePath.resolve(base, config))
      .find((each) => statOf(each)?.isFile());
    if (file === undefined) throw new UserError(`The config file ${config} does not exist.`);
    const folder = realLocation(nodePath.dirname(file));
    const projectRoot = givenRoot ?? (nodePath.basename(folder) === '.config' ? nodePath.dirname(folder) : folder);
    return {
      root: projectRoot,
      configFile: toProjectPath(projectRoot, nodePath.join(folder, nodePath.basename(file))),
    };
  }
  if (givenRoot !== undefined) return { root: givenRoot, configFile: configIn(givenRoot) };
  const start = realLocation(nodePath.resolve(cwd));
  let nearestPackage: string | undefined;
  for (const folder of foldersUpward(start)) {
    const configFile = configIn(folder);
    if (configFile !== undefined) return { root: folder, configFile };
    if (statOf(`${folder}/package.json`) ?? statOf(`${folder}/.git`)) nearestPackage ??= folder;
  }
  return { root: nearestPackage ?? start };
}
