import { openProject } from '../../packages/catalog/index.js';
import { judgeChange } from '../../packages/engine/index.js';
import { recordRefusal, recordWarnings } from '../../packages/report/index.js';
import type { Files } from './project.js';

export const LAYERS = [
  { name: 'types', files: ['src/types/**'] },
  { name: 'repo', files: ['src/repo/**'] },
  { name: 'service', files: ['src/service/**'] },
  { name: 'ui', files: ['src/ui/**'], mayImport: ['types', 'service'] },
];

/** A clean project in which ui may reach repo only through service. */
export const LAYERED: Files = {
  'harness-verify.config.json': { layers: LAYERS, rules: { 'no-unlayered': 'error' } },
  'src/types/user.ts': 'export interface User { id: string }\n',
  'src/repo/users.ts': 'export const findUser = (id: string) => ({ id });\n',
  'src/service/users.ts':
    "import { findUser } from '../repo/users';\nexport const getUser = (id: string) => findUser(id);\n",
  'src/ui/home.ts': "import { getUser } from '../service/users';\nexport const home = () => getUser('1');\n",
};

/** Judges and traces a write, as a hook does. */
export function refuse(root: string, texts: Record<string, string>) {
  const project = openProject({ root, cache: false });
  const { added } = judgeChange(project, { files: Object.entries(texts).map(([path, text]) => ({ path, text })) });
  const record = added.some(({ severity }) => severity === 'error') ? recordRefusal : recordWarnings;
  record(project, { source: 'hook', violations: added });
  return added;
}
