import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ESLint } from 'eslint';
import { ESLint as ESLint9 } from 'eslint9';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { catalog } from '../packages/catalog/index.js';
import type { Finding, Report } from '../packages/engine/index.js';
import { isScript } from '../packages/languages/index.js';
import { formatFinding } from '../packages/report/index.js';
import { installed, runTool } from './support/consumer.js';
import { REPOSITORY, runCli, writeFiles } from './support/project.js';

interface VitestCase {
  ancestorTitles: string[];
  status: string;
  failureMessages: string[];
  meta: { findings: Finding[] };
}

const FIXTURES = fs
  .readdirSync(path.join(REPOSITORY, 'fixtures'))
  .filter((name) =>
    fs.readdirSync(path.join(REPOSITORY, 'fixtures', name)).some((file) => file.startsWith('harness-verify.config.')),
  );

const ESLINT_CONFIG = `
import harness from 'harness-verify/eslint';
import svelte from 'svelte-eslint-parser';
import typescript from 'typescript-eslint';
import vue from 'vue-eslint-parser';

const parserOptions = { parser: typescript.parser };
export default [
  { ignores: ['*.mjs'] },
  harness.configs.recommended,
  { files: ['**/*.{ts,tsx,mts,cts,jsx}'], languageOptions: { parser: typescript.parser } },
  { files: ['**/*.vue'], languageOptions: { parser: vue, parserOptions } },
  { files: ['**/*.svelte'], languageOptions: { parser: svelte, parserOptions } },
];`;

const STRUCTURAL_TEST = `
import { describeArchitecture } from 'harness-verify/vitest';
for (const title of ${JSON.stringify(FIXTURES)}) describeArchitecture({ title, root: title + '/project' });`;

let home: string;
let vitestCases: VitestCase[];
const reports = new Map<string, Report>();

function comparable(findings: readonly Finding[]) {
  return findings
    .map(
      (it) =>
        `${it.file}:${it.line}:${it.column}-${it.endLine}:${it.endColumn} ${it.severity} ${it.rule} ${it.message}`,
    )
    .sort();
}

async function eslintFindings(Linter: typeof ESLint | typeof ESLint9, name: string) {
  const cwd = path.join(home, name);
  return (await new Linter({ cwd }).lintFiles('.')).flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, severity, message, ...range }) => ({
      ...range,
      file: path.relative(path.join(cwd, 'project'), filePath).replaceAll('\\', '/'),
      rule: /^harness\/(?:error|warning)$/.test(ruleId!)
        ? /\[([\w-]+)\]$/.exec(message)?.[1]
        : ruleId?.replace('harness/', ''),
      severity: severity === 2 ? 'error' : 'warning',
      message: message.replace(/\. (?:Chain|Why|Fix): .*/, ''),
      text: message,
    })),
  ) as unknown as (Finding & { text: string })[];
}

beforeAll(() => {
  home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'harness-verify-')));
  writeFiles(home, {
    ...installed('vitest', 'typescript-eslint', 'vue-eslint-parser', 'svelte-eslint-parser'),
    'vitest.config.mjs': 'export default { cacheDir: ".vite", test: { include: ["*.test.mjs"] } };',
    'architecture.test.mjs': STRUCTURAL_TEST,
  });
  for (const name of FIXTURES) {
    const root = path.join(home, name, 'project');
    fs.cpSync(path.join(REPOSITORY, 'fixtures', name), root, { recursive: true });
    writeFiles(home, { [`${name}/eslint.config.mjs`]: ESLINT_CONFIG });
    reports.set(name, JSON.parse(runCli(root, ['--json', '--no-cache']).stdout));
  }
  const { stdout } = runTool(home, 'vitest/vitest.mjs', ['run', '--reporter=json']);
  vitestCases = JSON.parse(stdout).testResults[0].assertionResults;
});

afterAll(() => fs.rmSync(home, { recursive: true, force: true }));

test('the fixtures make every rule fire that judges a project at rest', () => {
  const fired = new Set([...reports.values()].flatMap(({ findings }) => findings.map(({ rule }) => rule)));
  const silent = catalog.rules.filter((rule) => (rule.checkFile || rule.checkProject) && !fired.has(rule.id));
  expect(silent.map(({ id }) => id)).toEqual([]);
});

describe.each(FIXTURES)('%s', (name) => {
  test.each([
    ['10', ESLint],
    ['9', ESLint9],
  ])("ESLint %s gives the checker's findings in source files, with their remedies", async (_, Linter) => {
    const expected = reports.get(name)!.findings.filter(({ file, rule }) => isScript(file) && rule !== 'config');
    const found = await eslintFindings(Linter, name);
    const withoutStop = expected.map((finding) => ({ ...finding, message: finding.message.replace(/\.$/, '') }));
    expect(comparable(found)).toEqual(comparable(withoutStop));
    for (const { file, fixes } of expected) {
      const texts = found.filter((each) => each.file === file).map(({ text }) => text);
      // A direction goes on with what is known of other importers, and one file's question may know less of them.
      for (const { kind, description } of fixes)
        expect(texts.join('\n')).toContain(kind === 'mend' ? description : description.split('. ')[0]);
    }
  });

  test("vitest gives the checker's findings, and fails with its report", () => {
    const { findings, ok } = reports.get(name)!;
    const cases = vitestCases.filter(({ ancestorTitles }) => ancestorTitles[0] === name);
    expect(comparable(cases.flatMap(({ meta }) => meta.findings))).toEqual(comparable(findings));
    expect(cases.every(({ status }) => status === 'passed')).toBe(ok);
    const failures = cases.flatMap(({ failureMessages }) => failureMessages).join('\n');
    for (const finding of findings)
      expect(failures.includes(formatFinding(finding)), finding.message).toBe(finding.severity === 'error');
  });
});
