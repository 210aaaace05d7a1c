import {
  isRecord,
  isScript,
  isUserError,
  nameOfNode,
  readDataFile,
  staticString,
  type Fact,
  type Node,
  type Project,
  type Syntax,
} from '../engine/index.js';

/** The settings of vitest, jest, Playwright, Cypress and mocha that name code which runs around every test. */
const SET_UP_KEY =
  /setup|teardown|^(?:(?:test)?environment|snapshotSerializers|(?:snapshot)?resolver|transform|preset|moduleNameMapper|(?:test)?runner|require|import|supportFile|storageState|extends)$/i;

const setUpPathsFact: Fact<string[]> = {
  id: 'set-up-paths',
  compute(source) {
    const syntax = source.syntax();
    if (!syntax) return [];
    const settings = syntax.nodes('Property').filter(({ key }) => SET_UP_KEY.test(nameOfNode(key) ?? ''));
    const variables = new Map(syntax.nodes('VariableDeclarator').map(({ id, init }) => [nameOfNode(id), init]));
    const values = new Set<Node>(settings.map(({ value }) => value));
    return [...pathsBelow(syntax, values, variables)];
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

/** The texts in a runner's config that may name a set-up file. The config is read, never run. */
export function setUpPathsIn(project: Project, config: string): string[] {
  if (isScript(config)) return project.fact(setUpPathsFact, config) ?? [];
  try {
    return stringsIn(readDataFile(project.view, config).value, false);
  } catch (error) {
    // The runner will refuse that file itself.
    if (isUserError(error)) return [];
    throw error;
  }
}

/** What a package.json names: in its runner settings, and after the flags of its test scripts. */
export function pathsInManifest(json: Record<string, unknown>): { configs: string[]; setUps: string[] } {
  const scripts = Object.entries(isRecord(json.scripts) ? json.scripts : {})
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
