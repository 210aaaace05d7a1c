import { extensionOf } from './paths.js';

const CODE = new Set(
  `.ts .tsx .mts .cts .js .jsx .mjs .cjs .vue .svelte .astro
  .go .py .rb .rs .java .kt .scala .swift .cs .php .ex .exs .dart .c .cc .cpp .h .hpp`.split(/\s+/),
);

/** Source code in any language, read or not. Rules that need only a path apply to it. */
export function isCode(path: string): boolean {
  return CODE.has(extensionOf(path));
}
