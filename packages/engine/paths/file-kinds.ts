import { extensionOf, nameOf } from './paths.js';

export const SCRIPT_EXTENSIONS: readonly string[] = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];
export const COMPONENT_EXTENSIONS: readonly string[] = ['.vue', '.svelte', '.astro'];

const READABLE = new Set([...SCRIPT_EXTENSIONS, ...COMPONENT_EXTENSIONS]);
const OTHER_LANGUAGES = new Set(
  '.go .py .rb .rs .java .kt .scala .swift .cs .php .ex .exs .dart .c .cc .cpp .h .hpp'.split(' '),
);

/** A file whose imports the engine reads. */
export function isScript(path: string): boolean {
  return READABLE.has(extensionOf(path));
}

/** Source code in any language. Rules that need only a path apply to it. */
export function isCode(path: string): boolean {
  const extension = extensionOf(path);
  return READABLE.has(extension) || OTHER_LANGUAGES.has(extension);
}

export function isComponentFile(path: string): boolean {
  return COMPONENT_EXTENSIONS.includes(extensionOf(path));
}

export function isTypeScript(path: string): boolean {
  return /\.(?:[cm]?ts|tsx)$/.test(path);
}

export function isDeclaration(path: string): boolean {
  return /\.d\.(?:[cm]?ts|\w+\.ts)$/.test(path);
}

export function isIndex(path: string): boolean {
  return isScript(path) && /^index\.(?:d\.)?\w+$/.test(nameOf(path));
}

export function withoutScriptExtension(path: string): string {
  return path.replace(/\.(?:d\.[cm]?ts|[cm]?[jt]s|[jt]sx)$/, '');
}

/** A file that changes what other files' imports lead to, or which files belong to the project. */
export function affectsResolution(path: string): boolean {
  return /^(?:package\.json|pnpm-workspace\.yaml|lerna\.json|\.gitignore|[tj]sconfig.*\.json)$/.test(nameOf(path));
}
