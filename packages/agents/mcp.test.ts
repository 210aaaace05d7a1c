import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { expect, onTestFinished, test } from 'vitest';
import { BIN, makeProject, makeRepository, runCli, writeFiles } from '../../test/support/project.js';
import { SHOP, USERS } from '../../test/support/shop.js';

const PAGE = `${USERS}/ui/UserPage.tsx`;
const BAD = "import { findUser } from '../repo/user-repo';\n";

async function connect(cwd: string) {
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(new StdioClientTransport({ command: process.execPath, args: [BIN, 'mcp'], cwd }));
  onTestFinished(() => client.close());
  return client;
}

test('the official client verifies, explains, checks and asks what is affected', async () => {
  const root = makeProject({ ...SHOP, [`${USERS}/ui/UserPage.test.tsx`]: "import './UserPage';" });
  const client = await connect(root);
  const call = (name: string, input: Record<string, unknown>) => client.callTool({ name, arguments: input });

  const { tools } = await client.listTools();
  expect(tools.map(({ name }) => name)).toEqual(['verify_action', 'explain', 'check', 'affected']);

  const refused = await call('verify_action', { action: `modify ${PAGE}`, content: BAD });
  expect(refused.isError).toBeFalsy();
  expect(refused).toMatchObject({
    content: [{ text: expect.stringContaining('✗ INVALID') }],
    structuredContent: { ok: false, findings: [{ rule: 'layer-imports' }] },
  });
  expect(JSON.stringify(refused.structuredContent)).toContain('getUser');
  expect(await call('verify_action', { action: 'make it better' })).toMatchObject({
    isError: true,
    content: [{ text: expect.stringContaining('create file PATH') }],
  });

  expect(JSON.stringify((await call('explain', { path: PAGE })).content)).toContain('service');
  expect(await call('affected', { files: [`${USERS}/repo/user-repo.ts`] })).toMatchObject({
    structuredContent: { tests: [`${USERS}/ui/UserPage.test.tsx`] },
  });

  expect(await call('check', { paths: [PAGE] })).toMatchObject({ structuredContent: { ok: true } });
  writeFiles(root, { [PAGE]: BAD });
  expect(await call('check', { paths: [PAGE] })).toMatchObject({ structuredContent: { ok: false, omitted: 0 } });
});

test('a check of the changes says what the command says, also of a project below and of code that is not read', async () => {
  const config = { layers: ['core', 'ui'].map((name) => ({ name, files: name })) };
  const files = { 'harness-verify.config.json': config, 'core/a.ts': '', 'ui/b.ts': '' };
  const below = Object.entries(files).map(([path, content]) => [`app/${path}`, content]);
  const root = makeRepository({ ...files, ...Object.fromEntries(below) });
  writeFiles(root, { 'core/c.rb': '', 'app/core/c.rb': '', 'app/core/a.ts': "import '../ui/b';\n" });
  const report = JSON.parse(runCli(root, ['check', '--changed', '--json']).stdout);
  expect(report).toMatchObject({ ok: false, findings: [{ file: 'app/core/a.ts' }] });
  expect(report.summary).toEqual({
    files: 3,
    imports: 1,
    errors: 1,
    warnings: 0,
    baselined: 0,
    unread: [{ language: 'Ruby', files: 2 }],
  });
  const { structuredContent } = await (await connect(root)).callTool({ name: 'check', arguments: { changed: true } });
  expect(structuredContent).toEqual({ ...report, omitted: 0 });
});
