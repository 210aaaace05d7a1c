import type { Manifest } from './manifests.js';

const VIRTUAL =
  /^(?:[a-z][\w+.-]+:|\/\/|\0|\$(?:app|env)\/|\$service-worker$|~(?:icons|pages|react-pages)\b|\/@|@@\/|uno\.css$)/i;

/** Modules that a framework provides, by the dependency that shows it is in use. */
const PROVIDED_BY: readonly [dependency: string, specifier: RegExp][] = [
  ['nuxt', /^#/],
  ['@nuxt/kit', /^#/],
  ['nitropack', /^#/],
  ['@docusaurus/core', /^@(?:docusaurus|theme|theme-original|theme-init|generated)\//],
  ['next', /^(?:server|client)-only$/],
  ['@builder.io/qwik', /^@qwik-/],
  ['@types/vscode', /^vscode$/],
  ['@types/bun', /^bun$/],
];

/** Aliases that a framework declares only in a tsconfig that it generates, relative to the package. */
const FRAMEWORK_ALIASES: readonly [dependency: string, alias: RegExp, folders: string[]][] = [
  ['@sveltejs/kit', /^\$lib(?=\/|$)/, ['src/lib']],
  ['nuxt', /^(?:~~|@@)(?=\/)/, ['.']],
  ['nuxt', /^[~@](?=\/)/, ['app', '.', 'src']],
  ['@docusaurus/core', /^@site(?=\/)/, ['.']],
  ['@vue/cli-service', /^@(?=\/)/, ['src']],
];

function uses(manifests: readonly Manifest[], dependency: string): boolean {
  return manifests.some(({ dependencies }) => dependencies.has(dependency));
}

export function isVirtualModule(specifier: string, manifests: readonly Manifest[]): boolean {
  return (
    VIRTUAL.test(specifier) ||
    PROVIDED_BY.some(([dependency, test]) => test.test(specifier) && uses(manifests, dependency))
  );
}

/** Paths relative to the importer's package. */
export function frameworkAliasTargets(specifier: string, manifests: readonly Manifest[]): string[] {
  const entry = FRAMEWORK_ALIASES.find(([dependency, alias]) => alias.test(specifier) && uses(manifests, dependency));
  return entry ? entry[2].map((folder) => specifier.replace(entry[1], folder)) : [];
}
