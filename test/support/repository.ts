import { git, writeFiles, type Files } from './project.js';
import { CONFIG_FILE } from './shop.js';

export { CONFIG_FILE };
export const UPWARD = "import '../high/page.js';\n";
export const TWO_FLOORS: Files = {
  [CONFIG_FILE]: {
    layers: [
      { name: 'low', files: ['low'] },
      { name: 'high', files: ['high'] },
    ],
    protected: ['migrations'],
  },
  'high/page.ts': 'export const page = 1;\n',
  'low/base.ts': 'export const base = 1;\n',
};

export function below(folder: string, files: Files) {
  return Object.fromEntries(Object.entries(files).map(([file, content]) => [`${folder}/${file}`, content]));
}

export function commit(root: string, files: Files = {}) {
  writeFiles(root, files);
  git(root, 'add', '-A');
  return git(root, 'commit', '-m', 'Change');
}
