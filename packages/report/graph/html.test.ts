import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { AWKWARD_NAMES } from '../../../test/support/awkward-names.js';
import { launchBrowser } from '../../../test/support/browser.js';
import { makeProject, type Files } from '../../../test/support/project.js';
import { openProject } from '../../catalog/index.js';
import { printable } from '../../engine/index.js';
import { toHtml } from './html.js';
import { importGraph } from './import-graph.js';
import { toPageData } from './to-page-data.js';

const browser = await launchBrowser();
beforeEach(({ skip }) => {
  if (browser) return;
  process.stderr.write('The graph page is not tested: install Chrome, or set CHROMIUM to the path of a Chromium.\n');
  skip('no browser');
});
afterAll(() => browser?.close());

const SHOP: Files = {
  'harness-verify.config.json': {
    layers: [
      { name: 'model', files: ['src/*/model'], why: 'Models know no screen.' },
      { name: 'view', files: ['src/*/view'] },
    ],
    domains: { folders: ['src/<domain>'] },
  },
  'src/cart/model/cart.ts': "import { page } from '../view/page.js';\nexport const cart = page;",
  'src/cart/view/page.ts': "import { findUser } from '../../user/model/user.js';\nexport const page = findUser;",
  'src/user/model/user.ts': 'export const findUser = 1;',
};

/** Fails the test on any error, refusal by the page's policy, or request for another file. */
async function open(files: Files) {
  const root = makeProject(files);
  const file = path.join(root, 'graph.html');
  fs.writeFileSync(file, toHtml(toPageData(importGraph(openProject({ root, cache: false })), 'layer')));
  const page = await browser!.newPage();
  await page.goto(pathToFileURL(file).href);
  onTestFinished(async () => {
    const [errors, messages, requests] = [await page.pageErrors(), await page.consoleMessages(), await page.requests()];
    expect([...errors, ...messages.map((message) => message.text()), ...requests.slice(1)]).toEqual([]);
    await page.close();
  });
  return {
    page,
    boxes: () => page.locator('.box .name').allTextContents(),
    /** The panel's text, once it has this heading. */
    panel: async (name: string) => {
      await page.getByRole('heading', { level: 2, name }).waitFor();
      return page.getByRole('complementary').innerText();
    },
  };
}

test('layers stand in order, and a click leads from an edge to its imports and remedies, and back', async () => {
  const { page, boxes, panel } = await open(SHOP);
  expect(await boxes()).toEqual(['view', 'model']);
  await page.locator('.label.error').click();
  expect(await panel('model → view')).toMatch(
    /cart\.ts:1\s+import \{ page \} from '\.\.\/view\/page\.js';\s+Why\s+Models know no screen\..*\s+Fix\s+\w/,
  );
  await page.goBack();
  expect(await panel('What the check found')).toContain('model may not import view');
  await page.getByRole('link', { name: 'Domains' }).click();
  await expect.poll(boxes).toEqual(['cart', 'user']);
});

test('the matrix and the search work by keyboard', async () => {
  const { page, panel } = await open(SHOP);
  await page.getByRole('link', { name: 'Matrix' }).press('Enter');
  await page.getByRole('rowheader').getByRole('link', { name: 'view' }).press('ArrowRight');
  await page.keyboard.press('Enter');
  expect(await panel('view → model')).toContain('findUser');
  await page.keyboard.press('Escape');
  await panel('What the check found');
  expect(await page.locator(':focus').getAttribute('aria-label')).toBe('view imports model: 1 import');

  await page.keyboard.type('/USER model');
  expect(await panel('USER model')).toContain('src/user/model/user.ts');
  await page.keyboard.press('Enter');
  expect(await panel('user.ts')).toMatch(/imported by\s*1\s+src\/cart\/view\/page\.ts:1/i);
});

test('a large folder is drawn with a bounded number of boxes and rows, and each file can still be reached', async () => {
  const crowd = Array.from({ length: 300 }, (_, at) => [`src/user/view/part-${at}.ts`, "import '../model/user.js';"]);
  const { page, boxes, panel } = await open({ ...SHOP, ...Object.fromEntries(crowd) });
  await page.getByRole('link', { name: 'Files', exact: true }).click();
  await page.locator('.box', { hasText: 'user/' }).dblclick();
  await page.locator('.box', { hasText: 'view/' }).click();
  await page.getByRole('link', { name: 'Open this folder' }).click();
  await expect.poll(boxes).toContain('(254 others)');
  expect(await boxes()).toHaveLength(48);
  await page.locator('.box', { hasText: 'others' }).click();
  await panel('(254 others)');
  await page.getByRole('button', { name: 'Show more (214 left)' }).click();
  await page.getByRole('button', { name: 'Show more (134 left)' }).click();
  expect(await page.locator('aside .path').count()).toBe(254);
});

test('names, paths and reasons stay text', async () => {
  const fileName = '<b>x<!--.ts';
  const { page, boxes, panel } = await open({
    'package.json': { name: '</title><b>shop</b>' },
    'harness-verify.config.json': { layers: AWKWARD_NAMES.map((name, at) => ({ name, files: [`l${at}`], why: name })) },
    ...Object.fromEntries(
      AWKWARD_NAMES.map((_, at) => [`l${at}/${fileName}`, at === 1 ? `import '../l2/${fileName}';` : '']),
    ),
  });
  expect(await page.locator('.box title').allTextContents()).toEqual(AWKWARD_NAMES.map(printable).reverse());
  expect(await boxes()).toContain(AWKWARD_NAMES[1]);
  await page.locator('.label.error').click();
  expect(await panel(`${AWKWARD_NAMES[1]} → ${AWKWARD_NAMES[2]}`)).toContain(`import '../l2/${fileName}';`);
  expect(await page.title()).toBe('</title><b>shop</b>: imports');
  expect(await page.locator('b').count()).toBe(0);
});
