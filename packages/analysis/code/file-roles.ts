import {
  byPathsAlone,
  GlobSet,
  once,
  relativePath,
  remember,
  type Fact,
  type Layer,
  type Project,
} from '../../engine/index.js';
import { isComponentFile, isFunction, languages, qualifiedName } from '../../languages/index.js';
import { isCommand, packageOf } from './entry-points.js';
import { isToolFile } from './tool-files.js';

const usualTests = once(() => new GlobSet(languages.tests));

/** `"tests": []` puts tests under the layer rules. They are still tests to a rule about testing. */
export function isTestCode({ config, layout }: Project, file: string): boolean {
  return config.tests.length > 0 ? layout.isTest(file) : usualTests().matches(file);
}

const DEVELOPMENT_AID =
  /^(?:(?!src\/)[^/]+\/)*?scripts\/|(?:^|\/)(?:testing|_*integration-?tests|mocks?|fixtures|test-?(?:utils|helpers|support))\/|\.(?:stories|story|bench|mock|fixture|itest|int|e2e|cy|(?:e2e|int|integration|unit)[-_](?:test|spec))\.\w+$|(?:^|\/)(?:fake|mock)[-.][^/]*$/i;
const SCRIPT_FOLDER = /(?:^|\/)(?:scripts?|bin|cli|migrations?|seeds?|seeders|codemods)\//;
/** These names may be a feature's when they are within a source tree. */
const OUTER_FOLDER =
  /^(?:(?!(?:src|app|lib|utils|modules|features|components)\/)[^/]+\/)*?(?:tools|tooling|tasks|build|bench|benchmarks?|(?:\w+-)?examples?|samples|demos?|perf|docs)\/(?!src\/)/;
const SCRIPT_NAME =
  /(?:^|[/.-])(?:cli|seed|migrate|server-dev|dev-server)\.\w+$|^(?:test|debug|check|build|generate)[-_][^/]+$/;

const developmentFiles = (): Map<string, boolean> => new Map();
const RUNS_ITSELF =
  /^#!|\brequire\.main\s*===?\s*module\b|\bimport\.meta\.main\b|\bprocess\.argv(?:\.slice\(2\)|\[2\])/;
export const runsItselfFact: Fact<boolean> = { id: 'runs-itself', compute: ({ text }) => RUNS_ITSELF.test(text) };

/** `util.js` beside `util.ts` is the compiler's output. */
function isCompiled({ view }: Project, file: string): boolean {
  return file.endsWith('.js') && view.kind(file.replace(/js$/, 'ts')) === 'file';
}

/** A test, mock, story, build script or tool config: code that does not ship. Judged by its path. */
export function isDevelopmentCode(project: Project, file: string): boolean {
  return (
    remember(
      byPathsAlone(() => project.memo(developmentFiles)),
      file,
      () => isTestCode(project, file) || DEVELOPMENT_AID.test(file) || isToolFile(project, file),
    ) || isCompiled(project, file)
  );
}

const MAY_DECLARE_TESTS = /^(?:describe|suite|it|test)[.(]/m;

const declaresTestsFact: Fact<boolean> = {
  id: 'declares-tests',
  compute(source) {
    const syntax = MAY_DECLARE_TESTS.test(source.text) ? source.syntax() : undefined;
    return !!syntax?.program.body.some((statement) => {
      const call = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
      if (call?.type !== 'CallExpression' || !call.arguments.some(isFunction)) return false;
      // In `describe.skipIf(…)(…)`, the runner's function is called first.
      const runner = call.callee.type === 'CallExpression' ? call.callee.callee : call.callee;
      const { origin = 'local', module = '' } = qualifiedName(syntax, runner) ?? {};
      return (
        origin !== 'local' &&
        !module.startsWith('.') &&
        MAY_DECLARE_TESTS.test(source.text.slice(call.start, call.start + 9))
      );
    });
  },
};

/** It calls a runner's `describe` or `it`, though the config does not take it for a test. It reads the file. */
export function isUnlistedTest(project: Project, file: string): boolean {
  return !isTestCode(project, file) && project.fact(declaresTestsFact, file) === true;
}

/** The `appliesTo` of a rule about code that ships. */
export function toShippedCode({ project }: { project: Project }, file: string): boolean {
  return !isDevelopmentCode(project, file);
}

/** A script or command-line entry: a file that a person or a tool runs from a terminal. */
export function isRunFromTerminal(project: Project, file: string): boolean {
  if (SCRIPT_FOLDER.test(file) || OUTER_FOLDER.test(file) || SCRIPT_NAME.test(file)) return true;
  return project.fact(runsItselfFact, file) === true || isCommand(project, file);
}

const TRIAL_FOLDER =
  /(?:^|\/)_*(?:experiments?|playground|sandbox|spikes?|scratch|prototypes?|archived?|legacy|deprecated|attic|old|backups?|plans|evals?|benchmarks|e2e[-_]tests)\//;
const UNPACKED_TARBALL = /\/package\/$/;

/** Code outside `src` that is kept as a record or a trial, which nobody goes back to tidy. */
export function isTrial(file: string): boolean {
  const outer = file.replace(/(?:^|\/)(?:src|app)\/.*/, '/');
  return /\.eval\.\w+$/.test(file) || TRIAL_FOLDER.test(outer) || UNPACKED_TARBALL.test(outer);
}

/** It offers nothing and nothing loads it, so if it runs at all, someone runs it by hand. */
export function isRunByHand(project: Project, file: string): boolean {
  return (
    !isComponentFile(file) &&
    project.exports(file).length === 0 &&
    project.importers(file).length === 0 &&
    !isSmallProject(project)
  );
}

const SMALL_PROJECT = 20;

/** So few files show no practice of their own, and are soon mended. */
export function isSmallProject(project: Project): boolean {
  return project.sources().length < SMALL_PROJECT;
}

/** Text that a generator or a template engine reads by its path, and that runs somewhere else. */
export function isTemplate(file: string): boolean {
  return /(?:^|\/)(?:[\w-]+-)?templates?\/|\{\{/.test(file);
}

export function isPolyfill(file: string): boolean {
  return /(?:^|[/.-])(?:polyfills?|shims?)[/.-]/i.test(file);
}

/** Where a program starts: `server` or `main` at the top of a package or of its `src`. */
export function startsProgram(project: Project, file: string): boolean {
  return /^(?:src\/)?(?:server|main)\.\w+$/.test(relativePath(packageOf(project, file), file));
}

const ROLES = {
  service: {
    layer: /^services?$/i,
    path: /(?:^|\/)services?\/|(?:^|[/.-])service\.\w+$|(?:^|\/)[A-Z]\w*Service\.\w+$/,
  },
  config: {
    layer: /^(?:configs?|configuration|settings|env)$/i,
    path: /(?:^|[/._-])(?:configs?|configuration|env|environments?)(?:\/|(?:\.\w+)+$)|(?:Config|Env|\bsettings)\.\w+$|\bSettings\.[cm]?[jt]s$/,
  },
};

export type Role = keyof typeof ROLES;

export function layerWithRole({ config }: Project, role: Role): Layer | undefined {
  return config.layers.find(({ name }) => ROLES[role].layer.test(name));
}

/** A layer named for the role decides, and where none is, the path. A config file may also be in no layer. */
export function hasRole(project: Project, file: string, role: Role): boolean {
  const layer = project.layout.layerOf(file);
  const goesByPath = !layerWithRole(project, role) || (role === 'config' && !layer);
  return goesByPath ? ROLES[role].path.test(file) : ROLES[role].layer.test(layer?.name ?? '');
}
