import { describe, expect, test } from 'vitest';
import { makeProject, runCli, type Files } from '../../../test/support/project.js';
import { BILLING as B, CONFIG_FILE, SHOP, SHOP_CONFIG, USERS as U } from '../../../test/support/shop.js';
import { verifyAction } from '../../api/actions.js';
import { openProject } from '../../catalog/index.js';
import { isUserError, OverlayView } from '../../engine/index.js';
import { readQuestions } from './question.js';
import { toActionReport } from './report.js';
import { formatVerdict } from './text.js';
import { verifyQuestions } from './verify.js';

const REPO = `${U}/repo/user-repo.ts`;
const SERVICE = `${U}/service/user-service.ts`;
const PAGE = `${U}/ui/UserPage.tsx`;

function ask(actions: string | string[], files: Files = {}) {
  const root = makeProject({ ...SHOP, ...files });
  try {
    const project = openProject({ root, cache: false });
    const sentences = [actions].flat().map((action) => action.replace('ROOT', root));
    const verdict = verifyQuestions(project, readQuestions(project, sentences));
    const report = toActionReport(verdict);
    return { code: report.ok ? 0 : 1, text: formatVerdict(report, verdict) };
  } catch (error) {
    if (isUserError(error)) return { code: 2, text: error.message };
    throw error;
  }
}

type Row = [action: string | string[], code: number, ...words: string[]];

function answers(rows: Row[], files?: Files) {
  test.for(rows)('%j', ([action, code, ...words]) => {
    const answer = ask(action, files);
    for (const word of words) expect(answer.text).toContain(word);
    expect(answer.code, answer.text).toBe(code);
  });
}

describe('files', () => {
  answers([
    [
      `create file ${U}/types/role.ts`,
      0,
      `✓ VALID: create ${U}/types/role.ts: layer types (L0), domain users, naming follows kebab-case`,
    ],
    ['create file internal/types/user.go', 0, '✓ VALID'],
    [`create ${U}/types/UserRole.ts`, 1, 'user-role.ts'],
    ['new file src/helpers/misc.ts', 1, 'Fix:', 'no-unlayered'],
    ['add file src/domains/orders/repo/order-repo.ts', 0],
    ['Create file `src\\domains\\users\\types\\plan.ts`.', 0, `${U}/types/plan.ts`],
    [`I want to create a new file called "role.ts" in ROOT/${U}/types`, 0, `create ${U}/types/role.ts`],
    [`create “${U}/repo/import from move.ts”`, 0, 'import from move.ts'],
    [`add the file role.ts to ${U}/types`, 0, `create ${U}/types/role.ts`],
    [`add ${REPO} to ${PAGE}`, 2],
    [`add file ${REPO} to ${PAGE}`, 1, 'is a file'],
    [`create file ${U}/repo/delete.ts`, 0, 'create'],
    [`create ${U}/repo/a.ts, ${U}/types/Bad.ts and ${U}/repo/b.ts`, 1, 'bad.ts', 'repo/b.ts'],
    [`create ${REPO}`, 0, 'exists already'],
    [`create ${REPO}/x.ts`, 1, 'is a file'],
    ['mkdir src/domains/orders/repo', 0, 'layer repo'],
    [`Delete ${PAGE}, please.`, 0],
    ['{ "action": "delete" }', 2, '"type" must be create, modify'],
    ['mkdir -p src/domains/orders/repo', 0, 'layer repo'],
    [`create ${U}/types/role.ts and import ${REPO} into it`, 1, 'layer-imports'],
    [`create ${U}/repo/roles.ts and import it in ${PAGE}`, 1, 'layer-imports'],
    [`add an import from ${REPO} in ${PAGE}`, 1, 'layer-imports'],
    [`re-export ${REPO} from ${PAGE}`, 1, 'layer-imports'],
    [`move user-repo.ts from ${U}/repo to ${U}/ui`, 1, 'layer-imports'],
    ['create folder migrations/old', 1, 'protected'],
    ['create file ../outside.ts', 1, 'outside the project'],
    ['create file C:\\work\\a.ts', 1, 'outside the project'],
    ['modify migrations/001.sql', 1, 'protected'],
    [`edit ${CONFIG_FILE}`, 0],
    [`update ${U}/repo/usr-repo.ts`, 0, `Did you mean ${REPO}?`],
    [`delete ${CONFIG_FILE}`, 1, 'no-loosening'],
    [`delete file ${REPO}`, 1, 'user-service', 'Take this import out'],
    [`rm -rf ${U}/repo`, 1, 'user-service'],
    [`delete ${U}`, 0, '5 files'],
    [`delete ${U}/repo/usr-repo.ts`, 1, 'does not exist'],
    [[`delete ${REPO}`, `modify ${SERVICE}`], 0, 'Warning', 'user-service'],
    [`remove the import of ${REPO} from ${SERVICE}`, 0, `modify ${SERVICE}`],
    [`move ${REPO} to ${U}/ui/user-repo.ts`, 1, 'user-service'],
    [`rename ${REPO} to ${U}/repo/users-repo.ts`, 0, `${SERVICE}:1  "../repo/user-repo" → "../repo/users-repo"`],
    [`rename ${REPO} to store`, 0, `to ${U}/repo/store.ts`],
    [`git mv ${REPO} ${U}/repo/sql/`, 0, '"../types/user" → "../../types/user"'],
    [`move ${REPO} to the service layer`, 0, `to ${U}/service/user-repo.ts`],
    [`rename ${U} to people`, 0, 'src/domains/people: 5 files'],
    [`move ${REPO} to ${SERVICE}`, 1, 'exists already'],
    [[`move ${REPO} to ${U}/repo/a.ts`, `move ${U}/repo/a.ts to ${U}/ui/a.ts`], 1, 'service may not import ui'],
    [`move migrations/001.sql to ${U}/repo/001.sql`, 1, 'protected'],
  ]);
});

