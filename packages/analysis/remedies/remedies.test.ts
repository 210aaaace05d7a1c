import { describe, expect, test } from 'vitest';
import { makeProject, type Files } from '../../../test/support/project.js';
import { openProject } from '../../catalog/index.js';
import {
  changesOfEdits,
  checkProject,
  judgeChange,
  workingRemedies,
  type Change,
  type FileView,
  type Violation,
} from '../../engine/index.js';

const U = 'src/domains/users';
const B = 'src/domains/billing';

function shop(files: Files = {}, { ui = {}, ...more }: Record<string, object> = {}): Files {
  return {
    'package.json': { dependencies: { react: '19' } },
    'harness-verify.config.json': {
      layers: [
        { name: 'types', files: ['src/domains/*/types/**', 'src/types/**'], naming: 'kebab-case' },
        { name: 'repo', files: ['src/domains/*/repo/**'] },
        { name: 'service', files: ['src/domains/*/service/**'], packages: { deny: ['react'] } },
        { name: 'ui', files: ['src/domains/*/ui/**'], mayImport: ['types', 'service'], ...ui },
      ],
      domains: { folders: ['src/domains/<domain>'], public: ['service/index.ts', 'types/**'] },
      ...more,
    },
    [`${U}/repo/user-repo.ts`]:
      'export interface Row { id: string }\nexport const findUser = (id: string): Row => ({ id });\nexport function dropUser() {}\n',
    [`${U}/service/user-service.ts`]:
      "import { findUser } from '../repo/user-repo';\nexport const getUser = (id: string) => findUser(id);\nexport const greet = () => 'hi';\n",
    [`${U}/service/index.ts`]: "export { getUser } from './user-service';\n",
    ...files,
  };
}

function only(violations: Violation[]) {
  expect(violations.map(({ message }) => message)).toHaveLength(1);
  const violation = violations[0]!;
  const remedies = workingRemedies(violation);
  const changes = changesOfEdits(violation.project, remedies[0]?.edits ?? []);
  return {
    violation,
    advice: remedies.map(({ description }) => description),
    safe: remedies[0]?.safe ?? false,
    edited: Object.fromEntries(changes.map(({ path, text }) => [path, text])),
  };
}

const open = (files: Files) => openProject({ root: makeProject(files), cache: false });
const remedyOf = (files: Files) => only(checkProject(open(files)).violations);
const remedyOfPlan = (files: Files, change: Change) => only(judgeChange(open(files), change).added);

