import fc from 'fast-check';
import { beforeEach, expect, test, vi } from 'vitest';
import { makeProject } from '../../../../test/support/project.js';
import { openProject } from '../../../catalog/index.js';
import { isUserError, type Project } from '../../../engine/index.js';
import { verifyPlans } from '../../plans/verify-plans.js';
import { readQuestions } from '../question.js';
import { toActionReport } from '../report.js';
import { verifyQuestions } from '../verify.js';
import { termsOf } from './terms.js';
import { Things } from './things.js';
import { tokenize } from './tokens.js';

const [DATES, TEXT, CART, PAGE] = ['src/lib/dates.ts', 'src/lib/text.ts', 'src/store/cart.ts', 'src/ui/CartPage.tsx'];
const FILES = {
  'harness-verify.config.json': { layers: ['lib', 'store', 'ui'].map((name) => ({ name, files: [`src/${name}`] })) },
  'package.json': {},
  'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
  [DATES]: 'export const formatDate = () => 1;\n',
  [TEXT]: 'export const clipText = () => 1;\n',
  [CART]: 'const MAX_ITEMS = 9;\nexport const useCart = () => MAX_ITEMS;\nexport const totalOf = () => 1;\n',
  [PAGE]: 'export const CartPage = () => 1;\n',
  'src/ui/sums.ts': 'export const totalOf = () => 2;\nexport const clipText = () => 2;\n',
  'src/ui/label.ts': `import { clipText } from '../lib/text';
import { useCart } from '../store/cart';
const count = () => useCart();
const shared = () => useCart();
export const cartLabel = () => clipText(count());
export const cartTitle = () => shared();
export const cartBadge = () => shared();\n`,
  'dist/store/cart.js': 'export const useCart = () => 1;\n',
};
let root: string;
let project: Project;
beforeEach(() => {
  root = makeProject(FILES);
  project = openProject({ root, cache: false });
});

function exitOf(judge: () => number) {
  try {
    return judge();
  } catch (error) {
    if (isUserError(error)) return 2;
    throw error;
  }
}
const ask = (sentence: string, asked = project) =>
  exitOf(() => (toActionReport(verifyQuestions(asked, readQuestions(asked, [sentence]))).ok ? 0 : 1));
const plan = (text: string) =>
  exitOf(() => {
    const { ok, summary } = verifyPlans(project, [{ name: 'plan.md', text }], { cwd: root }).report;
    return ok ? 0 : summary.errors > 0 ? 1 : 2;
  });

const wordsOf = (words: string, maxLength: number, minLength = 0) =>
  fc.array(fc.constantFrom(...words.split(' ')), { minLength, maxLength }).map((each) => each.join(' '));
/** Words of every role but those that dismiss. */
const noise = wordsOf('then value quickly , ; : ( ) — and with from the a of when which call fix stale is 3 = 값', 6);
const filler = wordsOf('grab peek latest value the somehow current off', 4, 1);
const embedded = (names: string[], forms: string[]) =>
  fc.tuple(fc.constantFrom(...names), fc.constantFrom(...forms)).map(([name, form]) => form.replace('#', name));
const RUN = ['#.getState().clear()', 'ReturnType<typeof #.getState>', '<#/>', '`new #(1)`', '`#`', 'wrap(#)', '#?.x'];
const ANY = [...RUN, '#', "#'s", '[#]', '{#}', '**#**', 'x=#', '!#', '...#'];
const OWNERS = [`- Modify: \`${DATES}\`\n  - `, `### \`${DATES}\`\n\n`, `- \`${DATES}\`\n  - tidy\n    - `];