describe('imports', () => {
  answers([
    [
      'import internal/core from internal/handler',
      1,
      '✗ INVALID: internal/handler (handler, L4) may not import internal/core (service, L2) [layer-imports]\n  Fix: depend on core through interfaces',
    ],
    ['import internal/types from internal/handler', 0],
    ['import "example.com/shop/internal/core" in internal/handler/handler.go', 1, 'layer-imports'],
    ['from internal.core import thing in internal/handler/main.py', 1, 'layer-imports'],
    [`import ${U}/repo from ${U}/service`, 0],
    [`import ${U}/service from ${B}/service`, 0],
    [`import ${U}/repo from ${B}/service`, 1, 'public'],
    [`import ${REPO} from ${PAGE}`, 1, 'user-service', 'Read as:'],
    [`${REPO} imports ${PAGE}`, 1],
    [`can ${PAGE} import ${U}/repo/user-repo?`, 1, 'layer-imports'],
    [`${PAGE} imports findUser from ${REPO}`, 1, 'layer-imports'],
    [`modify ${PAGE} to import ${REPO}`, 1, 'layer-imports'],
    [`create ${U}/ui/New.tsx that imports ${REPO}`, 1, 'layer-imports'],
    [`add an import of ${REPO} to ${PAGE}`, 1, 'layer-imports'],
    [`import @/domains/users/repo/user-repo from ${PAGE}`, 1, 'layer-imports'],
    [`import ../repo/later into ${PAGE}`, 1, 'layer-imports'],
    [`import { findUser } from '../repo/user-repo' in ${PAGE}`, 1],
    [`in ${PAGE}, import * as repo from "../repo/user-repo";`, 1],
    [`${PAGE}: const repo = await import('../repo/user-repo')`, 1],
    [`add \`import type { User } from '../types/user';\` to ${PAGE}`, 0, 'imports types from'],
    [`export { findUser } from '../repo/user-repo' in ${U}/service/index.ts`, 0, 're-exports'],
    [`import { x } from './nowhere' in ${PAGE}`, 0, 'not written yet'],
    [[`import { x } from './Card' in ${PAGE}`, `create ${U}/ui/Card.tsx`], 0],
    [`import { getUser } from "@/domains/users/service" in ${B}/service/invoice.ts`, 0],
    [`import { getUser } from '@/domains/users/service/user-service' in ${B}/service/invoice.ts`, 1, 'public'],
    [`import ${B}/service/invoice.ts from ${B}/repo/credit-change-repo.ts`, 1],
    [`import ${U}/service/index.ts from ${SERVICE}`, 1, 'cycle'],
    [`import type ${U}/service/index.ts from ${SERVICE}`, 0],
    [`import ${U}/ui/NotYet.tsx from ${U}/repo/not-yet-either.ts`, 1],
    [[`${U}/repo/a.ts imports ${U}/repo/b.ts`, `${U}/repo/b.ts imports ${U}/repo/a.ts`], 1, 'cycle'],
    [[`delete ${B}/service/invoice.ts`, `${B}/service/a.ts imports ${B}/service/invoice.ts`], 1, 'deleted'],
    [`import user-repo from ${PAGE}`, 1, REPO],
    [`call getUser in ${B}/service/invoice.ts`, 0, `imports ${U}/service/index.ts`],
    ['import service from repo', 1, 'layer repo (L1) may not import layer service (L2)'],
    ['the service layer depends on types', 0],
    ['import types from service', 0],
    [`import repo from ${PAGE}`, 1],
    [`import react from ${SERVICE}`, 1, 'layer-packages'],
    ['import react/jsx-runtime from service', 1, 'layer-packages'],
    [`import pg from ${REPO}`, 0, 'package pg'],
    [`import pg from "${REPO}"`, 0, 'package pg'],
    [`import node:fs from ${REPO}`, 0, 'built-in'],
    [`import package lodash from ${REPO}`, 0, 'neither declared nor installed'],
    [`import ${REPO} from ${U}/ui/UserPage.test.tsx`, 0, 'tests may import any layer'],
  ]);
});

