import { describe, expect, test } from 'vitest';
import { fixed } from '../../../test/support/golden.js';
import { findingsOf, type Files } from '../../../test/support/project.js';

const layers = ['types', 'utils', 'repo', 'service', 'ui'].map((name) => ({ name, files: [`src/${name}/**`] }));

function findingIn(files: Files, config: object = {}) {
  const findings = findingsOf({ 'harness-verify.config.json': { layers, ...config }, ...files });
  const errors = findings.filter(({ severity }) => severity === 'error');
  expect(errors.map(({ message }) => message)).toHaveLength(1);
  return errors[0]!;
}

const firstFix = (files: Files, config?: object) => findingIn(files, config).fixes[0]!;
const uses = (name: string) => ({
  'src/repo/store.ts': `import { ${name} } from '../ui/thing';\nexport const all = [${name}];\n`,
});

describe('code moves down only to where its kind lives', () => {
  test.each([
    ['export interface Thing { id: string }', 'Thing', 'src/types/thing.ts'],
    ['export const pad = (text: string) => text.padEnd(8);', 'pad', 'src/utils/thing.ts'],
    ['export const LIMIT = 20;', 'LIMIT', 'src/utils/thing.ts'],
    ['export class Queue { items = []; add(item) { this.items.push(item); } }', 'Queue', 'src/utils/thing.ts'],
  ])('%s', (text, name, to) => {
    expect(firstFix({ ...uses(name), 'src/ui/thing.ts': text })).toMatchObject({
      kind: 'mend',
      command: `npx harness-verify fix --move src/ui/thing.ts --to ${to}`,
    });
  });

  test.each([
    'export class thing { run() { document.title = ""; } }',
    'export const thing = () => fetch("/orders");',
    'export const thing = connect();',
    "import pg from 'node:net';\nexport const thing = () => pg.connect(1);",
  ])('not %s', (text) => {
    expect(firstFix({ ...uses('thing'), 'src/ui/thing.ts': text })).toMatchObject({ kind: 'direction', command: null });
  });

  test.each<[string, Files]>([
    ['a glob loads it', { 'src/ui/all.ts': "export const all = import.meta.glob('./t*.ts');" }],
    ['a tool names it', { 'tool.yml': 'entry: src/ui/thing.ts' }],
    ['its package exports it', { 'package.json': { exports: { './*': './src/ui/*.ts' } } }],
    ['it would leave its package', { 'src/ui/package.json': { name: 'ui' } }],
  ])('not when %s', (_name, more) => {
    expect(firstFix({ ...uses('LIMIT'), 'src/ui/thing.ts': 'export const LIMIT = 20;', ...more }).kind).toBe(
      'direction',
    );
  });
});

describe('inverting a dependency', () => {
  test('declares the interface of a class that is only handed in', () => {
    const files = {
      'src/ui/mailer.ts': 'export class SmtpMailer {\n  send(to: string): void {}\n  close(): void {}\n}\n',
      'src/repo/users.ts':
        "import { SmtpMailer } from '../ui/mailer';\n\nexport class Users {\n  constructor(private mailer: SmtpMailer) {}\n  add() { this.mailer.send('a'); }\n}\n",
    };
    expect(fixed(findingIn(files), files)['src/repo/users.ts']).toBe(
      "export interface Mailer {\n  send(to: string): void;\n}\n\nexport class Users {\n  constructor(private mailer: Mailer) {}\n  add() { this.mailer.send('a'); }\n}\n",
    );
  });

  test('takes the interface that such a class implements', () => {
    const files = {
      'src/types/port.ts': 'export interface Port { send(): void }\n',
      'src/ui/mailer.ts':
        "import type { Port } from '../types/port';\nexport class Mailer implements Port { send() {} }\n",
      'src/repo/users.ts':
        "import { Mailer } from '../ui/mailer';\nexport const add = (mailer: Mailer) => mailer.send();\n",
    };
    expect(fixed(findingIn(files), files)['src/repo/users.ts']).toBe(
      "import type { Port } from '../types/port';\nexport const add = (mailer: Port) => mailer.send();\n",
    );
  });

  const files = {
    'src/service/mail.ts': 'export function notify(to: string): void { void fetch(to); }\n',
    'src/repo/users.ts':
      "import { notify } from '../service/mail';\n\nexport function addUser(id: string) { notify(id); }\n",
    'src/ui/form.ts': "import { addUser } from '../repo/users';\naddUser('1');\n",
  };

  test('adds the parameter when every caller can fill it', () => {
    expect(fixed(findingIn(files), files)).toEqual({
      'src/repo/users.ts': 'export function addUser(id: string, notify: (to: string) => void) { notify(id); }\n',
      'src/ui/form.ts':
        "import { addUser } from '../repo/users';\nimport { notify } from '../service/mail';\naddUser('1', notify);\n",
    });
  });

  test('never hands it through a caller that may not import it', () => {
    expect(
      firstFix({ ...files, 'src/repo/seed.ts': "import { addUser } from './users';\naddUser('0');\n" }),
    ).toMatchObject({
      kind: 'direction',
      description: expect.stringContaining('src/repo/seed.ts may not import it either'),
    });
  });
});

