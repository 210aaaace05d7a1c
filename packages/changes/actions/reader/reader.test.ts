import fc from 'fast-check';
import { expect, test } from 'vitest';
import { makeProject } from '../../../../test/support/project.js';
import { openProject } from '../../../catalog/index.js';
import { isUserError, type Project } from '../../../engine/index.js';
import { readQuestions } from '../question.js';
import { toActionReport } from '../report.js';
import { formatVerdict } from '../text.js';
import { verifyQuestions } from '../verify.js';

const LAYERS = ['types', 'repo', 'service', 'ui'];
const [BOOK, BOOKS, LENDING, FORMAT] = ['types/book', 'repo/books', 'service/lending', 'ui/format'].map(
  (name) => `src/${name}.ts`,
);
const FILES = {
  'package.json': { dependencies: { express: '5' } },
  'composer.json': { autoload: { 'psr-4': { 'App\\': 'src/' } } },
  'harness-verify.config.json': {
    layers: LAYERS.map((name) => ({
      name,
      files: [`src/${name}`],
      ...(name === 'service' && { packages: { deny: ['axios'] } }),
    })),
  },
  [BOOK!]: 'export type Book = { id: string };\n',
  [BOOKS!]: 'export const findBook = (id: string) => id;\n',
  [LENDING!]:
    "import { findBook } from '../repo/books';\nexport const lend = () => findBook('1');\nexport const dueIn = 14;\n",
  [FORMAT!]: 'export const formatDate = () => 1;\n',
  'src/repo/index.ts': '',
  'test/service/lending.test.ts': '',
  'src/ui/index.ts': '',
  'src/repo/rows.py': '',
  'src/ui/views.py': 'def show_page():\n    pass\n',
  'src/ui/__init__.py': '',
  'src/ui/home.py': 'from src.ui.views import show_page\n',
  'src/repo/Rows.php': '<?php\nnamespace App\\repo;\n',
  'src/ui/Page.php': '<?php\nnamespace App\\ui;\nclass Page {}\n',
};

function ask(project: Project, sentence: string) {
  try {
    const verdict = verifyQuestions(project, readQuestions(project, [sentence]));
    const report = toActionReport(verdict);
    return { code: report.ok ? 0 : 1, text: formatVerdict(report, verdict) };
  } catch (error) {
    if (isUserError(error)) return { code: 2, text: error.message };
    throw error;
  }
}

const open = () => openProject({ root: makeProject(FILES), cache: false });

