import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { makeProject, makeRepository, runCli, writeFiles } from '../../../test/support/project.js';
import { SHOP, USERS as U } from '../../../test/support/shop.js';
import { openProject } from '../../catalog/index.js';
import { isUserError } from '../../engine/index.js';
import { Things } from '../actions/reader/things.js';
import { readPlan } from './read-plan.js';
import { verifyPlans } from './verify-plans.js';

const FRAME =
  '# Plan\n\n## Objective\nRoles.\n\n## Acceptance criteria\n- [ ] `src/other.ts` still works\n\n## Work\n\n';
const REPO = `${U}/repo/user-repo.ts`;
const SERVICE = `${U}/service/user-service.ts`;

const small = () => openProject({ root: makeProject({ 'src/b.ts': '', 'src/c.ts': '' }), cache: false });

const actionsOf = (text: string) =>
  readPlan(new Things(small(), undefined, true), 'plan.md', text).entries.flatMap(({ actions }) =>
    actions.map((action) =>
      action.type === 'import'
        ? `${action.importer} imports ${action.target}`
        : [action.type, action.path, 'to' in action ? action.to : []].flat().join(' '),
    ),
  );

function judge(root: string, ...texts: string[]) {
  const sources = texts.map((text, at) => ({ name: `plan-${at}.md`, text }));
  return verifyPlans(openProject({ root, cache: false }), sources, { cwd: root }).report;
}

describe('the same files are read from', () => {
  test.for([
    '## Files to create\n- `src/a.ts`: the type\n## Files to Modify\n* src/b.ts - remove the old helper\n## Files to delete\n1. **src/c.ts**',
    '## Files\n### New\n- [a](x) \n- [src/a.ts](../src/a.ts)\n### Modified\n- `src/b.ts:10-20`\n  - like `util.ts`\n### Deleted\n- src/c.ts',
    '**Files:**\n- Create: `src/a.ts`\n- Modify: `src/b.ts`\n- Delete: `src/c.ts`',
    '## Files to Create/Modify\n- [ ] `src/a.ts` (new file)\n- [x] `src/b.ts` — delete the unused import\n- `src/c.ts` — delete',
    '## Changes\n- Create:\n  - `src/a.ts`\n- Modify:\n  - `src/b.ts`\n- Remove:\n  - `src/c.ts`',
    '| File | Action | Why |\n|---|---|---|\n| `src/a.ts` | Create | x |\n| src/b.ts | Remove a helper | y |\n| `src/c.ts` | **Delete** | z |',
    '## Files changed\n| | |\n|-|-|\n| NEW | src/a.ts |\n| EDIT | src/b.ts |\n| DELETE | src/c.ts |',
    '## Files\n```\nA src/a.ts\nM src/b.ts\nD src/c.ts\n```',
    '## Files\n```text\nsrc/\n├── a.ts   # new\n├── b.ts\n└── c.ts (delete)\n```',
    '## Files\n```\nCreate:\n  src/a.ts\nModify:\n  src/b.ts\nDelete:\n  src/c.ts\n```',
    '## Files to create\r\n```\r\nsrc/a.ts\r\n```\r\nFiles to modify: `src/b.ts`\r\n\r\nFiles to delete:\r\n- src/c.ts',
    '## Steps\n1. Create `src/a.ts` with the type.\n2. Update `src/b.ts` to call it.\n3. Delete `src/c.ts`.\n4. Remove `src/d.ts` from the build.',
    'Files to create:\n- src/a.ts\n**Files to modify**\n- src/b.ts\n**Files to delete:**\n- src/c.ts',
    '## Files to create\n- src/a.ts\nModify: src/b.ts\nDelete:\n- src/c.ts',
    '## Files\n- New: [a.ts](../src/a.ts)\n- [`b.ts`](src/b.ts#L3)\n- Delete [the old one](./src/c.ts)',
    '#### [NEW] src/a.ts\ntext\n#### [MODIFY] src/b.ts\n```ts\nrun("src/x.ts");\n```\n#### [DELETE] src/c.ts',
  ])('%j', (body) => {
    const elsewhere = '\n\n## Files not to modify\n- `src/x.ts`\n\n## Out of scope\n- Delete `src/y.ts`\n';
    expect(actionsOf(FRAME + body + elsewhere)).toEqual(['create src/a.ts', 'modify src/b.ts', 'delete src/c.ts']);
  });
});