describe('what cannot be read, or could mean two things, is never valid', () => {
  answers(
    [
      [`import findUser from ${REPO}`, 2, 'which file imports { findUser }'],
      ['make it better', 2, 'create file'],
      ['', 2],
      ['create file', 2],
      ['create user', 2],
      [`do not create file ${U}/types/a.ts`, 2],
      [`zap ${REPO}`, 2, `--action 'delete ${REPO}'  # ✗ INVALID`],
      [`import { findUser } from '../repo/user-repo'`, 2, 'which file'],
      [`import findUser from './user-repo'`, 2, 'which file'],
      [`import { findUser } from ${REPO}`, 2, 'which file'],
      [`add an import from ${REPO} to ${PAGE}`, 2, `'${REPO} imports ${PAGE}'`, `'${PAGE} imports ${REPO}'`],
      ['import servce from repo', 2, 'Did you mean "service"?'],
      [`import ${U}/rpeo from ${PAGE}`, 2, 'does not exist'],
      [`import ${U} from ${U}/types/user.ts`, 2, 'several layers'],
      [`import ui from ${PAGE}`, 2, 'both a layer and a package'],
      [`move ${REPO} to store.ts`, 2, 'rename'],
      [`create "${U}/a.ts`, 2, 'not closed'],
      [`create ${'a/'.repeat(3000)}b.ts`, 2, 'limit'],
      ['{ "type": "create", "pth": "a.ts" }', 2, '"path" is missing'],
    ],
    { 'package.json': { dependencies: { ui: '1' } } },
  );
});

describe('planned text', () => {
  const verify = (content: string, files: Files = {}, path = PAGE) =>
    verifyAction(`modify ${path}`, { root: makeProject({ ...SHOP, ...files }), content });
  const bad = "import { findUser } from '../repo/user-repo';\n";

  test('is checked, with the place of each finding', () => {
    expect(verify(`\n${bad}`)).toMatchObject({
      ok: false,
      actions: [{ action: `modify ${PAGE}`, readAs: `modify ${PAGE}`, ok: false, findings: [0] }],
      findings: [{ rule: 'layer-imports', file: PAGE, line: 2, column: 26, target: REPO }],
    });
  });

  test('is not blocked by an old violation in the same file', () => {
    expect(verify(`// moved down\n${bad}`, { [PAGE]: bad }).ok).toBe(true);
  });

  test('may not loosen the config', () => {
    const loose = JSON.stringify({ ...SHOP_CONFIG, protected: [] });
    expect(verify(loose, {}, CONFIG_FILE).findings).toMatchObject([{ rule: 'no-loosening' }]);
  });
});

test('a question about one file lists no folder off its path', () => {
  const listed: string[] = [];
  class Watched extends OverlayView {
    override list(folder: string) {
      listed.push(folder);
      return super.list(folder);
    }
  }
  const project = openProject({ root: makeProject(SHOP), wrapView: (disk) => new Watched(disk, new Map()) });
  const { violations } = verifyQuestions(
    project,
    readQuestions(project, [
      `I will create ${U}/types/a.ts to hold the roles`,
      `update ${REPO} to use a cache`,
      `import ${REPO} from ${SERVICE}`,
    ]),
  );
  expect(violations).toEqual([]);
  expect(listed.filter((folder) => /billing|internal|migrations/.test(folder))).toEqual([]);
});

describe('the command', () => {
  test('takes sentences, JSON and flags, and judges them together', () => {
    const json = JSON.stringify({ type: 'import', importer: `${U}/repo/a.ts`, target: `${U}/repo/b.ts` });
    const flags = ['--import', `${U}/repo/a.ts`, '--from', `${U}/repo/b.ts`];
    const { status, stdout } = runCli(makeProject(SHOP), [
      '--action',
      `create ${U}/repo/a.ts`,
      '--action',
      json,
      ...flags,
      '--json',
    ]);
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      schemaVersion: 1,
      actions: [{ ok: true }, { ok: false }, { ok: false }],
      findings: [{ rule: 'no-cycles' }],
    });
  });

  test('reads planned text from standard input, and paths from the working folder', () => {
    const input = Buffer.from("\uFEFFimport '../repo/user-repo';\r\n", 'utf16le');
    const { status, stdout } = runCli(
      `${makeProject(SHOP)}/${U}/ui`,
      ['--action', 'edit UserPage.tsx', '--content', '-'],
      { input },
    );
    expect(stdout).toContain(`✗ INVALID: ${PAGE}:1: ui may not import repo`);
    expect(status).toBe(1);
  });

  test('exits 2 with the accepted forms, on standard error', () => {
    expect(runCli(makeProject(SHOP), ['--action', 'make it better'])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('create file PATH'),
    });
  });
});