describe('a layer that must be reached through another', () => {
  const page = `${U}/ui/page.tsx`;

  test('names the service that already wraps the function', () => {
    expect(remedyOf(shop({ [page]: "import { findUser } from '../repo/user-repo';\nfindUser('1');\n" }))).toMatchObject(
      {
        advice: [expect.stringContaining('Import from "../service": its getUser already calls findUser.')],
        edited: { [page]: "import { getUser } from '../service';\ngetUser('1');\n" },
      },
    );
  });

  test.each([
    ['does more', '(id: string) => { const row = findUser(id); dropUser(); return row; }'],
    ['drops the result', '(id: string) => { findUser(id); }'],
    ['changes the result', '(id: string) => findUser(id).id'],
    ['changes an argument', '(id: string) => findUser(id.trim())'],
    ['fixes an argument', "() => findUser('me')"],
    ['makes a promise of it', 'async (id: string) => findUser(id)'],
  ])('does not offer a function that %s', (_name, body) => {
    const { advice, edited } = remedyOf(
      shop({
        [`${U}/service/user-service.ts`]: `import { dropUser, findUser } from '../repo/user-repo';\nexport const getUser = ${body};\n`,
        [page]: "import { findUser } from '../repo/user-repo';\nfindUser('1');\n",
      }),
    );
    expect([advice, edited]).toEqual([
      [expect.stringMatching(/^Design decision: go through .*(?:[Aa]dd a function|gives a promise)/)],
      {},
    ]);
  });

  test('does so for a planned import without names', () => {
    const imports = [{ file: page, to: { path: `${U}/repo/user-repo.ts` } }];
    expect(remedyOfPlan(shop({ [page]: '' }), { imports }).advice[0]).toContain(
      `Import from "../service": its getUser (in ${U}/service/user-service.ts) already calls findUser.`,
    );
  });

  test('says where to write a wrapper that is missing', () => {
    const { advice } = remedyOf(shop({ [page]: "import { dropUser } from '../repo/user-repo';\ndropUser();\n" }));
    expect(advice).toEqual([
      `Design decision: go through ${U}/service/user-service.ts, which may import dropUser. Add a function there for dropUser that makes the same call, and call that.`,
    ]);
  });

  test('moves a type down where a type import is not allowed', () => {
    const { advice } = remedyOf(
      shop({ [page]: "import type { Row } from '../repo/user-repo';\nexport let row: Row;\n" }),
    );
    expect(advice[0]).toBe(`Move Row from ${U}/repo/user-repo.ts to ${U}/types/row.ts (types).`);
  });

  test('sees through a re-export', () => {
    const { violation, advice } = remedyOf(
      shop({
        [`${U}/service/leak.ts`]: "export { findUser } from '../repo/user-repo';\n",
        [page]: "import { findUser } from '../service/leak';\nfindUser('1');\n",
      }),
    );
    expect(violation.rule).toBe('layer-reexports');
    expect(advice[0]).toContain('Import from "../service": its getUser already calls findUser.');
  });

  test("always shows the team's own text, within three remedies", () => {
    const files = {
      [`${U}/ui/state.ts`]:
        "import { findUser, Row } from '../repo/user-repo';\nexport const row: Row = findUser('1');\n",
    };
    const { advice } = remedyOf(shop(files, { ui: { fix: 'Call a service.' } }));
    expect(advice).toEqual([expect.stringContaining(`${U}/service/user-service.ts`), 'Call a service.']);
  });

  test('looks only nearby', () => {
    const far = Object.fromEntries(
      Array.from({ length: 300 }, (_, at) => [`${B}/service/far-${at}.ts`, 'export {};\n']),
    );
    const read = new Set<string>();
    const wrapView = (disk: FileView): FileView =>
      Object.assign(Object.create(disk) as FileView, { read: (path: string) => (read.add(path), disk.read(path)) });
    const project = openProject({ root: makeProject(shop(far)), cache: false, wrapView });
    const text = "import { findUser } from '../repo/user-repo';\nfindUser('1');\n";
    expect(only(judgeChange(project, { files: [{ path: page, text }] }).added).advice[0]).toContain('getUser');
    expect([...read].filter((path) => path.startsWith(B))).toEqual([]);
  });
});

describe('import type', () => {
  const page = `${U}/ui/page.ts`;
  const allowed = { ui: { mayImportTypes: ['repo'] } };

  test.each([
    [
      "import { Row } from '../repo/user-repo';\nlet a: Row;",
      "import type { Row } from '../repo/user-repo';\nlet a: Row;",
    ],
    ["export { Row } from '../repo/user-repo';", "export type { Row } from '../repo/user-repo';"],
    [
      "import { type Row, findUser } from '../repo/user-repo';\nlet a: Row, b: typeof findUser;",
      "import type { Row, findUser } from '../repo/user-repo';\nlet a: Row, b: typeof findUser;",
    ],
    [
      "import Store, { Row } from '../repo/user-repo';\nlet a: Row, b: Store;",
      "import type Store from '../repo/user-repo';\nimport type { Row } from '../repo/user-repo';\nlet a: Row, b: Store;",
    ],
  ])('marks %s', (written, marked) => {
    expect(remedyOf(shop({ [page]: written }, allowed))).toMatchObject({ safe: true, edited: { [page]: marked } });
  });

  test('is not safe where the compiler would have loaded the file', () => {
    const files = {
      'tsconfig.json': { compilerOptions: { verbatimModuleSyntax: true } },
      [page]: "import { findUser } from '../repo/user-repo';\nlet a: typeof findUser;",
    };
    expect(remedyOf(shop(files, allowed))).toMatchObject({
      safe: false,
      edited: { [page]: expect.stringContaining('import type') },
    });
  });

  test('is not offered to JavaScript', () => {
    const { advice } = remedyOf(shop({ [`${U}/ui/page.js`]: "import { Row } from '../repo/user-repo';" }, allowed));
    expect(advice.join()).not.toContain('import type');
  });
});