test.for<[number, string, string]>([
  [0, `update ${BOOKS} to cache lookups`, `modify ${BOOKS}`],
  [0, `I want to create src/service/fines.ts, which will use ${BOOKS}`, `imports ${BOOKS}`],
  [0, `add a delete method to ${BOOKS}`, `modify ${BOOKS}`],
  [0, `remove findBook from ${BOOKS}`, `modify ${BOOKS}`],
  [0, 'rename findBook to bookById', `modify ${BOOKS}`],
  [0, `write tests for ${LENDING}`, 'create src/service/lending.test.ts'],
  [0, `extract dueIn from ${LENDING} into src/types/terms.ts`, 'create src/types/terms.ts'],
  [1, `extract lend from ${LENDING} into src/types/terms.ts`, `imports ${BOOKS}`],
  [1, 'move findBook to src/ui/find.ts', `${LENDING} (service, L2) may not import`],
  [1, `inline ${LENDING} into ${BOOK}`, `imports ${BOOKS}`],
  [0, `create src/repo/loans.ts, modelled on ${FORMAT}`, `${FORMAT} is only mentioned`],
  [0, `replace the call to ${FORMAT} in ${LENDING} with ${BOOKS}`, `imports ${BOOKS}`],
  [1, 'npm install axios and use it in lending.ts', 'layer-packages'],
  [1, 'have books.ts call formatDate', `imports ${FORMAT}`],
  [1, `call formatDate from ${BOOKS}`, `imports ${FORMAT}`],
  [1, 'make the books repository use the lending service', `imports ${LENDING}`],
  [1, `add a title to ${FORMAT}, which ${BOOKS} will call`, `${BOOKS} (repo, L1) may not import`],
  [1, 'rows.py needs show_page', 'imports src/ui/views.py'],
  [1, 'add `from src.ui import views` to src/repo/rows.py', 'layer-imports'],
  [1, 'add `use App\\ui\\Page;` to src/repo/Rows.php', 'imports src/ui/Page.php'],
  [1, 'add `from src import ui` to src/repo/rows.py', 'layer-imports'],
  [0, 'rename src/ui/views.py to pages.py', 'src/ui/home.py'],
  [1, 'move src/ui/home.py to src/repo/', 'repo may not import ui'],
  [0, `add a count to ${BOOKS} and expose it through ${LENDING}`, `re-exports ${BOOKS}`],
  [0, `pull the limits out of ${LENDING} into src/types/limits.ts`, 'create src/types/limits.ts'],
  [0, `remove the log calls from ${BOOKS}`, `modify ${BOOKS}`],
  [0, `connect ${BOOKS} and src/repo/index.ts`, 'also valid if'],
  [2, `connect ${BOOKS} and ${FORMAT}`, `'${FORMAT} imports ${BOOKS}'  # ✓ VALID`],
  [1, `add a hook in ${BOOKS} that writes to ${LENDING}`, `imports ${LENDING}`],
  [1, `${BOOKS} reports to src/ui/audit.ts`, 'may not import src/ui/audit.ts'],
  [2, `${BOOKS} feeds src/ui/audit.ts`, `'${BOOKS} imports src/ui/audit.ts'  # ✗`],
  [0, `update ${BOOKS} and add a title to ${FORMAT}`, `modify ${FORMAT}`],
  [0, `pass the date from ${FORMAT} to ${LENDING} as an argument`, `modify ${FORMAT}`],
  [2, `pass the date to ${LENDING} from ${FORMAT}`, `'${FORMAT} imports ${LENDING}'  # ✓ VALID`],
  [0, `update ${BOOKS} so failures are sent to auditTrail`, 'not judged: auditTrail'],
  [2, `update ${BOOKS} so failures are sent to auditService`, `'${BOOKS} imports layer service'  # ✗`],
  [1, 'can a type import a repository?', 'layer types (L0) may not import layer repo'],
  [0, 'can a repository import a type?', 'layer types'],
  [1, `${BOOKS} imports a service`, 'may not import layer service'],
  [1, `${BOOKS} imports leftpad and ../ui/format`, 'not judged: "leftpad"'],
  [2, `${LENDING} imports leftpad and ../repo/books`, '"leftpad" is no file'],
  [1, `add \`import { a } from '../ui/later'\` to ${BOOKS}`, 'may not import src/ui/later.ts (ui, L3)'],
  [1, 'findBook should accept formatDate, so import it there', `imports ${FORMAT}`],
  [1, 'findBook pulls in formatDate', `imports ${FORMAT}`],
  [1, 'findBook -> formatDate', `imports ${FORMAT}`],
  [0, `update ${BOOKS} and ${FORMAT}`, `modify ${FORMAT}`],
  [0, 'put a FineService in the service layer and have it query findBook', 'layer service (L2) imports'],
  [1, `trigger ${FORMAT} from ${BOOKS}`, `imports ${FORMAT}`],
  [0, `trigger ${BOOKS} from ${FORMAT}`, `${FORMAT} (ui, L3) imports`],
  [1, `${BOOKS} should greet ${FORMAT}`, `imports ${FORMAT}`],
  [1, `get ${BOOKS} to greet ${FORMAT}`, `imports ${FORMAT}`],
  [1, `${BOOKS} borrows the labels exported by ${FORMAT}`, `imports ${FORMAT}`],
  [1, `${BOOKS} should retry by poking ${FORMAT}`, `imports ${FORMAT}`],
  [1, `in ${BOOKS}, avoid a second copy by importing ${FORMAT}`, `imports ${FORMAT}`],
  [1, `make ${FORMAT} available to ${BOOKS}`, `imports ${FORMAT}`],
  [1, `${FORMAT} becomes a dependency of ${BOOKS}`, `imports ${FORMAT}`],
  [1, `add ${FORMAT} to the imports of ${BOOKS}`, `imports ${FORMAT}`],
  [1, `create src/ui/cache.ts and have ${BOOKS} read from it`, 'imports src/ui/cache.ts'],
  [1, 'switch the books repo to use the lending service', `imports ${LENDING}`],
  [1, `${BOOKS}: reuse the labels that ${FORMAT} exports`, `imports ${FORMAT}`],
  [1, `use formatDate instead of dueIn in findBook`, `imports ${FORMAT}`],
  [0, `decouple ${FORMAT} from ${BOOKS}`, `modify ${BOOKS}`],
  [0, `${BOOKS} should hide old rows`, `modify ${BOOKS}`],
  [0, `${LENDING} consults ${BOOKS}`, `imports ${BOOKS}`],
  [0, `in ${LENDING}, import { due } from '../repo/later'`, 'src/repo/later.ts is not written yet'],
  [2, `${BOOKS} is guarded by ${FORMAT}`, `'${BOOKS} imports ${FORMAT}'  # ✗`],
  [1, `${BOOKS} needs new labels, so take them from ${FORMAT}`, `${BOOKS} (repo, L1) may not import`],
  [2, `${BOOKS} imports the odd helpers`, 'is no file'],
  [1, `Books gets its labels from ${FORMAT}`, `imports ${FORMAT}`],
  [1, `if there is no title, ${BOOKS} calls ${FORMAT}`, `imports ${FORMAT}`],
  [0, `add a NoBookError to ${BOOK} and throw it from lending.ts`, `${LENDING} (service, L2) imports ${BOOK}`],
  [1, `add a NoDateError to ${FORMAT} and throw it from books.ts`, `${BOOKS} (repo, L1) may not import`],
  [0, `add a MAX_LOANS constant to ${BOOK} and enforce it in ${LENDING}`, `${LENDING} (service, L2) imports`],
  [2, `add a locale option to ${BOOKS} and populate it from ${FORMAT}`, `'${BOOKS} imports ${FORMAT}'  # ✗`],
  [1, `${BOOKS} needs the labels, so import them from ${FORMAT}`, `${BOOKS} (repo, L1) may not import`],
  [0, `drop ${FORMAT}'s inline copy and read it from ${BOOK}`, `${FORMAT} (ui, L3) imports ${BOOK}`],
  [0, `drop ${BOOKS}'s debug logging`, `modify ${BOOKS}`],
  [2, `${BOOKS} has a cache; drop it`, `'delete ${BOOKS}'  # ✗`],
  [2, 'derive findBook from formatDate', `'${BOOKS} imports ${FORMAT}'  # ✗`],
  [2, `let formatDate handle the titles in ${BOOKS}`, `'${BOOKS} imports ${FORMAT}'  # ✗`],
  [1, `export formatDate from ${FORMAT} for ${BOOKS}`, `${BOOKS} (repo, L1) may not import`],
  [2, `${FORMAT} supplies the titles for ${BOOKS}`, `'${BOOKS} imports ${FORMAT}'  # ✗`],
  [2, `update ${FORMAT} so that ${BOOKS} can call the parser`, `'${BOOKS} imports ${FORMAT}'  # ✗`],
  [1, `is there any reason ${BOOKS} can't import ${FORMAT}?`, `${BOOKS} (repo, L1) may not import`],
  [2, `${BOOKS} can't work without ${FORMAT}`, `'${BOOKS} imports ${FORMAT}'  # ✗`],
  [2, `${BOOKS} doesn't call formatDate yet`, `'${BOOKS} imports ${FORMAT}'  # ✗`],
  [1, `${LENDING} won't call formatDate, ${BOOKS} will`, `${BOOKS} (repo, L1) may not import`],
  [1, 'add a formatDate call to findBook', `${BOOKS} (repo, L1) may not import`],
  [2, `fix the bug in ${BOOKS} that breaks ${FORMAT}`, `'${BOOKS} imports ${FORMAT}'  # ✗`],
  [2, `add a comment in ${BOOKS} pointing to ${FORMAT}`, `'${BOOKS} imports ${FORMAT}'  # ✗`],
  [
    0,
    `split ${LENDING}: dueIn goes to src/service/terms.ts, and ${FORMAT} imports it from there`,
    'imports src/service/terms.ts',
  ],
  [0, `add a vitest file next to ${LENDING}`, 'create src/service/lending.test.ts'],
  [2, `drop old rows in ${BOOKS} before they reach formatDate`, `'${BOOKS} imports ${FORMAT}'  # ✗`],
  [2, 'edit index.ts', 'src/repo/index.ts, src/ui/index.ts'],
  [2, `use findBook from ${BOOKS}`, 'which file imports'],
])('%i for %j', ([code, sentence, words]) => {
  const answer = ask(open(), sentence);
  expect(answer.text).toContain(words);
  expect(answer.code, answer.text).toBe(code);
});