describe('taking a name by another route', () => {
  const files = {
    'src/repo/wipe.ts': 'export function wipe() {}\n',
    'src/service/index.ts': "export { wipe } from '../repo/wipe';\n",
    'src/repo/reset.ts': "import { wipe } from '../service';\nwipe();\n",
  };

  test.each<[string, Files, object]>([
    ['is safe', {}, { kind: 'mend', safe: true }],
    ['is safe beside a mock that it never meets', { 'src/a.test.ts': "vi.mock('./service');" }, { safe: true }],
    [
      'does not step round a mock',
      { 'src/a.test.ts': "import './repo/reset';\nvi.mock('./service');" },
      { kind: 'direction', description: expect.stringContaining('src/a.test.ts mocks') },
    ],
    [
      'does not drop an effect',
      { 'src/service/index.ts': `${files['src/service/index.ts']}register();\n` },
      { kind: 'direction' },
    ],
  ])('%s', (_name, more, fix) => {
    expect(firstFix({ ...files, ...more })).toMatchObject(fix);
  });
});

test.each([
  ['ports/shelf.ts', ['**', '!ports/**'], '"!ports/**"'],
  ['internal/shelf.ts', ['index.ts'], 'internal'],
  ['shelf.repository.ts', ['index.ts'], 'stores its data'],
])('%s is not made public', (path, open, reason) => {
  const files = {
    [`src/stock/${path}`]: 'export class Shelf {}',
    'src/sales/sell.ts': `import { Shelf } from '../stock/${path}';\nnew Shelf();`,
  };
  const config = {
    layers: [{ name: 'code', files: ['src/**'] }],
    domains: { folders: ['src/<domain>'], public: open },
  };
  expect(findingIn(files, config).fixes).toMatchObject([
    { kind: 'direction', description: expect.stringContaining(reason) },
  ]);
});

test.each([
  ['@Module({ providers: [Guard] })\nexport class A {}', 'new A();', 'list Guard in a module'],
  ['@Injectable()\nexport class A { run() { new Guard(); } }', 'new A();', 'port'],
  ['export const A = new Guard();', 'A.run();', 'while the file loads'],
  ['export function A() { new Guard(); }', 'route(A);', 'port'],
  ['export function A() { new Guard(); }', '', 'port'],
  ['export function A(old: Guard) { new Guard(); }', 'A();', 'port'],
])('no parameter is advised for %s, used as %s', (code, use, fact) => {
  const { description } = firstFix({
    'src/service/guard.ts': 'export class Guard {}',
    'src/repo/a.ts': `import { Guard } from '../service/guard';\n${code}`,
    'src/ui/b.ts': use && `import { A } from '../repo/a';\n${use}`,
  });
  expect(description).toContain(fact);
  expect(description).not.toContain('invert');
});

describe('a public entry', () => {
  const config = {
    layers: [{ name: 'code', files: ['src/**'] }],
    domains: { folders: ['src/<domain>'], public: ['index.ts'] },
  };
  const files = {
    'src/stock/a.ts': 'export function a() {}',
    'src/sales/sell.ts': "import { a } from '../stock/a';\n",
  };

  test('is not created where it would hide another file', () => {
    expect(firstFix({ ...files, 'src/stock/index.tsx': 'export const b = 1;' }, config)).toMatchObject({
      kind: 'direction',
      description: expect.stringContaining('(src/stock/index.tsx)'),
    });
  });

  test('is imported once', () => {
    const all = {
      ...files,
      'src/stock/index.ts': "export { a } from './a';\nexport const b = 1;",
      'src/sales/sell.ts': "import { b } from '../stock';\nimport { a } from '../stock/a';\na(b);\n",
    };
    expect(fixed(findingIn(all, config), all)['src/sales/sell.ts']).toBe("import { b, a } from '../stock';\na(b);\n");
  });
});
