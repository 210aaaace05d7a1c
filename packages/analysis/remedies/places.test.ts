import { describe, expect, test } from 'vitest';
import { fixed } from '../../../test/support/golden.js';
import { findingsOf, type Files } from '../../../test/support/project.js';

const layers = ['types', 'utils', 'db', 'services', 'routes'].map((name) => ({ name, files: [`src/${name}/**`] }));
const rules = { 'no-unlayered': 'off', 'no-unresolved': 'off', 'no-cycles': 'off' };
const finding = (files: Files, config: object = { layers }) =>
  findingsOf({ 'harness-verify.config.json': { rules, ...config }, ...files }).find(
    ({ rule }) => rule === 'layer-imports',
  )!;
const first = (files: Files, config?: object) => finding(files, config).fixes[0]!;
const handler = 'export async function list(req, res) { res.json(await fetch("/a/rather/long/address/of/orders")); }\n';
/** A declaration among routes that a file of db needs. */
const needed = (name: string, code: string) => ({
  'src/routes/orders.ts': `${code}\n${handler}${handler.replace('list', 'find')}`,
  'src/db/rows.ts': `import { ${name} } from '../routes/orders';\nexport const rows = connect(${name});`,
  'src/db/all.ts': "import { rows } from './rows';\nrows.open();",
});
const placeOf = (files: Files, config?: object) => first(files, config).command?.split(' --to ')[1];
const helper = needed('formatCount', 'export const formatCount = (count: number) => `${count}`;');

describe('a helper', () => {
  test('joins the file of its subject', () => {
    const like = ['Date', 'Size', 'Time'].map((name) => `export const format${name} = (it: number) => it;\n`).join('');
    const user = { 'src/db/rows.ts': `import { formatDate } from '../utils/format';\n${helper['src/db/rows.ts']}` };
    expect(placeOf({ ...helper, ...user, 'src/utils/format.ts': like })).toBe('src/utils/format.ts');
  });

  test.each([
    [['parse-date.ts'], 'format-count.ts'],
    [['parseDate.ts', 'ApiClient.ts'], 'formatCount.ts'],
    [['A', 'B', 'C', 'D'].map((letter) => `Parse${letter}.ts`), 'FormatCount.ts'],
  ])('is named like %j', (others, name) => {
    const files = Object.fromEntries(others.map((other) => [`src/utils/${other}`, '']));
    expect(placeOf({ ...helper, ...files })).toBe(`src/utils/${name}`);
  });

  test('in another package is sent to a place in one that its user imports', () => {
    const packages = ['shared', 'data', 'web'];
    const { kind, description } = first(
      {
        ...Object.fromEntries(packages.map((name) => [`${name}/package.json`, { name }])),
        'shared/src/utils/time.ts': 'export const now = 1;',
        'web/src/pad.ts': 'export const pad = (text: string) => text;',
        'data/src/rows.ts':
          "import { pad } from '../../web/src/pad';\nimport { now } from '../../shared/src/utils/time';\nsave(pad(now));",
      },
      { layers: packages.map((name) => ({ name, files: [`${name}/**`] })) },
    );
    expect([kind, description]).toEqual(['direction', expect.stringContaining('put it in shared/src/utils/pad.ts')]);
  });
});

test('code that does I/O goes only to a layer that does the same already', () => {
  const files = needed(
    'sizeOf',
    "import fs from 'node:fs';\nexport const sizeOf = (path: string) => fs.statSync(path).size;",
  );
  expect(first(files).kind).toBe('direction');
  expect(
    placeOf({ ...files, 'src/utils/read-all.ts': "import fs from 'fs';\nexport const readAll = fs.readFile;" }),
  ).toBe('src/utils/size-of.ts');
});

test('a layer that is told by a suffix gets a file with it', () => {
  const config = { layers: [{ name: 'types', files: ['src/**/*.types.ts'] }, ...layers.slice(2)] };
  const files = {
    'src/routes/orders.ts': `export interface Order {}\n${handler}`,
    'src/db/rows.types.ts': "import type { Order } from '../routes/orders';\nexport const all: Order[] = [];\nstart();",
  };
  expect(placeOf(files, config)).toMatch(/\.types\.ts$/);
});