test('a name is found whatever stands around it, exported or not, and in its source', () => {
  const names = embedded(['useCart', 'MAX_ITEMS'], ANY);
  fc.assert(
    fc.property(noise, names, noise, (before, name, after) => {
      const things = new Things(project, root);
      const found = termsOf(tokenize(`${before} ${name} ${after}`), things).flatMap(({ thing }) =>
        thing?.is === 'name' ? [...things.filesOf(thing.text), ...things.filesKeeping(thing.text.split('.')[0]!)] : [],
      );
      expect(found).toEqual([CART]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a line is never valid while its file may not import something else on it', () => {
  const names = embedded(['useCart', 'MAX_ITEMS'], ANY);
  const openings = fc.constantFrom(`In ${DATES},`, `${DATES}:`, `Update ${DATES}`);
  fc.assert(
    fc.property(openings, fc.constantFrom(...OWNERS), noise, names, noise, (opening, owner, before, name, after) => {
      const words = `${before} peek ${name} ${after}`.trim();
      expect([ask(`${opening} ${words}`), plan(owner + words)], words).not.toContain(0);
    }),
    { seed: 2, numRuns: 150 },
  );
});

test('an export that is named as code is used by the file that is written', () => {
  fc.assert(
    fc.property(fc.constantFrom(...OWNERS), filler, embedded(['useCart'], RUN), (owner, before, name) => {
      const words = `${before} ${name}, as agreed`;
      expect([ask(`In ${DATES}, ${words}`), plan(owner + words) > 0, ask(`In ${PAGE}, ${words}`)], words).toEqual([
        1,
        true,
        0,
      ]);
    }),
    { seed: 3, numRuns: 50 },
  );
});

test('in "A VERB B", A is the user', () => {
  const verbs = fc.oneof(fc.stringMatching(/^z[a-r]{2,6}s$/), fc.constantFrom('subscribes to', 'will lean on', '调用'));
  fc.assert(
    fc.property(verbs, (verb) => {
      expect([ask(`${DATES} ${verb} ${CART}`), ask(`${CART} ${verb} ${DATES}`)]).toEqual([1, 0]);
    }),
    { seed: 4, numRuns: 30 },
  );
});

test('a bullet is never refused for the file of the bullet before it', () => {
  const verbs = fc.constantFrom('Extending', 'Use', 'Import', 'Call', 'Render');
  fc.assert(
    fc.property(verbs, embedded(['CartPage', 'useCart'], ANY), noise, (verb, name, after) => {
      expect(plan(`- Add a function in \`${DATES}\`\n- ${verb} ${name} ${after}`)).not.toBe(1);
    }),
    { seed: 5, numRuns: 60 },
  );
});

test.for<[number, string]>([
  [0, `In ${DATES}, cache the result like useCart does`],
  [0, `In ${DATES}, take a locale instead of calling useCart`],
  [0, `Add src/lib/money.ts, used by CartPage and useCart`],
  [0, `Move ${TEXT} to src/lib/clip.ts so CartPage can share it`],
  [0, `Add src/store/user.ts and register its reducer in ${PAGE}`],
  [1, `Add src/ui/Help.tsx and register its route in ${CART}`],
  [0, `Instead of having ${DATES} import ${CART}, pass the total in`],
  [1, `To avoid duplicating the shape, import type { T } from "@/store/cart" in ${DATES}`],
  [0, `${CART}: log install failures through formatDate (CartPage already shows them)`],
  [1, `Add a useCart check to ${DATES}`],
  [0, `Add a totalOf function to ${DATES}`],
  [0, `Add a guard to ${CART} so CartPage does not have to`],
  [1, `In ${DATES}, wrap the result in <CartPage>`],
  [1, 'Have formatDate defer to `useCart.getState().locale`'],
  [2, `${DATES} calls clipText`],
  [0, `${DATES} calls clipText from lib`],
  [1, `${DATES} trims with clipText from the ui package`],
  [1, `When it is due, ${DATES} consults ${CART}`],
  [1, `Create due.ts next to ${DATES}, using useCart`],
  [1, `Pull the parsing out of ${DATES} into src/ui/parse.ts and import it back`],
  [0, `Pull the limits out of ${CART} into src/lib/limits.ts and import them back`],
  [0, `Move useCart from ${CART} to src/lib/cart.ts so both apps can share it`],
  [0, `Take useCart out of ${CART}, put it in src/lib/cart.ts, and re-export it`],
  [1, `${DATES} calls totalOf`],
  [1, `Derive the default in ${DATES} from useCart in cart.ts`],
  [2, `Derive formatDate from ${CART}`],
  [2, `Thread useCart through ${DATES}`],
  [1, `Show the total in formatDate by calling useCart() there`],
  [1, `${DATES} gives up when useCart says so`],
  [2, `${DATES} gives up if the user has turned it off in ${CART}`],
  [0, `Stop ${DATES} from importing ${CART}`],
  [0, `Using ${CART} as a reference, restructure ${DATES}`],
  [0, `Pass useCart into ${DATES} as a callback from ${PAGE}, so dates.ts no longer imports cart`],
  [0, `Hook CartPage up to useCart`],
  [1, `Move ${TEXT} next to ${PAGE} and have ${DATES} import it`],
])('%i for %j', ([code, sentence]) => expect(ask(sentence)).toBe(code));

test.for([
  '- Create: `src/store/idle.ts`\n\n```ts\nexport class IdleTimer {}\n```',
  '- Create `src/store/idle.ts`, which exports `IdleTimer`',
])('a name stands for the file that the plan gives it: %j', (promise) => {
  expect(plan(`- Modify: \`${DATES}\`\n  - Derive the default from \`IdleTimer\`\n\n## Next\n\n${promise}`)).toBe(1);
});

test.for<[number, string]>([
  [2, `### Task 1\n\n- Modify: \`${DATES}\`\n\nFailures are forwarded to \`useCart()\`.`],
  [0, `### Task 1\n\n- Modify: \`${DATES}\`\n- Modify: \`${PAGE}\`\n\nFailures are forwarded to \`useCart()\`.`],
  [2, `## Design\n\n### \`${PAGE}\`\n\nTidy.\n\n### Task 2\n\n- Modify: \`${DATES}\`\n\nCall \`useCart()\`.`],
  [1, `- Page\n  - File: \`${PAGE}\`\n- Dates\n  - File: \`${DATES}\`\n  - Read \`useCart.getState()\``],
  [0, `- Dates\n  - File: \`${DATES}\`\n- Page, with \`useCart()\`\n  - File: \`${PAGE}\``],
  [2, `File: \`${DATES}\`\n\nFiles:\n- \`${PAGE}\`\n\nCall \`useCart()\`.`],
  [2, `## Files\n\n- \`${PAGE}\`\n\n### Parser\n\n\`${DATES}\`\n\nTidy.\n\nThen ask \`useCart()\`.`],
  [2, `- Modify \`${PAGE}\`\n\n## Future work\n\n### \`${DATES}\`\n\n- Store them through \`useCart\``],
  [2, `### \`${DATES}\`\n\n~~~ts\nif (useCart().isOpen()) {\n~~~`],
  [0, `### \`${DATES}\`\n\n~~~ts\nconst useCart = fake;\nuseCart(); // CartPage()\n~~~`],
  [1, `- Modify \`${PAGE}\`\n- [ ] Remove \`${TEXT}\``],
  [0, `- Move \`${TEXT}\` to \`src/lib/\``],
  [1, `<task type="auto">\n<files>${DATES}</files>\n<action>\n- Import useCart from ${CART}\n</action>\n</task>`],
  [1, `~~~yaml\na: 1\n~~~yaml\n\nEdit \`${DATES}\`:\n\n~~~ts\nimport { useCart } from '@/store/cart';\n~~~text`],
  [2, `- Modify \`${PAGE}\`\n\n~~~yaml\n- from: "${DATES}"\n  to: "${CART}"\n  via: "imports useCart"\n~~~`],
  [0, `- Modify \`${PAGE}\`\n- [x] Clean up\n  - Remove \`${TEXT}\``],
  [0, `- Modify \`${PAGE}\`\n- \`${TEXT}\` was removed`],
  [1, `- Modify \`${PAGE}\`\n- \`${TEXT}\` will be removed`],
  [0, `Files: \`${DATES}\`\n\n**Task 2**\n\nUpdate \`${PAGE}\`.\n\nCall \`useCart()\`.`],
  [1, `**Retire the client fetch:**\n\n- \`${DATES}\` — render \`CartPage\` after an add`],
  [2, `- Create \`src/lib/rows.ts\` — a row type (the exact \`useCart\` field set)`],
  [2, `- Modify \`${DATES}\`\n  - Added a cache, and moved on with \`useCart\``],
  [0, `- Modify: \`${DATES}\` (rewrite), \`a.yml\` + docs, \`src/{store/cart,ui/sums}.ts\` (wiring)`],
  [0, `- Modify \`${DATES}\`; \`node -e "import('@/store/cart')"\` passes`],
  [1, `- Modify if needed: \`${DATES}\`\n  - Wrap it in \`useCart\`, imported from \`${CART}\``],
  [2, `### \`${DATES}\`\n\nExtend \`useCart\` from \`${CART}\` for the options.`],
  [2, `### \`${DATES}\`\n\n\`${CART}\`의 \`useCart\`를 import해서 조회한다.`],
  [1, `### \`${DATES}\`\n\nRead it with \`useCart\` from \`~/store/cart\`.`],
  [2, `### Step 1\n\nIn \`${DATES}\`, add a limit.\n\nCheck it with the \`useCart\` that \`${CART}\` already exports.`],
  [2, `### Step 1\n\nIn \`${DATES}\`, add a limit.\n\nWhen it fails, show \`CartPage\`.`],
  [2, `- Modify \`${DATES}\` - moved from old/, and calls \`useCart\``],
  [0, `- Modify \`${PAGE}\`\n\n~~~\nsrc/ui/ → src/lib/\n~~~`],
  [0, `- Create \`src/lib/dates.test.ts\`, so that \`src/ui\` can import it`],
  [0, `- Modify \`${PAGE}\`\n\nDrift check: \`git diff --stat HEAD -- ${DATES} ${CART}\``],
  [0, `- Modify \`${PAGE}\`\n\n\`clipText\` is the fallback of \`cartLabel\`.`],
  [0, `### \`${CART}\`\n\n- No change needed on \`formatDate\``],
  [0, `### \`${DATES}\`\n\n- Move the remaining logic from \`${CART}\``],
  [0, `### \`${DATES}\`\n\n~~~ts\nimport { z } from 'not-installed-yet';\n~~~`],
])('%i for the plan %j', ([code, text]) => expect(plan(text)).toBe(code));

test('moved code takes its own helpers along, and may leave the shared ones', () => {
  const move = (name: string, layer: string) => ask(`Move ${name} from src/ui/label.ts to src/${layer}/moved.ts`);
  expect([move('cartLabel', 'lib'), move('cartLabel', 'store'), move('cartTitle', 'lib')]).toEqual([1, 0, 2]);
});

test.for<[string, ...string[]]>([
  ['Rename formatDate to showDate and its file to show.ts', `move ${DATES} to src/lib/show.ts`],
  ['Rename dates.ts to a.ts and text.ts to b.ts', `move ${DATES} to src/lib/a.ts`, `move ${TEXT} to src/lib/b.ts`],
  [`Split ${DATES} into days.ts in the same folder`, `modify ${DATES}`, 'create src/lib/days.ts'],
  [`Break ${DATES} up into days.ts in the same folder`, `modify ${DATES}`, 'create src/lib/days.ts'],
  [`Split ${DATES} into dates/days.ts`, `modify ${DATES}`, 'create src/lib/dates/days.ts'],
  [`Split ${PAGE} into rows.ts under src/store`, `modify ${PAGE}`, 'create src/store/rows.ts'],
])('%j is read as %j', ([sentence, ...readings]) => {
  const { answers } = verifyQuestions(project, readQuestions(project, [sentence]));
  expect(answers.map(({ step }) => step.readAs)).toEqual(readings);
});

test('of namesakes in several packages, a path of the sentence picks one', () => {
  const packages = ['api', 'web'].flatMap((name) => [
    `${name}/package.json`,
    `${name}/src/server.ts`,
    `${name}/src/${name}.ts`,
  ]);
  const files = Object.fromEntries(packages.map((path) => [path, path.endsWith('json') ? '{}' : '']));
  const monorepo = openProject({ root: makeProject(files), cache: false });
  expect(readQuestions(monorepo, ['have server.ts call api/src/api.ts'])[0]?.actions).toMatchObject([
    { importer: 'api/src/server.ts' },
  ]);
});

test('a refusal names every namesake', () => {
  const { answers } = verifyQuestions(project, readQuestions(project, [`${DATES} calls totalOf`]));
  expect(answers.at(-1)?.step).toMatchObject({
    readAs: expect.stringContaining(CART),
    notes: [expect.stringContaining('src/ui/sums.ts')],
  });
});

test('a plan that states one import in two spellings is refused once', () => {
  const text = `- Modify \`${DATES}\` to use \`${CART}\`\n\n~~~ts\n// ${DATES}\nimport { useCart } from '@/store/cart';\n~~~\n\nIn \`${DATES}\`, import \`useCart\` from \`../store/cart\`.`;
  expect(verifyPlans(project, [{ name: 'plan.md', text }], { cwd: root }).report.summary.errors).toBe(1);
});

test('a sentence with only paths does not list the files of the project', () => {
  const fresh = openProject({ root, cache: false });
  const files = vi.spyOn(fresh, 'files');
  readQuestions(fresh, [`Update ${CART} so that it uses ${DATES}`]);
  expect(files).not.toHaveBeenCalled();
});

test.each([
  [`I'm adding a LateError class to ${DATES} and throwing it from cart.ts`, 0],
  [`I'm adding a LateError class to ${CART} and throwing it from dates.ts`, 1],
  [`Rename ${TEXT} to clip.ts, updating label.ts to match`, 0],
  [`Rename ${TEXT} to src/lib/clip.ts and repoint cartLabel`, 0],
  [`Rename ${TEXT} to clip.ts and make it import src/ui/label.ts`, 1],
  [`Move ${TEXT} to src/store so that ${CART} can use it later, updating label.ts's import`, 0],
  ['npm install fuse.js for fuzzy search', 0],
  ['Install @scope/virtual so we can virtualize the library list', 0],
  [`Move ${TEXT} next to CartPage`, 0],
])('%s', (sentence, exit) => {
  expect(ask(sentence)).toBe(exit);
});

test.for<[number, string]>([
  [1, 'Remove text.ts from lib, just that file'],
  [1, 'Time to scrap text.ts'],
  [1, "text.ts is a failed experiment, so I'm deleting it"],
  [1, "Delete text.ts; I'll deal with label.ts in a later step"],
  [1, 'Delete text.ts, with label.ts left as it is'],
  [1, 'Delete text.ts and fix its callers afterwards'],
  [0, 'Delete text.ts and update everything that imports it'],
  [0, 'Remove text.ts from the build'],
  [0, "cart.ts is pure and doesn't belong there, so I'm moving it to src/lib and repointing cartLabel"],
  [0, 'Rename text.ts to clip.ts, with cartLabel and all other importers updated'],
  [0, 'Rename text.ts -> clip.ts (cartLabel import updated too)'],
  [0, 'Rename text.ts to clip.ts in src/'],
  [0, 'Rename useCart to useBasket and update cartLabel accordingly'],
  [1, `Move cart.ts into ui, and have ${DATES} import it from there`],
  [1, `In ${DATES}, create a CartPage instance`],
  [1, "Delete text.ts; I'll fix the imports when the compiler complains"],
  [1, `Remove the polling in ${DATES}, and call useCart afterwards`],
  [1, 'Rename useCart to useBasket and refresh the list with cartLabel'],
  [1, 'Extending formatDate, checking useCart first'],
  [1, `Promote cart.ts to src/ui/cart.ts and have ${DATES} import it`],
  [1, `Move the parsing out of ${DATES} into src/ui/parse.ts and keep calling it from dates.ts`],
  [0, 'Running npx expo install expo-haptics for the buttons'],
  [0, 'Add papaparse as a dependency'],
  [1, 'Then a useToast hook in the store folder that renders CartPage'],
  [1, 'A small helper in lib, toasts.ts, that shows CartPage'],
  [2, 'Create toasts.ts, which shows CartPage'],
  [0, 'Add a sort parameter to formatDate for the dropdown on CartPage'],
  [2, 'useCart returns nothing, which breaks label.ts'],
  [1, "text.ts has no tests, so let's delete the file"],
  [1, 'Take text.ts out of the repo'],
  [1, `formatDate returns English, so I'll look its wording up in the totalOf table from ${CART}`],
  [0, `Pull the limits out of ${CART} into a new src/lib/limits.ts that cart.ts then imports`],
  [0, `Sort the rows in ${DATES} instead of in CartPage`],
  [0, "Rename text.ts to clip.ts; label.ts's import changes with it"],
])('%i for %j', ([code, sentence]) => expect(ask(sentence)).toBe(code));

test.for<[number, string]>([
  [0, "Add src/lib/money.ts and re-export it from that folder's index.ts"],
  [0, 'Create src/lib/log.ts, a logger that listens to the clock in dates.ts, and re-export it from src/index.ts'],
  [0, 'index.ts uses formatDate'],
  [2, 'index.ts uses useCart'],
  [1, `${DATES}: print the VERSION`],
  [1, 'Delete the Banner component'],
])('with barrels, %i for %j', ([code, sentence]) => {
  const more = {
    'src/index.ts': "export * from './lib/dates';\n",
    'src/lib/index.ts': '',
    'src/ui/index.ts': "export * from './Banner';\nexport const VERSION = 1;\n",
    'src/ui/Banner.tsx': 'export const Banner = 1;\n',
  };
  expect(ask(sentence, openProject({ root: makeProject({ ...FILES, ...more }), cache: false }))).toBe(code);
});

test("a plan does not pass over a table that a line's file reads", () => {
  expect(plan(`- MODIFY: \`${DATES}\` - Create one row per entry in \`MAX_ITEMS\` (from \`${CART}\`)`)).not.toBe(0);
});

test('a plan reads a relative path from the file that it is about', () => {
  expect(plan(`## Files to modify\n- \`${DATES}\`\n  - Caps it with \`useCart\` from \`../store/cart\``)).toBe(1);
});

test.for([
  '- Modify `src/lib/dates.ts`\n  - Call the helper from `src/ui/page.ts`',
  '| File | Depends on |\n|-|-|\n| src/lib/new.ts | src/ui/page.ts |',
])('paths may start at a subfolder, also where the root has a folder of that name: %j', (text) => {
  const layers = ['lib', 'ui'].map((name) => ({ name, files: [`app/src/${name}`] }));
  const files = { 'src/theme.ts': '', 'app/src/lib/dates.ts': '', 'app/src/ui/page.ts': '' };
  project = openProject({ root: makeProject({ ...files, 'harness-verify.config.json': { layers } }), cache: false });
  expect(plan(text)).toBe(1);
});

test.for<[number, string]>([
  [0, `Rename ${TEXT} to clip.ts, fixing the imports in src/ui/label.ts`],
  [0, `Move ${TEXT} to src/lib/words/text.ts, updating src/ui/label.ts`],
  [2, `Publish a reset on msgbus straight from ${DATES}`],
  [0, `Publish a reset on startup straight from ${DATES}`],
])('%i for %j', ([code, sentence]) => {
  const files = { ...FILES, 'src/store/bus.ts': 'export const msgbus = 1;\n' };
  expect(ask(sentence, openProject({ root: makeProject(files), cache: false }))).toBe(code);
});

test.for([
  `Path: docs/spec.md\n\n- [ ] **Step 1: Edit \`dates.ts\`**\n\nAlso import \`useCart\` from \`../store/cart\`.`,
  `Update dates.ts:\n\nCreate a .date-row-toggle button\nImport useCart from cart.ts to fill it`,
])('a page or a CSS class is no importer: %j', (text) => {
  expect(plan(text)).not.toBe(0);
});

test('whoever wires a file up imports it', () => {
  expect(ask(`Create src/lib/drag.ts, which imports text.ts and gets wired up by ${PAGE}`)).toBe(0);
});

test("a line's own subject is its importer, whatever comes before it", () => {
  const line = `To catch drift at runtime too, \`formatDate\` in \`${DATES}\` will call \`useCart\` from \`${CART}\` and warn.`;
  expect(plan(`### \`${PAGE}\`\n\n${line}`)).toBe(1);
});

test.for([
  `- \`${DATES}\`: add a small helper, wired in CartPage.tsx; nothing else`,
  `- \`${DATES}\`: update the format. Time zones are a separate task (it requires code changes in \`${CART}\`).`,
  `- Move \`formatDate\` (dates.ts:1-9) to text.ts and export it.`,
])('a plan is not refused for %j', (text) => {
  expect(plan(text)).not.toBe(1);
});

test('a plan may call its own files by their bare names', () => {
  const files = '- Create: `src/lib/priceList.ts`\n- Create: `src/store/openOrders.ts`\n\n';
  expect(plan(`${files}- In \`priceList\`, reuse \`loadOrders\` from \`openOrders\`.`)).toBe(1);
  expect(plan(`${files}- In \`openOrders\`, reuse \`loadPrices\` from \`priceList\`.`)).toBe(0);
});

test.for<[number, string]>([
  [1, `${DATES} should import useCart from the zod schema`],
  [0, `${DATES} should import useCart from the zod package`],
  [2, `Validate on the client too: ${DATES} will trim its input`],
])('%i for %j, where a word has two senses', ([code, sentence]) => {
  const files = { ...FILES, 'package.json': { dependencies: { zod: '4' } }, 'src/store/client.ts': 'export {};\n' };
  expect(ask(sentence, openProject({ root: makeProject(files), cache: false }))).toBe(code);
});

test('a bullet is about the file that it starts with, also where it names another', () => {
  const bullet = `- **\`${DATES}\`** — new fields: \`zones: Zone[]\`. Drafts stay module-local in \`CartPage.tsx\`.`;
  const line = '  - Keep them ordered by calling `useCart()` from `cart.ts`.';
  expect(plan(`## Files to modify\n\n- ${TEXT}\n\n## State\n\n${bullet}\n${line}`)).not.toBe(0);
});
