import {
  childPath,
  errorMessage,
  escapeRegExp,
  folderOf,
  isRecord,
  isWithin,
  nameOf,
  relativePath,
  remember,
  toArray,
  toRecord,
  unique,
  UserError,
  type Project,
} from '../../../engine/index.js';
import { below, patternFor } from '../patterns.js';
import { textsIn } from '../read/lint-configs.js';
import { unknownPartOf } from '../read/stand-in.js';
import { readToolConfig } from '../read/tool-config.js';
import { fill, type Element, type ElementKind, type ElementModel } from './element-model.js';
import { elementSettings } from './elements.js';
import { attempt, carried, Inexact, left, TESTS_ARE_FREE, type ConvertedRule, type RuleSource } from './rule-source.js';

const KNOWN = {
  '@softarc/sheriff-core': {
    sameTag: ({ from, to }: Record<string, string>) => from === to,
    anyTag: () => true,
    noDependencies: [],
    defineConfig: (config: unknown) => config,
  },
};

type Module = ElementKind & { regex?: RegExp; tags: unknown };

function wildcard(pattern: string): RegExp {
  return new RegExp(`^${pattern.split('*').map(escapeRegExp).join('.*')}$`);
}

/** Dashes cannot stand in the name of a capture. */
function tidy(text: string): string {
  return text.replace(/<[\w-]+>/g, (name) => name.replaceAll('-', '_'));
}

/** A function of the config is asked about modules, where Sheriff asks about files, so it may fail. */
function ask(written: unknown, ...args: unknown[]): unknown {
  try {
    return typeof written === 'function' ? written(...args) : written;
  } catch (error) {
    throw new Inexact(`one of its functions failed: ${errorMessage(error)}`);
  }
}

function modulesIn(root: string, tree: unknown, above = ''): Module[] {
  return Object.entries(toRecord(tree)).flatMap(([key, tags]) => {
    const path = childPath(above, tidy(key));
    if (isRecord(tags)) return modulesIn(root, tags, path);
    const fixed = textsIn(tags).filter((tag) => !tag.includes('<'));
    const named = fixed.find((tag) => tag.startsWith('type:')) ?? fixed.join('+');
    const layer =
      named.replace(/^type:/, '') || (textsIn(tags).at(-1) ?? nameOf(path)).replace(/:?<.*$/, '') || 'modules';
    const regex = new RegExp(`^${escapeRegExp(path).replace(/<(\w+)>/g, '(?<$1>[^/]+)')}$`);
    return { layer, pattern: below(root, `${path}/**`), regex, tags };
  });
}

function modelOf(project: Project, root: string, config: Record<string, unknown>, barrel: string): ElementModel {
  const modules = modulesIn(root, config.modules ?? config.tagging);
  const rest: Module = {
    layer: 'root',
    pattern: below(root, project.view.kind(childPath(root, 'src')) ? 'src/**' : '**'),
    tags: 'root',
  };
  const byFolder = new Map<string, Element>();
  const elementAt = (folder: string): Element =>
    remember(byFolder, folder, () => {
      if (folder === root) return { kind: rest, values: {} };
      const path = relativePath(root, folder);
      const kind = modules.find(({ regex }) => regex?.test(path));
      const hasBarrel = project.has(childPath(folder, barrel));
      if (kind && (hasBarrel || config.enableBarrelLess))
        return { kind, values: { ...kind.regex?.exec(path)?.groups } };
      const untagged: Module = { layer: 'noTag', pattern: below(folder, '**'), tags: 'noTag' };
      return hasBarrel ? { kind: untagged, values: {} } : elementAt(folderOf(folder));
    });
  const tagsOf = ({ kind, values }: Element): string[] => {
    const { tags } = kind as Module;
    const written = ask(tags, values, { segment: nameOf(folderOf(fill(kind, values))) });
    return textsIn(written).map((tag) => tidy(tag).replace(/<(\w+)>/g, (text, name: string) => values[name] ?? text));
  };
  const rules = Object.entries(toRecord(config.depRules)).map(([tag, matchers]) => ({
    from: wildcard(tag),
    matchers: toArray(matchers)
      .flat()
      .map((each) => (typeof each === 'string' ? wildcard(each) : each)),
  }));
  return {
    elementOf: (file) =>
      isWithin(folderOf(rest.pattern), file) || (isWithin(root, file) && elementAt(folderOf(file)).kind !== rest)
        ? elementAt(folderOf(file))
        : undefined,
    allows(source, target) {
      const [fromModulePath, toModulePath] = [source, target].map(
        ({ kind, values }) => `${project.root}/${folderOf(fill(kind, values))}`,
      );
      const paths = { fromModulePath, toModulePath, fromFilePath: fromModulePath, toFilePath: toModulePath };
      return tagsOf(source).every((from) => {
        const own = rules.filter((rule) => rule.from.test(from));
        const accepts = (matcher: unknown, to: string): unknown =>
          matcher instanceof RegExp
            ? matcher.test(to)
            : typeof matcher === 'function' && ask(matcher, { from, to, ...paths });
        return (
          own.length === 0 ||
          own.some(({ matchers }) => matchers.some((matcher) => tagsOf(target).some((to) => accepts(matcher, to))))
        );
      });
    },
  };
}

function encapsulation(
  project: Project,
  root: string,
  config: Record<string, unknown>,
  barrel: string,
): ConvertedRule[] {
  const files = project.files(root).filter((file) => !project.layout.isTest(file));
  const tops = unique(
    files
      .filter((file) => nameOf(file) === barrel)
      .flatMap((file) => /^[^/]+(?=\/[^/]+\/)/.exec(relativePath(root, file))?.[0] ?? []),
  );
  const domains = [
    { folders: tops.map((top) => below(childPath(root, top), '**/<domain>')), public: [barrel], sealed: true },
  ];
  const hidden = textsIn(config.encapsulationPattern ?? config.encapsulatedFolderNameForBarrelLess ?? 'internal')[0];
  const internals = unique(
    files.flatMap((file) => (file.includes(`/${hidden}/`) ? file.slice(0, file.indexOf(`/${hidden}/`)) : [])),
  );
  const forbid = internals.map((folder) => ({
    from: [below(root, '**'), `!${patternFor(folder)}`],
    to: [patternFor(`${folder}/${hidden}`)],
  }));
  return [
    ...(tops.length > 0 ? [carried('barrels', { domains }, 'a module inside another belongs to it')] : []),
    ...(!config.enableBarrelLess
      ? []
      : hidden === undefined
        ? [left('encapsulationPattern', 'it is a regular expression')]
        : forbid.length > 0
          ? [carried(`${hidden} folders`, { forbid }, "it lists today's")]
          : []),
  ];
}

export const sheriff: RuleSource = {
  finds: (_, file) => nameOf(file) === 'sheriff.config.ts',
  convert(project, file) {
    const config = readToolConfig(project, file, KNOWN);
    if (!isRecord(config)) throw new UserError(`${file} exports no config.`);
    const [root, barrel] = [folderOf(file), textsIn(config.barrelFileName)[0] ?? 'index.ts'];
    const unknown = unknownPartOf([config.modules, config.depRules]);
    const rules = unknown
      ? left('depRules', `they come from the package ${unknown}`)
      : attempt('depRules', () =>
          carried('depRules', elementSettings(project, modelOf(project, root, config, barrel)), TESTS_ARE_FREE),
        );
    return [rules, ...encapsulation(project, root, config, barrel)];
  },
};
