import { childPath, folderOf, nameOf, type Project } from '../../engine/index.js';
import { isDeclaration } from '../../languages/index.js';

const KNOWN_TOOL =
  /^(?:vite|vitest|jest|webpack|rollup|rolldown|babel|eslint|prettier|postcss|tailwind|playwright|cypress|next|nuxt|svelte|astro|tsup|harness-verify)\.config\./;
const TOOL_NAME =
  /\.(?:conf|config|workspace|preset)\.(?:[\w-]+\.)?\w+$|^(?:webpack|rollup|vite|esbuild|karma)\.|^(?:gulp|grunt|danger|plop|knex)file\.|^(?:setup|manage)\.py$|^(?:vitest|jest|playwright|global)[._-](?:[\w-]+[.-])?(?:setup|teardown)\b/i;

/** A file that a tool loads and the program does not: its config or set-up, a dot file, or ambient type declarations. */
export function isToolFile({ view }: Project, path: string): boolean {
  if (isDeclaration(path) || /(?:^|\/)\./.test(path) || KNOWN_TOOL.test(nameOf(path))) return true;
  const folder = folderOf(path);
  return TOOL_NAME.test(nameOf(path)) && (folder === '' || view.kind(childPath(folder, 'package.json')) === 'file');
}

/** The folders that the text of a `.gitmodules` lists. */
export function submodulesIn(text = ''): string[] {
  return [...text.matchAll(/^\s*path\s*=\s*"?([^"\r\n]+)/gm)].map(([, folder = '']) => folder.trim());
}
