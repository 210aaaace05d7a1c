import { expect, test } from 'vitest';
import { fixed, flagged, goldenFindings } from '../../test/support/golden.js';

const RULE = 'export-naming';
const config = {
  layers: [
    { name: 'repo', files: 'src/repo' },
    { name: 'service', files: 'src/service' },
  ],
};

test('services end in Service', () => {
  const bad = [
    'export class Users {}',
    'export default class UserManager { find() {} }',
    'export const users = { find() {} }',
    'class Users { find() {} } export { Users }',
  ];
  const good = [
    'export class UserService {} export class Cache { get() {} }',
    'class Users { find() {} } export { Users as UserService }',
    'export const userService = { find() {} }',
    'export function findUser() {} export const LIMIT = 1; export interface User {}',
    'export class NotFound extends Error {}',
    'class Users { find() {} }',
  ];
  expect(flagged(RULE, [...bad, ...good], { config, path: 'src/service/case#.ts' })).toEqual(bad);
  expect(flagged(RULE, bad, { config, path: 'src/repo/case#.ts' })).toEqual([]);
});

test('schemas end in Schema, and components are PascalCase', () => {
  const bad = [
    'import { z } from "zod"; export const user = z.object({}).strict()',
    'import * as v from "valibot"; export const User = v.object({})',
    'import { Type } from "@sinclair/typebox"; export const User = Type.Object({})',
    'import { type } from "arktype"; export const user = type({})',
    'export const admin = userSchema.extend({})',
    'export function userCard({ name }) { return <b>{name}</b> }',
    'export const User_Card = () => (ok ? <b /> : null)',
    'const card = memo((props) => <b />); export default card',
  ];
  const good = [
    'import { z } from "zod"; export const userSchema = z.object({}), USER_SCHEMA = z.any(), schema = z.any()',
    'import { z } from "zod"; export const env = z.object({}).parse(input)',
    'import { z } from "./letters"; export const user = z.object({})',
    'export const UserCard = () => <b />',
    'export const renderRow = () => <b />; export const badge = (user, size) => <b />',
    'export const columns = [{ cell: () => <b /> }]',
    'export default function () { return <b /> }',
  ];
  expect(flagged(RULE, [...bad, ...good], { path: 'src/case#.tsx' })).toEqual(bad);
  expect(flagged(RULE, bad, { path: 'src/case#.tsx', options: { defaults: false } })).toEqual([]);
});

test("a team's patterns apply by layer and kind, and replace the defaults", () => {
  const patterns = [
    { where: 'repo', kind: 'class', suffix: 'Repository' },
    { where: 'service', kind: 'class', suffix: ['UseCase', 'Query'] },
    { kind: 'hook', prefix: 'use' },
    { kind: 'constant', style: 'UPPER_CASE' },
  ];
  const files = {
    'src/repo/a.ts': 'export class UserRepo {} export const maxRows = 1; export const user = () => useState();',
    'src/service/a.ts': 'export class FindUserQuery {}',
  };
  expect(
    goldenFindings(RULE, files, { config, options: { patterns } }).map(
      ({ message, fixes }) => `${message}: ${fixes[0]!.description}`,
    ),
  ).toEqual([
    'the class UserRepo must end in Repository: Rename it to UserRepository.',
    'the constant maxRows must be UPPER_CASE: Rename it to MAX_ROWS.',
    'the hook user must start with use: Rename it to useUser.',
  ]);
  expect(
    goldenFindings(RULE, files, { config, options: { defaults: false, patterns: [{ where: 'rpo', suffix: 'A' }] } }),
  ).toMatchObject([{ message: '"rpo" in the option "where" is no layer and matches no file' }]);
  expect(() => goldenFindings(RULE, files, { options: { patterns: [{ match: '(' }] } })).toThrow(
    'not a valid regular expression',
  );
});

test('renames every use, through barrels, and keeps a type of the same name', () => {
  const files = {
    'user.ts': "import { z } from 'zod'; export const User = z.any(); export type User = z.infer<typeof User>;",
    'index.ts': "export * from './user';",
    'a.ts': "import { User } from './index'; use({ User }, (User) => User);",
    'b.ts': "import * as all from './user'; import { User as U } from './user'; all.User.parse(U);",
  };
  expect(fixed(goldenFindings(RULE, files)[0]!, files)).toEqual({
    'user.ts':
      "import { z } from 'zod'; export const UserSchema = z.any(); export type User = z.infer<typeof UserSchema>;",
    'a.ts': "import { UserSchema } from './index'; use({ User: UserSchema }, (User) => User);",
    'b.ts': "import * as all from './user'; import { UserSchema as U } from './user'; all.UserSchema.parse(U);",
  });
});

test('leaves an import of the type alone, and gives no edits when a use cannot be followed', () => {
  const files = {
    'user.ts': "import { z } from 'zod'; export const User = z.any(); export type User = z.infer<typeof User>;",
    'a.ts': "import type { User } from './user'; let a: User; import { User as U } from './user'; let b: U;",
  };
  expect(Object.keys(fixed(goldenFindings(RULE, files)[0]!, files))).toEqual(['user.ts']);
  const lazy = { ...files, 'b.ts': "(await import('./user')).User" };
  expect(goldenFindings(RULE, lazy)[0]!.fixes).toMatchObject([{ description: 'Rename it to UserSchema.', edits: [] }]);
});

test('unless strict, a default pattern yields to the way that the package names things', () => {
  const schemas = (...names: string[]) => ({
    'a.ts': `import { z } from 'zod'; ${names.map((name) => `export const ${name} = z.string();`).join('')}`,
  });
  const options = { strict: false };
  expect(goldenFindings(RULE, schemas('aSchema', 'bParam'), { options })).toHaveLength(1);
  expect(goldenFindings(RULE, schemas('aParam', 'bParam', 'cParam'), { options })).toEqual([]);
});