test('a file that names one member of a type gets a type for that', () => {
  const files = {
    'src/routes/toast.ts': "export interface ToastProps { kind?: 'ok' | 'bad'; close(): void }\n",
    'src/db/log.ts': "import type { ToastProps } from '../routes/toast';\nexport let last: ToastProps['kind'];\n",
  };
  const after = fixed(finding(files), files);
  expect(after['src/db/log.ts']).toBe(
    "export type ToastKind = 'ok' | 'bad';\nexport let last: ToastKind | undefined;\n",
  );
  expect(after['src/routes/toast.ts']).toMatch(
    /^import type \{ ToastKind \} from .\.\.\/db\/log.;\s+export interface ToastProps \{ kind\?: ToastKind;/,
  );
});

describe('where nothing can move', () => {
  const mailer = { 'src/services/mail.service.ts': 'export const mailer = connect();' };
  const store = (body: string) =>
    `import { mailer } from '../services/mail.service';\nexport class Rows { static of(id) { ${body} }\n static all() {} }`;
  const caller = (path: string) => ({ [path]: "import { Rows } from '../db/rows';\nstart(Rows.of(1), Rows);" });

  test.each([
    [
      'mailer.send(id);',
      'let its callers (src/routes/home.ts) make that call themselves, going by what Rows.of returns',
    ],
    [
      'return mailer.name(id);',
      'let its callers (src/routes/home.ts) use mailer themselves, and pass Rows.of the result',
    ],
    ['mailer.send(mailer.name());', 'let Rows.of take it as a parameter, typed by an interface with `send`, `name`'],
  ])('the method and its callers are named for %s', (body, step) => {
    expect(first({ ...mailer, 'src/db/rows.ts': store(body), ...caller('src/routes/home.ts') }).description).toContain(
      step,
    );
  });

  const save =
    "import { mailer } from '../services/mail.service';\nexport async function save() { await mailer.send(); }";
  const user = { 'src/routes/home.ts': "import { save } from '../db/save';\nsave();" };

  test.each([
    ['a server action', { 'src/db/save.ts': `'use server';\n${save}` }],
    [
      'a published function',
      {
        'src/db/save.ts': save,
        'src/index.ts': "export * from './db/save';",
        'package.json': { main: 'src/index.ts' },
      },
    ],
  ])('%s keeps its parameters', (_name, files) => {
    expect(first({ ...mailer, ...user, ...files }).description).toContain('its parameters must stay');
  });
});

describe('a file of values', () => {
  const files = {
    'src/routes/tables/limit.ts': 'export const LIMIT = 20;',
    'src/db/rows.ts': "import { LIMIT } from '../routes/tables/limit';\nexport const rows = connect(LIMIT);",
  };

  test.each([
    ['drizzle.config.ts', "export default { schema: './src/routes/tables' };", 'direction'],
    ['src/routes/tables/all.ts', 'for (const name of names) require(`${__dirname}/${name}`);', 'direction'],
    ['src/routes/tables/all.ts', "import fs from 'fs';\nfs.readFileSync(`${base}/${name}`, import.meta.url);", 'mend'],
    ['jest.config.js', "module.exports = { collectCoverageFrom: ['<rootDir>/src/routes/tables/**/*.ts'] };", 'mend'],
  ])('beside %s with %s gets a %s', (path, text, kind) => {
    expect(first({ ...files, [path]: text }).kind).toBe(kind);
  });
});

test('an import is not unused because its file cannot be parsed', () => {
  const files = {
    'src/routes/text.ts': 'export const pad = 1;',
    'src/db/a.ts': "import { pad } from '../routes/text';\nconst = {;\nuse(pad);",
  };
  expect(
    finding(files)
      .fixes.map(({ description }) => description)
      .join(),
  ).not.toContain('Remove the import');
});

test("a decorator's list is not to be filled at start-up", () => {
  const { description } = first({
    'src/routes/add.page.ts': '@Component({})\nexport class AddPage {}',
    'src/services/menu.service.ts':
      "import { AddPage } from '../routes/add.page';\n@Component({ imports: [AddPage] })\nexport class Menu {}",
  });
  expect(description).toMatch(/^Design decision: Menu needs AddPage/);
});

test.each([
  [
    'a rule of the business',
    'services/billing.ts',
    'billing',
    'export const billing = { charge(sum) { return sum; } };',
  ],
  ['a notice', 'services/mail.ts', 'notify', `export function notify(to) { console.info(to); }\n${handler}`],
  [
    'a hook',
    'routes/use-flag.ts',
    'useFlag',
    "import { useState } from 'react';\nexport const useFlag = () => useState();",
  ],
  ['work on the page', 'routes/banner.ts', 'show', 'export function show(text) { document.title = text; }'],
])('%s is not hidden in the layer of data', (_name, path, name, code) => {
  const files = {
    [`src/${path}`]: code,
    'src/db/rows.ts': `import { ${name} } from '../${path.replace('.ts', '')}';\nexport const rows = connect(${name});`,
  };
  expect(first(files, { layers: layers.slice(2) }).kind).toBe('direction');
});
