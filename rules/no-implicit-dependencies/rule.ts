import {
  isPolyfill,
  isRunFromTerminal,
  layerWithRole,
  option,
  reportable,
  strictOption,
  toShippedCode,
  type Breach,
} from '../../packages/analysis/index.js';
import {
  closed,
  defineRule,
  nameList,
  nameOf,
  replace,
  type Project,
  type ViolationInput,
} from '../../packages/engine/index.js';
import { assumptionsFact, type Assumption } from './assumptions.js';
import { configRemedies, isConfigFile } from './config-remedies.js';
import { hiddenUsesFact, type HiddenUse } from './hidden-uses.js';
import { BUILD_MODE, isLeftInPlace, isLikelyMeant, sharesGlobals } from './practice.js';
import { sharedVariables, sharedVariablesFact } from './shared-variables.js';

/** With more, the cause is the file's place, and not each read. */
const MOST_SINGLE_READS = 20;

export const rule = defineRule({
  id: 'no-implicit-dependencies',
  description: 'The environment read outside the config layer, a write to a global, or an import computed at run time.',
  why: 'What a file takes or changes without an import is invisible to its readers, its tests and the layer rules.',
  options: closed({
    config: option(nameList, [], 'Layers or globs that may read the environment. By default, the config layer.'),
    allow: option(nameList, [], 'Variables that may be read, and globals that may be written, anywhere.'),
    strict: strictOption,
  }),
  appliesTo: toShippedCode,
  facts: () => [hiddenUsesFact, assumptionsFact, sharedVariablesFact],
  *checkFile(context, file) {
    const { project } = context;
    const { config, allow } = context.options;
    const uses = project.fact(hiddenUsesFact, file) ?? [];
    const assumptions = project.fact(assumptionsFact, file) ?? [];
    const variables = context.options.strict ? [] : sharedVariables(project, file);
    if (uses.length + assumptions.length + variables.length === 0 || isRunFromTerminal(project, file)) return;
    const isConfig = isConfigFile(project, file, config);
    const isAllowed = (name: string): boolean => allow.some((each) => name === each || name.endsWith(`.${each}`));
    const barred = uses.filter(
      ({ name, kind }) => !isAllowed(name) && !(isConfig && kind !== 'import' && /\.env\b/.test(name)),
    );
    const reads = barred.filter(({ kind }) => kind === 'environment');
    const isPlaced = config.length > 0 || layerWithRole(project, 'config') !== undefined;
    const breach = (use: HiddenUse, violation: ViolationInput): Breach => ({
      ...violation,
      isMinor: true,
      isSeldomMended: () => !isPlaced && isLeftInPlace(project, file, use),
      cause: use.isBypass ? 'bypass' : use.kind,
      isTolerated: (state) => isLikelyMeant(state, file, use, isPlaced),
    });
    const breaches = barred.flatMap((use): Breach[] => {
      if (use.kind === 'import') return [breach(use, computedImport(file, use))];
      if (use.kind === 'write') return isPolyfill(file) ? [] : [breach(use, globalWrite(use))];
      if (reads.length <= MOST_SINGLE_READS) return [breach(use, environmentRead(project, file, use, config))];
      return use === reads[0] ? [{ ...misplacedConfig(file, reads), isMinor: true, isTolerated: () => !isPlaced }] : [];
    });
    const assumed = assumptions.filter(({ kind, name }) => !isAllowed(name) && !(isConfig && kind === 'global'));
    yield* reportable(context, file, [...breaches, ...variables, ...assumed.map((each) => assumption(file, each))]);
  },
});

function assumption(file: string, { kind, name, start, end }: Assumption): Breach {
  const found = { start, end, key: `${kind} ${name}`, cause: kind, isFurther: true };
  if (kind === 'path')
    return {
      ...found,
      message: `the path ${name} exists only on one person's machine`,
      fallback: 'Take the path as a setting, or build it from the home or the project folder.',
    };
  return {
    ...found,
    severity: 'warning',
    message: `${name} is read, which some other code must have set`,
    fallback: 'Import the value from the module that has it, or take it as an argument.',
    isSeldomMended: () => true,
    isTolerated: (project) => sharesGlobals(project, file),
  };
}

function misplacedConfig(file: string, reads: readonly HiddenUse[]): ViolationInput {
  return {
    start: reads[0]?.start,
    end: reads[0]?.end,
    key: 'environment',
    size: reads.length,
    message: `${nameOf(file)} reads the environment ${reads.length} times outside the config layer`,
    fallback: 'It is a config module in all but place: move these reads to the config layer together.',
  };
}

function environmentRead(project: Project, file: string, use: HiddenUse, config: readonly string[]): ViolationInput {
  const { start, end, name } = use;
  return {
    start,
    end,
    key: name,
    severity: BUILD_MODE.test(name) ? 'warning' : undefined,
    message: `${name} is read outside the config layer`,
    remedies: () => configRemedies(project, file, use, config),
    fallback: `Take the value as an argument, and read ${name} in a config module.`,
  };
}

function globalWrite({ start, end, name }: HiddenUse): ViolationInput {
  const member = name.slice(name.lastIndexOf('.') + 1);
  const isPrototype = /\.prototype\b/.test(name);
  return {
    start,
    end,
    key: `write ${name}`,
    message: `${name} is written, which changes ${isPrototype ? 'a built-in prototype' : 'a global'} for the whole program`,
    fallback: isPrototype
      ? `Export a function${/^(?:\*|prototype)$/.test(member) ? '' : ` ${member}(value, …)`} and import it where it is needed.`
      : `Keep ${member === '*' ? 'the value' : member} in a module that exports it, or pass it as an argument.`,
  };
}

function computedImport(file: string, use: HiddenUse): ViolationInput {
  const { start, end, name, constant } = use;
  return {
    start,
    end,
    key: `import ${name}`,
    message: `the module that ${name} loads is computed at run time`,
    *remedies() {
      if (constant === undefined) return;
      yield { description: `Write the specifier in place: ${constant}.`, edits: [replace(file, use, constant)] };
    },
    fallback: "List the modules in a map of literal imports, such as { a: () => import('./a.js') }, and pick from it.",
  };
}