describe("another domain's private file", () => {
  const invoice = `${B}/service/invoice.ts`;
  const importing = (names: string) => ({
    [invoice]: `import { ${names} } from '../../users/service/user-service';\n`,
  });

  test('takes a name from the public entry that exports it', () => {
    expect(remedyOf(shop(importing('getUser')))).toMatchObject({
      advice: ['Import from "../../users/service", which is public and already exports getUser.'],
      safe: true,
      edited: { [invoice]: "import { getUser } from '../../users/service';\n" },
    });
  });

  test('follows a rename in the entry', () => {
    const entry = { [`${U}/service/index.ts`]: "export { getUser as loadUser } from './user-service';\n" };
    expect(remedyOf(shop({ ...importing('getUser'), ...entry })).edited).toEqual({
      [invoice]: "import { loadUser as getUser } from '../../users/service';\n",
    });
  });

  test('is not safe when the entry runs code', () => {
    const entry = {
      [`${U}/service/index.ts`]: "export { getUser } from './user-service';\nsetInterval(() => {}, 1);\n",
    };
    expect(remedyOf(shop({ ...importing('getUser'), ...entry })).safe).toBe(false);
  });

  test('gives the line that makes a name public', () => {
    expect(remedyOf(shop(importing('getUser, greet')))).toMatchObject({
      safe: false,
      edited: {
        [invoice]: "import { getUser, greet } from '../../users/service';\n",
        [`${U}/service/index.ts`]:
          "export { getUser } from './user-service';\nexport { greet } from './user-service';\n",
      },
    });
  });

  test('creates the entry when there is none', () => {
    const { edited } = remedyOf(shop({ ...importing('greet'), [`${U}/service/index.ts`]: null }));
    expect(edited[`${U}/service/index.ts`]).toBe("export { greet } from './user-service';\n");
  });

  test('never edits a protected entry', () => {
    const { advice } = remedyOf(shop(importing('greet'), { protected: [`${U}/service/index.ts`] }));
    expect(advice.join()).not.toContain('Make it public');
  });

  test('offers a sibling a file of its own', () => {
    const domains = { folders: ['src/domains/<domain>'], publicToSiblings: ['service/@x/**'] };
    const { violation, edited } = remedyOf(shop(importing('greet'), { domains }));
    expect(violation.message).toBe(`billing may not import its sibling users: ${U}/service/user-service.ts`);
    expect(edited[`${U}/service/@x/billing.ts`]).toBe("export { greet } from '../user-service';\n");
  });

  test('moves shared code out of a domain that may not be imported', () => {
    const domains = { folders: ['src/domains/<domain>'], mayImport: { billing: [] } };
    const files = {
      [`${U}/types/money.ts`]: 'export interface Money {}\n',
      [invoice]: "import type { Money } from '../../users/types/money';\n",
    };
    expect(remedyOf(shop(files, { domains })).advice).toEqual([
      `Move ${U}/types/money.ts to src/types/money.ts (types).`,
    ]);
  });
});

