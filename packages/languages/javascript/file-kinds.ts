import { extensionOf, nameOf } from '../../engine/index.js';

export const SCRIPT_EXTENSIONS: readonly string[] = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];
export const COMPONENT_EXTENSIONS: readonly string[] = ['.vue', '.svelte', '.astro'];

const READABLE = new Set([...SCRIPT_EXTENSIONS, ...COMPONENT_EXTENSIONS]);

/** JavaScript or TypeScript, also inside a component file. */
export function isScript(path: string): boolean {
  return READABLE.has(extensionOf(path));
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

export function isScriptSettings(path: string): boolean {
  return /^(?:package\.json|pnpm-workspace\.yaml|lerna\.json|deno\.jsonc?|(?:svelte|nuxt)\.config\.(?:ts|m?js)|[tj]sconfig.*\.json)$/.test(
    nameOf(path),
  );
}

/** React Native picks one of these for each platform. */
export const PLATFORM_SUFFIXES: readonly string[] = ['.native', '.ios', '.android', '.web'];
