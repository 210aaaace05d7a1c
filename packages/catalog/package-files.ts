import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder of the installed package, from a bundle or from source. */
export function packageRoot(): string {
  let folder = path.dirname(fileURLToPath(import.meta.url));
  while (!fs.existsSync(path.join(folder, 'package.json')) && path.dirname(folder) !== folder)
    folder = path.dirname(folder);
  return folder;
}

/** The page of a built-in rule or preset. */
export function pageOf(kind: 'rules' | 'presets', id: string): string | undefined {
  const file = path.join(packageRoot(), kind, id, 'README.md');
  return /^[\w-]+$/.test(id) && fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined;
}
