import { childPath, hasFile, joinPath, readIfPossible, remember, type FileView } from '../../../engine/index.js';
import { aliasesInCode } from '../syntax/config-aliases.js';
import { fieldsOf, staticString } from '../syntax/nodes.js';
import { parseSource } from '../syntax/parse.js';
import type { Manifest } from './manifests.js';

interface Framework {
  dependency: string;
  /** The config that may declare more aliases, without its extension. */
  config?: string;
  /** The folders that each alias may stand for, relative to the package. */
  aliases: Readonly<Record<string, readonly string[]>>;
}

const NUXT_SOURCES = ['app', '.', 'src'];

const FRAMEWORKS: readonly Framework[] = [
  { dependency: '@sveltejs/kit', config: 'svelte.config', aliases: { $lib: ['src/lib'] } },
  {
    dependency: 'nuxt',
    config: 'nuxt.config',
    aliases: {
      '~~': ['.'],
      '@@': ['.'],
      '~': NUXT_SOURCES,
      '@': NUXT_SOURCES,
      '#shared': ['shared'],
      '#server': ['server'],
      '#layers': ['layers'],
    },
  },
  { dependency: '@docusaurus/core', aliases: { '@site': ['.'] } },
  { dependency: '@vue/cli-service', aliases: { '@': ['src'] } },
];

/** The aliases that a framework declares only in files that it generates. Its config is read, and never run. */
export class FrameworkAliases {
  private readonly byPackage = new Map<string, [alias: string, folders: readonly string[]][]>();

  constructor(private readonly view: FileView) {}

  /** The paths that a specifier may stand for in the package at `folder`. */
  targets(specifier: string, folder: string, manifests: readonly Manifest[]): string[] {
    const aliases = remember(this.byPackage, folder, () =>
      FRAMEWORKS.filter(({ dependency }) => manifests.some(({ dependencies }) => dependencies.has(dependency)))
        .flatMap((framework) => Object.entries({ ...framework.aliases, ...this.declared(framework, folder) }))
        .sort(([a], [b]) => b.length - a.length),
    );
    const [alias = '', folders = []] = aliases.find(([each]) => `${specifier}/`.startsWith(`${each}/`)) ?? [];
    return folders.map((each) => joinPath(folder, each + specifier.slice(alias.length)));
  }

  private declared({ config }: Framework, folder: string): Framework['aliases'] {
    const name =
      config &&
      ['.ts', '.js', '.mjs'].map((extension) => config + extension).find((each) => hasFile(this.view, folder, each));
    const text = name && readIfPossible(this.view, childPath(folder, name));
    const syntax = text && /\b(?:alias|srcDir|lib)\s*[:,]/.test(text) ? parseSource(name, text).tree : undefined;
    if (!syntax) return {};
    const fields = syntax.nodes('ObjectExpression').flatMap(fieldsOf);
    const setting = (key: string, among = fields): string | undefined =>
      staticString(among.find(([each]) => each === key)?.[1]);
    const sources = setting('srcDir');
    const library = setting(
      'lib',
      fields.flatMap(([key, value]) => (key === 'files' ? fieldsOf(value) : [])),
    );
    const pairs = [['~', sources], ['@', sources], ['$lib', library], ...aliasesInCode(syntax)];
    const bare = (path: string): string => path.replace(/\/\*?$/, '');
    return Object.fromEntries(pairs.flatMap(([alias, path]) => (alias && path ? [[bare(alias), [bare(path)]]] : [])));
  }
}

/** Whether a tsconfig is one that Nuxt or SvelteKit generates. What it would say is known without it. */
export function isFrameworkTsconfig(path: string): boolean {
  return /(?:^|\/)\.(?:nuxt|svelte-kit)\/tsconfig[\w.]*$/.test(path);
}