test.for<[string, ...string[]]>([
  ['## Files to move\n- `src/a.ts` → `lib/a.ts`', 'move src/a.ts lib/a.ts'],
  ['# Delete old files\n\n## 文件\n| 文件 | 说明 |\n|-|-|\n| `src/a.ts` | 新建 |', 'create src/a.ts'],
  ['# Read-only mode\n```\nsrc/a.ts\n```', 'create src/a.ts'],
  ['## Step 1: Add error context\n- Create `src/a.ts`', 'create src/a.ts'],
  ['- Rename `src/a.ts` to `b.ts`', 'rename src/a.ts b.ts'],
  ['## Files to create\n- `src/a.ts`: imports `src/b.ts`', 'create src/a.ts', 'src/a.ts imports src/b.ts'],
  ['## Files to create\n- src/a.ts (imports src/b.ts)', 'create src/a.ts', 'src/a.ts imports src/b.ts'],
  ['## Files to modify\n- `src/a.ts`: no longer imports `src/b.ts`', 'modify src/a.ts'],
  ['## Files to create\n- app/__init__.py\n- src\\_lib\\a.ts', 'create app/__init__.py', 'create src\\_lib\\a.ts'],
  ['## Files to create\n- `src/`\n  - `a.ts`, `lib/b.ts`', 'create src/a.ts', 'create lib/b.ts'],
])('%j', ([text, ...actions]) => {
  expect(actionsOf(text)).toEqual(actions);
});

describe('an upward import does not pass', () => {
  const NEW = `${U}/repo/roles.ts`;
  const PAGE = `${U}/ui/UserPage.tsx`;
  const statement = "import { UserPage } from '../ui/UserPage';";
  const root = () => makeProject(SHOP);

  test.for([
    `1. Create \`${NEW}\`.\n   - imports \`${PAGE}\` for its title`,
    `- \`${NEW}\` (new)\n  - Imports:\n    - \`ui/UserPage.tsx\``,
    `| File | Change |\n|-|-|\n| \`${NEW}\` | New store that calls \`${PAGE}\` |`,
    `| Module | Depends on |\n|-|-|\n| \`${NEW}\` | \`${PAGE}\` |`,
    `Create \`${NEW}\`. It holds the roles,\nand takes their titles from \`${PAGE}\`.`,
    `### \`${NEW}\`\n\nUses \`UserPage\` from \`${PAGE}\`.`,
    `### \`${NEW}\`\n\n~~~ts\n${statement}\nexport function role( ...\n~~~`,
    `~~~ts\n// ${NEW}\nimport { later } from '../ui/unwritten';\n~~~`,
    `**Files:**\n- Modify: \`${REPO}\`\n- Test: \`${U}/repo/a.test.ts\`\n\nAdd:\n\n~~~diff\n+${statement}\n~~~`,
    `1. Open \`${REPO}\`\n2. Import the title from \`${PAGE}\``,
    `1. Open \`${REPO}\`\n2. Add:\n   ~~~ts\n   ${statement}\n   ~~~`,
    `- Modify: \`${REPO}\` (read the default template from \`${PAGE}\`)`,
    `- Modify \`${REPO}\`\n  - Checks its rows with the helpers in \`${PAGE}\`.`,
    `**Files:**\n- Modify: \`${REPO}\`\n\nCall \`UserPage()\` before returning.`,
    `- Modify \`${REPO}\`\n\n## Later\n\n~~~ts\n${statement}\n~~~`,
    `- \`${REPO}\`에서 \`${PAGE}\`의 \`UserPage()\`를 호출`,
    `## Context\n\nIf a row has no title, \`${REPO}\` takes one from \`${PAGE}\`.`,
    `Add the following to \`${REPO}\`:\n\n~~~ts\n${statement}\n~~~`,
    `Add the same check to \`${REPO}\`, calling \`${PAGE}\`.`,
    `Update the matching branch in \`${REPO}\`:\n\n~~~ts\n${statement}\n~~~`,
    `See the new header of \`${REPO}\`:\n\n~~~ts\n${statement}\n~~~`,
    `- Create \`${NEW}\`\n\n## Outcome\n\n- **Title reuse**:\n  \`${REPO}\` takes its titles from\n  \`${PAGE}\``,
    `## Files\n\n~~~\n${U}/repo/\n└── roles.ts  # NEW\n              # imports ${PAGE}\n~~~`,
    'Edit `internal/core/core.go`:\n\n~~~go\nimport "example.com/shop/internal/handler"\n~~~',
  ])('in %j', (body) => {
    expect(judge(root(), FRAME + body).findings.map(({ rule }) => rule)).toContain('layer-imports');
  });

  test('where the words are unclear, and the report gives each reading', () => {
    expect(judge(root(), `${FRAME}- Create \`${NEW}\`\n  - greets \`${PAGE}\``)).toMatchObject({
      ok: false,
      findings: [],
      plans: [
        {
          unclear: [
            {
              line: 12,
              readings: [expect.stringContaining(`'${NEW} imports ${PAGE}'  # ✗`)],
            },
          ],
        },
      ],
    });
  });

  test.for([
    `在 \`${REPO}\` 中为 \`${PAGE}\` 增加缓存。`,
    `Extend \`${REPO}\` to check its rows with:\n\n- \`${PAGE}\``,
    `The insert path in \`${REPO}\` clears the cache by calling into the routing service.`,
  ])('where it is one reading of %j', (body) => {
    const { ok, plans } = judge(root(), `${FRAME}- Create \`${NEW}\`\n\n## Notes\n\n${body}`);
    expect([ok, plans[0]?.unclear.length]).toEqual([false, 1]);
  });

  test.for<[number, string]>([
    [1, `It should take its labels from \`${PAGE}\` rather than duplicating them.`],
    [1, `## Later\n\nThe union is defined in \`${PAGE}\`; import it into the store.`],
    [0, `It works without importing \`${PAGE}\`.`],
    [0, 'Names from `test/fixtures/names.md` stay as they are.'],
  ])('with %i unclear lines for %j below a task', ([count, line]) => {
    const { plans } = judge(root(), `${FRAME}### Task 1\n\n- Create: \`${NEW}\`\n\n${line}`);
    expect(plans[0]?.unclear).toHaveLength(count);
  });

  test('but a path that is only mentioned does, and its line is listed', () => {
    expect(judge(root(), `${FRAME}- Create \`${NEW}\`, modelled on \`${PAGE}\``)).toMatchObject({
      ok: true,
      plans: [{ unjudged: [{ line: 7 }, { line: 11, left: [PAGE] }] }],
    });
  });
});