describe('where code belongs', () => {
  const usesService = (specifier: string) =>
    `import { getUser } from '${specifier}';\nexport const load = () => getUser('1');\n`;

  test('moves a file to the layer that it is named for', () => {
    const { advice } = remedyOf(shop({ [`${U}/types/load-service.ts`]: usesService('../service') }));
    expect(advice[0]).toContain(`Move this file to ${U}/service/load-service.ts (service)`);
  });

  test('does not move a file out of reach of its importers', () => {
    const files = {
      [`${U}/types/load-service.ts`]: usesService('../service'),
      [`${U}/repo/uses.ts`]: "import '../types/load-service';\n",
    };
    expect(remedyOf(shop(files)).advice.join()).not.toContain('Move this file');
  });

  test('places an unlayered file by its imports', () => {
    const { advice } = remedyOf(shop({ 'src/load.ts': usesService('./domains/users/service') }));
    expect(advice).toEqual([expect.stringContaining(`allow ${U}/service/load.ts (service), ${U}/ui/load.ts (ui).`)]);
  });

  test('lists a path in each layer for a planned file without text', () => {
    const { advice } = remedyOfPlan(shop(), { files: [{ path: 'src/helpers/Misc.ts' }] });
    expect(advice[0]).toContain('src/types/misc.ts (types), src/domains/<domain>/repo/Misc.ts (repo)');
  });

  test('sends a denied package to a layer that may use it', () => {
    const view = "import { cache } from 'react';\nexport const view = () => cache(1);\n";
    const { advice } = remedyOf(
      shop({ [`${U}/service/view.ts`]: view, [`${U}/ui/a.ts`]: "import { view } from '../service/view';\nview();\n" }),
    );
    expect(advice[0]).toContain(`Let view take cache as a parameter. Pass it in from ${U}/ui/a.ts`);
  });

  test('corrects a file name, and its importers', () => {
    const files = { [`${U}/types/UserRole.ts`]: 'export {};\n', [`${U}/ui/a.ts`]: "import '../types/UserRole.js';\n" };
    expect(remedyOf(shop(files))).toMatchObject({
      advice: [`Name it ${U}/types/user-role.ts.`],
      safe: false,
      edited: { [`${U}/ui/a.ts`]: "import '../types/user-role.js';\n" },
    });
  });

  test('splits what is needed off a file that leads to something forbidden', () => {
    const forbid = [{ from: 'ui', to: 'repo', transitive: true }];
    const { advice } = remedyOf(
      shop({ [`${U}/ui/a.ts`]: "import { greet } from '../service/user-service';\n" }, { forbid }),
    );
    expect(advice[0]).toContain(`Move greet from ${U}/service/user-service.ts to ${U}/service/greet.ts`);
  });

  test('offers a file of the same name only if it has the imported names', () => {
    const files = {
      [`${U}/ui/a.ts`]: "import { greet } from './user-service';\n",
      [`${U}/ui/old/user-service.ts`]: 'export const other = 1;\n',
    };
    expect(remedyOf(shop(files)).advice).toEqual([`Import "../service/user-service" (${U}/service/user-service.ts).`]);
  });
});

describe('cycles', () => {
  const flat = (files: Files) => ({
    'harness-verify.config.json': { layers: [{ name: 'all', files: ['src/**'] }] },
    ...files,
  });

  test('are reported on the cheapest edge, with a destination', () => {
    const { violation, advice } = remedyOf(
      flat({
        'src/a.ts':
          "import { x, y, z } from './b';\nexport const limit = 3;\nexport const run = () => x() + y() + z();\n",
        'src/b.ts': "import { limit } from './a';\nexport const x = () => limit, y = x, z = x;\n",
      }),
    );
    expect(violation).toMatchObject({
      file: 'src/b.ts',
      target: 'src/a.ts',
      message: 'import cycle: b.ts → a.ts → b.ts',
    });
    expect(advice).toEqual(['Cut b.ts → a.ts: move limit from src/a.ts to src/limit.ts, and import it from there.']);
  });

  test('through a barrel are cut by importing the declaring file', () => {
    const { safe, edited } = remedyOf(
      flat({
        'src/index.ts': "export * from './a';\nexport * from './b';\nexport * from './c';\n",
        'src/a.ts': "import { c } from '.';\nexport const a = c;\n",
        'src/b.ts': "import { a, c } from './index';\nexport const b = a + c;\n",
        'src/c.ts': 'export const c = 1;\n',
      }),
    );
    expect(safe).toBe(true);
    expect(edited).toEqual({
      'src/a.ts': "import { c } from './c';\nexport const a = c;\n",
      'src/b.ts': "import { a } from './a';\nimport { c } from './c';\nexport const b = a + c;\n",
    });
  });

  test('of many files still get one short finding', () => {
    const size = 400;
    const ring = Array.from({ length: size }, (_, at) => [
      `src/f${at}.ts`,
      `import { v${(at + 1) % size} } from './f${(at + 1) % size}';\nexport const v${at} = () => v${(at + 1) % size};\n`,
    ]);
    const { violation, advice } = remedyOf(flat(Object.fromEntries(ring)));
    expect(violation.message).toBe('import cycle: f0.ts → f1.ts → f2.ts → … 397 more files → f0.ts');
    expect(advice[0]).toContain('cuts the import of src/f1.ts in src/f0.ts');
  });
});