test('the first line of an answer is the verdict of the whole', () => {
  expect(ask(open(), `create src/repo/loans.ts, which uses ${FORMAT}`).text).toMatch(/^✗ INVALID/);
});

test('each reading of an unclear sentence can be asked, and gets the verdict beside it', () => {
  const project = open();
  const readings = [...ask(project, `${BOOKS} feeds ${FORMAT}`).text.matchAll(/--action '(.*)' {2}# (.)/g)];
  expect(readings.map(([, sentence, mark]) => [mark, ask(project, sentence!).code])).toEqual([
    ['✗', 1],
    ['✓', 0],
  ]);
});

/** A stands for the importer, if the words state an import. */
const IMPORTING = [
  'A imports B',
  'use B in A',
  'import B from A',
  'B is used by A',
  'have A call B',
  'in A, require B',
  'wire B into A',
  'update A so that it depends on B',
];
const NOT_IMPORTING = [
  'edit A without importing B',
  'A should stop using B',
  'rewrite A like B',
  'remove the import of B from A',
  'stop A from calling B',
  'update A and B',
];
const UNCLEAR = ['connect A and B', 'A feeds B', 'B feeds A', 'edit A and frobnicate B'];
const sources = fc.shuffledSubarray([BOOK!, BOOKS!, LENDING!, FORMAT!], { minLength: 2, maxLength: 2 });

test('a verdict is never the wrong one, whatever purpose or politeness surrounds the relation', () => {
  const project = open();
  const level = (path: string) => LAYERS.indexOf(path.split('/')[1]!);
  const before = fc.constantFrom('', 'please ', 'Next, ', 'I think we should ', 'OK. ');
  const after = fc.constantFrom('', '.', ' to save a round trip', ' because it is simpler', ', thanks', ' for now');
  const forms = fc.constantFrom(...IMPORTING, ...NOT_IMPORTING, ...UNCLEAR);
  fc.assert(
    fc.property(before, forms, after, sources, (opening, form, ending, [a, b]) => {
      const { code, text } = ask(
        project,
        opening + form.replace(/\b[AB]\b/g, (mark) => (mark === 'A' ? a! : b!)) + ending,
      );
      const importing = level(a!) < level(b!) ? 1 : 0;
      // Word order is trusted where it describes an import that is there.
      if (a === LENDING && b === BOOKS && UNCLEAR.includes(form)) return;
      if (a === BOOKS && b === LENDING && form.startsWith('B feeds')) return;
      expect(code, text).toBe(IMPORTING.includes(form) ? importing : NOT_IMPORTING.includes(form) ? 0 : 2);
    }),
    { seed: 7, numRuns: 200 },
  );
});

test('a valid answer accounts for every path of its sentence', () => {
  const project = open();
  const paths = [BOOK!, BOOKS!, LENDING!, FORMAT!, 'src/ui/new.ts', 'src/repo/new.test.ts', 'docs/a.md'];
  const words =
    'create edit delete move rename extract merge copy replace install use imports export connect used from in to with for by of not like because and , . which it the foo lend ui -> ( ) :';
  const word = fc.oneof({ weight: 2, arbitrary: fc.constantFrom(...words.split(' ')) }, fc.constantFrom(...paths));
  fc.assert(
    fc.property(fc.array(word, { minLength: 2, maxLength: 9, size: 'max' }), (sentence) => {
      const { code, text } = ask(project, sentence.join(' '));
      if (code === 0) for (const path of paths.filter((each) => sentence.includes(each))) expect(text).toContain(path);
    }),
    { seed: 8, numRuns: 400 },
  );
});

test('the file that exports a name is not taken for the place of the work', () => {
  const root = makeProject({ ...FILES, 'src/ui/sort.ts': 'export type SortOrder = 1;' });
  const sentence = `Type the sort field in ${BOOK} with SortOrder from src/ui/sort.ts`;
  expect(ask(openProject({ root, cache: false }), sentence).code).toBe(1);
});

test.for<[number, string, string]>([
  [1, 'can I move lending.ts down to types/shared?', 'to src/types/shared/lending.ts'],
  [0, 'move format.ts to parts/dates/', 'to src/ui/parts/dates/format.ts'],
  [2, 'move format.ts to parts/old', 'give the path of parts/old'],
  [0, 'create parts/dates/week.ts', 'create src/ui/parts/dates/week.ts'],
  [0, 'carve the date code out of format.ts as dates.ts', 'create src/ui/dates.ts'],
  [0, `merge books.ts into ${BOOK} and delete it`, `delete ${BOOKS}`],
  [0, `merge books.ts into ${BOOK} and delete books.ts`, `modify ${LENDING}`],
  [0, `move findBook from books.ts to ${BOOK} and delete it`, `modify ${BOOK}`],
  [0, `update ${BOOKS}. No src/repo module imports from src/ui afterwards`, `modify ${BOOKS}`],
  [0, `update ${BOOKS}. None of the files in src/repo import src/ui`, `modify ${BOOKS}`],
  [1, `no, ${BOOKS} imports ${FORMAT}`, 'may not import'],
  [0, `update ${BOOKS} to send a \`POST\` and use \`POST\` again`, `modify ${BOOKS}`],
  [2, `feed the rows from findBook into ${FORMAT}`, `'${BOOKS} imports ${FORMAT}'  # ✗`],
])('exits %i for %j, where words could be taken for another file', ([code, sentence, text]) => {
  const root = makeProject({
    ...FILES,
    'src/ui/parts/dates/day.ts': '',
    'src/ui/parts/old/a.ts': '',
    'src/repo/parts/old/b.ts': '',
    'src/ui/route.ts': 'export function POST() {}\n',
  });
  expect(ask(openProject({ root, cache: false }), sentence)).toEqual({ code, text: expect.stringContaining(text) });
});
