import type { Files } from './project.js';

export const USERS = 'src/domains/users';
export const BILLING = 'src/domains/billing';
export const CONFIG_FILE = 'harness-verify.config.json';

export const SHOP_CONFIG = {
  layers: [
    { name: 'types', files: ['src/domains/*/types/**', 'internal/types/**'], naming: 'kebab-case' },
    { name: 'repo', files: ['src/domains/*/repo/**'] },
    { name: 'service', files: ['src/domains/*/service/**', 'internal/core/**'], packages: { deny: ['react'] } },
    { name: 'ui', files: ['src/domains/*/ui/**'], mayImport: ['types', 'service'] },
    { name: 'handler', files: ['internal/handler/**'], mayImport: ['types'], fix: 'depend on core through interfaces' },
  ],
  domains: { folders: ['src/domains/<domain>'], public: ['service/index.ts', 'types/**'] },
  protected: ['migrations/**'],
  rules: { 'no-unlayered': 'error' },
};

/** A small project with two domains and some Go, which breaks no rule. */
export const SHOP: Files = {
  'package.json': { name: 'shop', type: 'module', dependencies: { pg: '8', react: '19' } },
  'tsconfig.json': { compilerOptions: { moduleResolution: 'bundler', paths: { '@/*': ['./src/*'] } } },
  [CONFIG_FILE]: SHOP_CONFIG,
  'go.mod': 'module example.com/shop\n',
  'migrations/001.sql': 'select 1;\n',
  'internal/core/core.go': 'package core\n',
  'internal/handler/handler.go': 'package handler\n',
  [`${USERS}/types/user.ts`]: 'export interface User { id: string }\n',
  [`${USERS}/repo/user-repo.ts`]:
    "import type { User } from '../types/user';\nexport const findUser = (id: string): User => ({ id });\n",
  [`${USERS}/service/user-service.ts`]:
    "import { findUser } from '../repo/user-repo';\nexport const getUser = (id: string) => findUser(id);\n",
  [`${USERS}/service/index.ts`]: "export { getUser } from './user-service';\n",
  [`${USERS}/ui/UserPage.tsx`]:
    "import { getUser } from '../service';\nexport const UserPage = () => getUser('1').id;\n",
  [`${BILLING}/repo/credit-change-repo.ts`]: 'export const credits = 0;\n',
  [`${BILLING}/service/invoice.ts`]: 'export const invoice = 1;\n',
};
