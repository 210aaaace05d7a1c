import { describe, expect, test } from 'vitest';
import { findingsOf, type Files } from '../../../test/support/project.js';

const layersOf = (...names: string[]) => names.map((name) => ({ name, files: [`src/${name}/**`] }));
const SERVER = layersOf('utils', 'db', 'services', 'routes');
const WEB = layersOf('utils', 'hooks', 'components', 'app');
const rules = { 'no-unlayered': 'off', 'no-unresolved': 'off', 'no-cycles': 'off' };
const first = (layers: object[], files: Files) =>
  findingsOf({ 'harness-verify.config.json': { layers, rules }, ...files }).find(
    ({ severity }) => severity === 'error',
  )!.fixes[0]!;
const handler = 'export async function list(req, res) { res.json(await fetch("/a/rather/long/address/of/orders")); }\n';

describe('a function among routes', () => {
  const files = (code: string) => ({
    'src/db/orders.ts': 'export const orders = connect();',
    'src/routes/orders.ts': `import { orders } from '../db/orders';\n${code}\n${handler}${handler.replace('list', 'find')}`,
    'src/services/report.ts': "import { count } from '../routes/orders';\nexport const report = () => count();",
    'src/services/mail.ts': "import { report } from './report';\nreport();",
  });

  test('moves down if it only works with the data', () => {
    expect(first(SERVER, files('export async function count() { return orders.count(); }')).command).toBe(
      'npx harness-verify fix --move src/routes/orders.ts --names count --to src/services/count.ts',
    );
  });

  test('stays if it answers a request', () => {
    const code = 'export function count(req, res) { res.send(orders.size); }';
    expect(first(SERVER, files(code)).kind).toBe('direction');
  });
});

describe("a framework's file", () => {
  const next = { 'package.json': { dependencies: { next: '15' } } };
  const route = `export const maxDuration = 9;\nexport const PAGE_SIZE = 'ten';\nexport async function GET() { return fetch('/a/rather/long/address'); }\n`;
  const uses = (name: string) => ({
    ...next,
    'src/app/api/route.ts': route,
    'src/utils/jobs.ts': `import { ${name} } from '../app/api/route';\nstart(${name});`,
  });

  test.each(['maxDuration', 'GET'])('keeps %s, which the framework reads', (name) => {
    expect(first(WEB, uses(name)).command).toBe(
      'npx harness-verify fix --move src/utils/jobs.ts --to src/app/api/jobs.ts',
    );
  });

  test('gives up other exports', () => {
    expect(first(WEB, uses('PAGE_SIZE')).command).toContain('--names PAGE_SIZE');
  });

  test('passes on a view that needs nothing from above', () => {
    const { description } = first(WEB, {
      ...next,
      'src/app/loading.tsx': 'export default function Loading() { return <p />; }',
      'src/components/chat.tsx': "import Loading from '../app/loading';\nexport const Chat = () => <Loading />;",
    });
    expect(description).toContain('a file of its own in components, and let src/app/loading.tsx export it from there');
  });
});

test.each([
  ['export const pad = 1;', 'Remove the import: nothing here uses pad.'],
  ['export const pad = 1;\nstart();', expect.not.stringContaining('Remove')],
])('an unused import of %j', (text, description) => {
  const files = { 'src/routes/text.ts': text, 'src/db/a.ts': "import { pad } from '../routes/text';\nexport {};" };
  expect(first(SERVER, files).description).toEqual(description);
});

test('a helper goes to lib, whatever its layer is called', () => {
  const layers = [{ name: 'foundation', files: ['src/lib/**'], mayImport: ['types'] }, ...layersOf('db', 'routes')];
  const { command } = first([...layersOf('types'), ...layers], {
    'src/lib/time.ts': '',
    'src/routes/trim.ts': 'export const trim = (text: string) => text.trim();',
    'src/db/a.ts': "import { trim } from '../routes/trim';\nsave(trim(''));",
  });
  expect(command).toMatch(/--to src\/lib\/trim\.ts$/);
});

test('a test whose snapshots lie elsewhere stays', () => {
  const { command } = first(SERVER, {
    'src/routes/pad.ts': 'export const pad = (text: string) => text.padEnd(2);',
    'src/routes/pad.test.ts': "import { pad } from './pad';\nexpect(pad('')).toMatchSnapshot();",
    'src/db/a.ts': "import { pad } from '../routes/pad';\nsave(pad(''));",
  });
  expect(command).toBe('npx harness-verify fix --move src/routes/pad.ts --to src/utils/pad.ts');
});

