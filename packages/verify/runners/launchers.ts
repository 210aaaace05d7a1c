import { importsOfAnyFile, reachFrom } from '../../analysis/index.js';
import {
  childPath,
  folderOf,
  groupBy,
  isOutside,
  isRecord,
  toAbsolutePath,
  uniqueBy,
  type Project,
} from '../../engine/index.js';
import { inheritedEnvironment } from './config.js';
import { scriptsOf } from './scripts.js';

/** "script" is any other runner, which is reached through package.json's `test` script. */
type RunnerName = 'vitest' | 'jest' | 'playwright' | 'node:test' | 'script';
type KnownRunner = Exclude<RunnerName, 'script'>;

/** A runner, and the package folder that it runs in. */
export interface Runner {
  name: RunnerName;
  folder: string;
}

/** One way in which the project starts a runner. */
export interface Launcher {
  command: string[];
  env: Record<string, string>;
}

const RUNNERS: Record<KnownRunner, { modules: string[]; package?: string; inScript: RegExp }> = {
  vitest: { modules: ['vitest'], package: 'vitest', inScript: /(?:^|[\s/])vitest(?:\.m?js)?(?:\s|$)/ },
  jest: {
    modules: ['@jest/globals'],
    package: 'jest',
    inScript: /(?:^|[\s/])jest(?:\.js)?(?:\s|$)|react-scripts test/,
  },
  playwright: {
    modules: ['@playwright/test', 'playwright/test'],
    package: '@playwright/test',
    inScript: /\bplaywright test\b/,
  },
  'node:test': { modules: ['node:test'], inScript: /\b(?:node|tsx)\s(?:[^&|;]*\s)?--test(?:\s|$)/ },
};
const NAMES = Object.keys(RUNNERS) as KnownRunner[];

/** The flags of a script that decide how test files load. Those that choose, watch or report are ours to set. */
const KEPT_FLAG =
  /\s(--(?:config|root|rootDir|dir|mode|environment|env|import|require|loader|experimental-loader|conditions|env-file|pool|preset)|-[cr])[= ]\s*("[^"]*"|'[^']*'|\S+)|\s(--(?:globals|dom|runInBand|forceExit|no-file-parallelism|experimental-(?!test-coverage)[\w-]+)|-i)(?=\s|$)/g;
const NODE_FLAG = /^--(?:import|require|loader|conditions|env-file|experimental-)|^-r$/;

/** The scripts that run a runner once, `test` first. */
function scriptsRunning(project: Project, folder: string, name: KnownRunner): string[] {
  return [...scriptsOf(project, folder)]
    .filter(([script]) => /test|e2e|verify/.test(script) && !/watch|debug|cov|update|ui$/i.test(script))
    .sort(([a], [b]) => Number(b === 'test') - Number(a === 'test'))
    .flatMap(([, text]) => text.split(/&&|\|\||;/))
    .filter((text) => RUNNERS[name].inScript.test(text));
}

/** By what the file imports, itself or through its fixtures. With global `test` and `expect`, by its package. */
function runnerOf(project: Project, file: string): Runner {
  const packages = project.resolver.manifests.above(folderOf(file)).filter(({ folder }) => !isOutside(folder));
  const importedBy = (path: string): KnownRunner | undefined => {
    const imports = importsOfAnyFile(project, path).filter(({ typeOnly }) => !typeOnly);
    return NAMES.find((name) => imports.some(({ specifier }) => RUNNERS[name].modules.includes(specifier)));
  };
  const imported = importedBy(file) ?? [...reachFrom(project, [file]).keys()].map(importedBy).find(Boolean);
  const candidates: KnownRunner[] = imported ? [imported] : ['vitest', 'jest'];
  for (const { folder, dependencies } of packages) {
    const testScript = scriptsOf(project, folder).get('test');
    const name =
      candidates.find((each) => RUNNERS[each].inScript.test(testScript ?? '')) ??
      candidates.find((each) => scriptsRunning(project, folder, each).length > 0) ??
      candidates.find((each) => dependencies.has(RUNNERS[each].package ?? ''));
    if (name) return { name, folder };
    if (!imported && testScript !== undefined) return { name: 'script', folder };
  }
  const installed = candidates.find((each) => project.resolver.manifests.installed('', RUNNERS[each].package ?? each));
  return { name: imported ?? installed ?? 'script', folder: '' };
}

export function groupByRunner(project: Project, files: readonly string[]): [Runner, string[]][] {
  const placed = files.map((file) => ({ file, runner: runnerOf(project, file) }));
  return [...groupBy(placed, ({ runner }) => `${runner.name} ${runner.folder}`).values()].flatMap((group) =>
    group.slice(0, 1).map(({ runner }): [Runner, string[]] => [runner, group.map(({ file }) => file)]),
  );
}

/** The installed program, started by this Node. Where it is not in node_modules, by its name on the path. */
function programOf(project: Project, folder: string, name: string, program: string, nodeFlags: string[]): string[] {
  const toolFolder = project.resolver.manifests.installed(folder, name);
  const bin = toolFolder === undefined ? undefined : project.resolver.manifests.at(toolFolder)?.json.bin;
  const script = isRecord(bin) ? bin[program] : bin;
  if (toolFolder === undefined || typeof script !== 'string') return [program];
  return [process.execPath, ...nodeFlags, toAbsolutePath(project.root, childPath(toolFolder, script))];
}

function launcherFrom(project: Project, name: KnownRunner, folder: string, script: string): Launcher {
  const unquoted = (text: string): string => text.replace(/^(["'])(.*)\1$/, '$2');
  const settings = [...script.matchAll(/(?:^|\s)([A-Z_][A-Z0-9_]*)=("[^"]*"|'[^']*'|\S*)/g)];
  const expanded = (text: string): string =>
    unquoted(text).replace(/\$\{?(\w+)\}?/g, (_, variable: string) => inheritedEnvironment()[variable] ?? '');
  const env = Object.fromEntries(settings.map(([, variable = '', value = '']) => [variable, expanded(value)]));
  const flags = [...script.replace(/\b[A-Z_]+=(?:"[^"]*"|'[^']*')/g, '').matchAll(KEPT_FLAG)].map(
    ([, flag, value = '', lone = '']) => (flag === undefined ? [lone] : [flag, unquoted(value)]),
  );
  const nodeFlags = flags.filter(([flag = '']) => NODE_FLAG.test(flag)).flat();
  const own = flags.filter(([flag = '']) => !NODE_FLAG.test(flag)).flat();
  if (name === 'node:test') {
    return { command: [process.execPath, ...nodeFlags, ...(/\btsx\s+-/.test(script) ? ['--import', 'tsx'] : [])], env };
  }
  const isReactScripts = script.includes('react-scripts test');
  const program = isReactScripts ? 'react-scripts' : name;
  const start = programOf(
    project,
    folder,
    isReactScripts ? program : (RUNNERS[name].package ?? name),
    program,
    nodeFlags,
  );
  const verb = name === 'vitest' ? ['run'] : name === 'playwright' || isReactScripts ? ['test'] : [];
  return { command: [...start, ...verb, ...own], env };
}

/** One for each config that the project's scripts run the runner with. */
export function launchersOf(project: Project, name: KnownRunner, folder: string): Launcher[] {
  const scripts = scriptsRunning(project, folder, name);
  const all = (scripts.length > 0 ? scripts : ['']).map((script) => launcherFrom(project, name, folder, script));
  return uniqueBy(all, ({ command }) => command.join('\0'));
}
