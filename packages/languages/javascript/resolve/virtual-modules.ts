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

function uses(manifests: readonly Manifest[], dependency: string): boolean {
  return manifests.some(({ dependencies }) => dependencies.has(dependency));
}

export function isVirtualModule(specifier: string, manifests: readonly Manifest[]): boolean {
  return (
    VIRTUAL.test(specifier) ||
    PROVIDED_BY.some(([dependency, test]) => test.test(specifier) && uses(manifests, dependency))
  );
}

const THROUGH_NUXT = 'vue vue-router h3 nitropack ofetch defu consola @unhead/vue @nuxt/schema @nuxt/kit'.split(' ');

/** Nuxt lets an app import some of its own dependencies, through the tsconfig that it generates. */
export function isFrameworkPackage(name: string, manifests: readonly Manifest[]): boolean {
  return THROUGH_NUXT.includes(name) && uses(manifests, 'nuxt');
}