describe('a direction', () => {
  const files = {
    'src/services/mail.ts': 'export const mailer = connect();',
    'src/services/index.ts': "export * from './mail';",
    'src/routes/all.ts': "export * from '../services/index';",
    'src/routes/home.ts': "import { mailer } from './all';\nmailer.send();",
    'src/db/a.ts': "import { mailer } from '../services/mail';\nstart(() => mailer.send());",
  };

  test('counts the users behind several barrels', () => {
    expect(first(SERVER, files).description).toContain('Other users of mailer: src/routes/home.ts.');
  });

  test.each([
    ['Folders.join(a)', 'this file uses only Folders.join, which needs nothing above db'],
    ['Folders.open(a)', 'Folders cannot simply move down: it needs mailer'],
  ])('splits a class for %s only if that part can go', (call, text) => {
    const members =
      'static join(a) { return a + Folders.end; }\nstatic end = f();\nstatic open() { mailer.send(); }\nstatic close() {}';
    const { description } = first(SERVER, {
      'src/services/mail.ts': files['src/services/mail.ts'],
      'src/services/folders.ts': `import { mailer } from './mail';\nexport class Folders {\n${members}\n}`,
      'src/db/a.ts': `import { Folders } from '../services/folders';\nstart((a) => ${call});`,
    });
    expect(description).toContain(text);
  });
});

describe('a file that only passes names on', () => {
  const passes = "export type { Metric } from 'vitals';\nexport * from 'dialog';\nexport const Root = make();";

  test('is stepped round, to the package', () => {
    const user = "import type { Metric } from '../routes/all';\nlet metric: Metric;";
    expect(first(SERVER, { 'src/routes/all.ts': passes, 'src/db/a.ts': user }).description).toBe(
      'Import Metric from "vitals", which src/routes/all.ts only passes on.',
    );
  });

  test('is not, for all of its names', () => {
    const user = "import * as all from '../routes/all';\nuse(all.Root);";
    expect(first(SERVER, { 'src/routes/all.ts': passes, 'src/db/a.ts': user }).description).not.toContain('passes on');
  });

  test.each([
    ["import { id } from '../db/all';\nuse(id);", true],
    ["import { list } from '../db/all';\nuse(list);", false],
  ])('loses a re-export that %j leaves unused: %s', (user, isRemoved) => {
    const { description } = first(SERVER, {
      'src/routes/orders.ts': handler,
      'src/db/all.ts': "export * from '../routes/orders';\nexport const id = 1;",
      'src/routes/home.ts': user,
    });
    expect(description.startsWith('Remove this re-export: no file')).toBe(isRemoved);
  });
});

test.each([
  ['import.meta.env.VITE_CLIENT', 'mend'],
  ['process.env.CLIENT', 'direction'],
])('a constant that reads %s gets a %s', (value, kind) => {
  const files = {
    'src/routes/home.ts': `export const CLIENT = ${value};\n${handler}`,
    'src/db/a.ts': "import { CLIENT } from '../routes/home';\nexport const rows = connect(CLIENT);",
    'src/db/b.ts': "import { rows } from './a';\nrows.open();",
  };
  expect(first(SERVER, files).kind).toBe(kind);
});

test("a test's title does not keep a file in place", () => {
  const { command } = first(SERVER, {
    'src/routes/pad.ts': 'export const pad = (text: string) => text.padEnd(2);',
    'test/all.test.ts': "describe('src/routes/pad.ts', () => {});",
    'src/db/a.ts': "import { pad } from '../routes/pad';\nsave(pad(''));",
  });
  expect(command).toBe('npx harness-verify fix --move src/routes/pad.ts --to src/utils/pad.ts');
});

test('a new file takes the suffix of its folder', () => {
  const { command } = first(SERVER, {
    'src/utils/date.util.ts': '',
    'src/utils/text.util.ts': '',
    'src/routes/orders.ts': `export const pad = (a: string) => a.padEnd(2);\n${handler}`,
    'src/db/rows.ts': "import { pad } from '../routes/orders';\nsave(pad(''));",
  });
  expect(command).toMatch(/--to src\/utils\/pad\.util\.ts$/);
});