describe('a plan', () => {
  test.for([
    `- Check \`${REPO}\` / \`${U}/ui/UserPage.tsx\` by hand`,
    `- \`${U}/ui/UserPage.tsx\` leans on \`${SERVICE}\``,
    'Layers: types → repo → service → ui',
    '- Remove the `.root` block',
    `- Delete \`${U}/ui/Gone.tsx\``,
    `\`${REPO}\`（读）、\`${U}/ui/UserPage.tsx\`（写）`,
    "~~~ts\nimport type { User } from '../types/user';\n~~~",
  ])('passes with the harmless line %j', (line) => {
    expect(judge(makeProject(SHOP), `${FRAME}- Modify \`${REPO}\`\n\n## Notes\n\n${line}`).ok).toBe(true);
  });

  test('is judged as one change', () => {
    const root = makeProject(SHOP);
    const deletion = `${FRAME}## Files to delete\n- ${REPO}\n`;
    expect(judge(root, deletion)).toMatchObject({ ok: false, findings: [{ rule: 'no-unresolved', file: SERVICE }] });
    expect(judge(root, `${deletion}## Files to modify\n- ${SERVICE}`).ok).toBe(true);
  });

  test('lists a path outside the project as not judged', () => {
    const report = judge(makeProject(SHOP), `## Files\n- Modify: \`${REPO}\`\n- Create: \`D:/server/api.py\``);
    expect(report).toMatchObject({
      ok: true,
      plans: [{ files: [REPO], unjudged: [{ line: 3, left: [expect.stringContaining('D:/server/api.py')] }] }],
    });
  });

  test('infers no cycle from a guess', () => {
    const [a, b] = [`${U}/ui/A.tsx`, `${U}/ui/B.tsx`];
    const text = `- Create \`${a}\` using React\n  - leans on \`${b}\`\n- \`${b}\` imports \`${a}\``;
    expect(judge(makeProject(SHOP), text).ok).toBe(true);
  });

  test('is told what it lacks, and which lines were not read', () => {
    const report = judge(makeProject(SHOP), `## Objective\n\nTBD\n\n## Files\n- ${REPO}\n- the mailer\n- None`);
    expect(report).toMatchObject({
      ok: true,
      plans: [{ files: [REPO], missing: ['objective', 'acceptance criteria'] }],
    });
    expect(report.findings.map(({ message }) => message)).toContain(
      'plan-0.md:7 names no file, and was not judged: the mailer',
    );
  });

  test.for([
    [FRAME, 'names no file'],
    ['> '.repeat(50), 'nested deeper'],
    ['[*'.repeat(5000), 'Markdown marks'],
    ['- a\n'.repeat(6000), '5000 lines'],
    ['|'.repeat(20_000), 'table cells'],
    ['a'.repeat(300_000), 'longer than the limit'],
  ])('that cannot be judged is an error (%#)', ([text = '', cause]) => {
    expect(() => judge(makeProject(SHOP), text)).toThrow(cause);
  });

  test('of any lines is judged, or gets a plain error', () => {
    const root = makeProject(SHOP);
    const piece = fc.oneof(
      fc.constantFrom(
        '\n',
        '\n',
        '\n## Files\n',
        '\n- ',
        '\n  - ',
        '\n```\n',
        '| ',
        '\n|-|-|\n',
        '`',
        '**',
        ' → ',
        'Delete ',
        'Create: ',
        ' imports ',
        '└── ',
      ),
      fc.constantFrom(REPO, `\`${SERVICE}\``, 'src/', '../x.ts', 'a.ts'),
      fc.string({ unit: 'binary', maxLength: 3 }),
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 14, size: 'max' }), (pieces) => {
        try {
          const { actions, ok } = judge(root, `## Files\n- ${pieces.join('')}`);
          return actions.length > 0 || !ok;
        } catch (error) {
          if (isUserError(error)) return true;
          throw error;
        }
      }),
      { seed: 11, numRuns: 150 },
    );
  });
});

