import { isRecord, readDataFile, toRecord, unlessUserError, type Fact, type Project } from '../../engine/index.js';
import { isScript, nameOfNode, staticString, type Node, type Syntax } from '../../languages/index.js';

/** The settings of vitest, jest, Playwright, Cypress and mocha that name code which runs around every test. */
const SET_UP_KEY =
  /setup|teardown|^(?:(?:test)?environment|snapshotSerializers|(?:snapshot)?resolver|transform|preset|moduleNameMapper|(?:test)?runner|require|import|supportFile|storageState|extends)$/i;

const EXCLUSION_KEY = /^(?:exclude|testIgnore|testPathIgnorePatterns)$/;

/** What the text of a runner's config says. */
interface RunnerSettings {
  /** Texts that may name a set-up file. */
  setUps: string[];
  /** Patterns of files in which it looks for no tests. */
  exclusions: string[];
}

const runnerSettingsFact: Fact<RunnerSettings | null> = {
  id: 'runner-settings',
  compute(source) {
    const syntax = source.syntax();
    if (!syntax) return null;
    const variables = new Map(syntax.nodes('VariableDeclarator').map(({ id, init }) => [nameOfNode(id), init]));
    const isAside = (node: Node): boolean =>
      node.type === 'Property' && /^(?:coverage|optimizeDeps|plugins|typecheck)$/.test(nameOfNode(node.key) ?? '');
    const under = (wanted: RegExp): string[] => {
      const settings = syntax
        .nodes('Property')
        .filter((each) => wanted.test(nameOfNode(each.key) ?? '') && !syntax.closest(each, isAside));
      return [...pathsBelow(syntax, new Set(settings.map(({ value }) => value)), variables)];
    };
    return { setUps: under(SET_UP_KEY), exclusions: under(EXCLUSION_KEY) };
  },
};

/** Follows variables, and joins the parts of a call such as `path.join(root, "test", "setup.ts")`. */
function* pathsBelow(
  syntax: Syntax,
  values: Set<Node>,
  variables: ReadonlyMap<string | undefined, Node | null>,
): Generator<string> {
  for (const value of values) {
    const found: string[] = [];
    syntax.walk(value, (node) => {
      const init = node.type === 'Identifier' ? variables.get(node.name) : undefined;
      if (init) values.add(init);
      const parts = node.type === 'CallExpression' ? node.arguments.flatMap((each) => staticString(each) ?? []) : [];
      const text = node.type === 'TemplateElement' ? node.value.cooked : staticString(node);
      if (parts.length > 1) found.push(parts.join('/'));
      else if (text) found.push(text);
      return parts.length <= 1;
    });
    yield* found;
  }
}

function stringsIn(value: unknown, isWanted: boolean): string[] {
  if (typeof value === 'string') return isWanted ? [value] : [];
  if (Array.isArray(value)) return value.flatMap((item) => stringsIn(item, isWanted));
  if (!isRecord(value)) return [];
  return Object.entries(value).flatMap(([key, inner]) => stringsIn(inner, isWanted || SET_UP_KEY.test(key)));
}

/** The config is read, never run. One that cannot be read says nothing: the runner will refuse it itself. */
export function settingsOf(project: Project, config: string): RunnerSettings {
  const none = { setUps: [], exclusions: [] };
  if (isScript(config)) return project.fact(runnerSettingsFact, config) ?? none;
  return {
    ...none,
    setUps: stringsIn(
      unlessUserError(() => readDataFile(project.view, config).value),
      false,
    ),
  };
}

/** What a package.json names: in its runner settings, and after the flags of its test scripts. */
export function pathsInManifest(json: Record<string, unknown>): { configs: string[]; setUps: string[] } {
  const scripts = Object.entries(toRecord(json.scripts))
    .filter(([name]) => /test|e2e|verify/.test(name))
    .map(([, script]) => String(script));
  const after = (flag: RegExp): string[] =>
    scripts.flatMap((script) => [...script.matchAll(flag)].map(([, path = '']) => path));
  return {
    configs: after(/\s(?:--config|-c)[= ]["']?([^\s"']+)/g),
    setUps: [
      ...after(/\s(?:--import|--require|-r|--loader|--preload|--[\w-]*[sS]etup\w*)[= ]["']?([^\s"']+)/g),
      ...stringsIn([json.jest, json.mocha, json.ava], false),
    ],
  };
}