test('several plans report the files that they share, also through a move or a folder', () => {
  const plans = [
    `- Rename \`${REPO}\` to \`store.ts\``,
    `## Files\n- ${SERVICE}\n- ${U}/ui/A.tsx`,
    `## Files\n- \`${U}/ui/\``,
  ];
  expect(judge(makeProject(SHOP), ...plans)).toMatchObject({
    ok: false,
    shared: [
      { file: SERVICE, plans: ['plan-0.md', 'plan-1.md'] },
      { file: `${U}/ui/A.tsx`, plans: ['plan-1.md', 'plan-2.md'] },
    ],
  });
});

test('--changed lists what the plan did not name, after the plan was carried out', () => {
  const root = makeRepository(SHOP);
  const plan = `${FRAME}## Files to delete\n- ${U}/ui/UserPage.tsx\n`;
  writeFiles(root, { 'plan.md': Buffer.from(`\uFEFF${plan}`, 'utf16le'), [`${U}/ui/UserPage.tsx`]: null });
  expect(runCli(root, ['--plan', 'plan.md', '--changed'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('0 unplanned changes'),
  });
  writeFiles(root, { [`${U}/ui/Extra.tsx`]: 'export {};' });
  const { status, stdout } = runCli(root, ['--plan', 'plan.md', '--changed', '--json']);
  expect([status, JSON.parse(stdout).unplanned]).toEqual([1, [{ file: `${U}/ui/Extra.tsx`, status: 'added' }]]);
});

test.for([
  `- Create \`${U}/repo/rows.ts\`, which wraps the two queries currently in \`${SERVICE}\`.`,
  `- \`${U}/ui/UserPage.tsx\` — Replace entirely with \`${SERVICE}\`\n- Delete \`${U}/ui/UserPage.tsx\``,
  `- Modify: \`${REPO}\` (import path), \`${SERVICE}\` (import path)`,
])('no import is refused in %j', (body) => {
  expect(judge(makeProject(SHOP), FRAME + body).findings).toEqual([]);
});

test.for([
  `| File | Change |\n|-|-|\n| \`${REPO}\` | Check the run/stop helpers in \`user-service.ts\` |`,
  `- Create \`${U}/repo/rows.ts\`\n- Create \`${U}/ui/rows.ts\`\n\n| Task | Why |\n|-|-|\n| Two | \`rows.ts\` imports \`${SERVICE}\` |`,
])('a row that may state an illegal import is unclear: %j', (body) => {
  expect(judge(makeProject(SHOP), FRAME + body).plans[0]?.unclear).toMatchObject([
    { readings: expect.arrayContaining([expect.stringContaining(`may not import ${SERVICE}`)]) },
  ]);
});
