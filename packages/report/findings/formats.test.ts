import fs from 'node:fs';
import { createRequire } from 'node:module';
import { stripVTControlCharacters } from 'node:util';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import type { Log } from 'sarif';
import { describe, expect, test } from 'vitest';
import { git, makeProject, writeFiles, type Files } from '../../../test/support/project.js';
import { openProject } from '../../catalog/index.js';
import { checkProject, toReport } from '../../engine/index.js';
import { formatReport } from './formats.js';
import { formatTerminal, type Look } from './terminal.js';
import { formatText } from './text.js';

const PLAIN: Look = { colour: false, frames: false, all: false };
const UPWARD = "import '../high/page.js';\n";
const BASE: Files = {
  'harness-verify.config.json': {
    layers: [
      { name: 'low', files: ['src/low'], why: '100% *sure* \n::error::forged' },
      { name: 'high', files: ['src/high'] },
    ],
  },
  'src/high/page.ts': "import 'node:fs';\n",
  'src/low/base.ts': '',
};

function many(count: number, name: (at: number) => string, text: string): Files {
  return Object.fromEntries(Array.from({ length: count }, (_, at) => [name(at), text]));
}

function checked(root: string) {
  const project = openProject({ root, cache: false });
  const report = toReport(checkProject(project));
  return { project, report, as: (format: string, look = PLAIN) => formatReport(format, report, project, look) };
}

/** A project below its repository's root, with one error in a file of an awkward name, and one warning. */
function nestedProject(files: Files = {}) {
  const repository = makeProject();
  git(repository, 'init');
  const root = `${repository}/apps/web`;
  writeFiles(root, { ...BASE, 'src/low/a, b: 5% é#.ts': UPWARD, 'loose.ts': '', ...files });
  return root;
}

describe('the terminal report', () => {
  test('is the plain report for a handful of findings, and colour changes no word of it', async () => {
    const { project, report } = checked(nestedProject());
    const coloured = await formatTerminal(report, project, { ...PLAIN, colour: true });
    expect(coloured).toContain('\x1b[31merror');
    expect(stripVTControlCharacters(coloured)).toBe(formatText(report));
  });

  test('underlines the specifier past tabs and wide characters, and cuts a long line around it', async () => {
    const { as } = checked(
      makeProject({
        ...BASE,
        'src/low/a.ts': `// before\r\n\t/* 日本\x1b */ ${UPWARD}`,
        'src/low/b.ts': `/*${'x'.repeat(5000)}*/ ${UPWARD}`,
      }),
    );
    const text = await as('text', { ...PLAIN, frames: true });
    expect(text).toContain(
      [
        '    1 │ // before',
        "    2 │   /* 日本\\u001b */ import '../high/page.js';",
        `      │ ${' '.repeat(26)}${'^'.repeat(17)}\n`,
      ].join('\n'),
    );
    expect(text).toContain(`    1 │ …${'x'.repeat(39)}*/ import '../high/page.js';\n      │ ${' '.repeat(50)}^`);
  });

  test('puts errors before a flood of warnings, groups the flood, and reads only the remedies that it shows', async () => {
    const { report, as } = checked(
      makeProject({ ...BASE, 'src/low/z.ts': UPWARD, ...many(40, (at) => `lib/${at}.ts`, '') }),
    );
    const read = new Set();
    for (const finding of report.findings)
      Object.defineProperty(finding, 'fixes', { get: () => (read.add(finding), []) });
    const text = await as('text');
    expect(text).toMatch(/^src\/low\/z\.ts:1:8 {2}error/);
    expect(text).toContain('40 warnings  no-unlayered  a file is in no layer\n  Mostly in: lib/ (40)\n');
    expect(text).toMatch(/… 37 more\n\n.*37 findings are only counted\. Add `--all`/);
    expect(read.size).toBe(2);
    expect(await as('text', { ...PLAIN, all: true })).toBe(formatText(report));
  });

  test('names every error of a moderate flood under its cause', async () => {
    const text = await checked(makeProject({ ...BASE, ...many(30, (at) => `src/low/${at}.ts`, UPWARD) })).as('text');
    expect(text).toContain('30 errors  layer-imports  low may not import high\n  Most imported: src/high/page.ts (30)');
    expect(text.match(/^ {2}src\/low\/\d+\.ts:1:8/gm)).toHaveLength(30);
  });
});

describe('SARIF', () => {
  test('meets the schema and what GitHub asks beyond it', async () => {
    const root = nestedProject({
      'src/high/a.ts': "import './b.js';\nimport './PAGE.js';",
      'src/high/b.ts': "\nimport './a.js';",
    });
    const log = JSON.parse(await checked(root).as('sarif')) as Log;
    const schemaFile = createRequire(import.meta.url).resolve(
      '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json',
    );
    const ajv = new Ajv({ unicodeRegExp: false, strict: false });
    addFormats(ajv);
    ajv.validate(JSON.parse(fs.readFileSync(schemaFile, 'utf8')), log);
    expect(ajv.errors).toBeNull();

    const { results = [], tool, automationDetails } = log.runs[0]!;
    const [cycle, wrongCase, upward] = results;
    expect(results.map(({ level, ruleIndex }) => `${level} ${tool.driver.rules![ruleIndex!]!.id}`)).toEqual([
      'error no-cycles',
      'error no-unresolved',
      'error layer-imports',
      'warning no-unlayered',
    ]);
    expect(upward!.locations![0]!.physicalLocation).toEqual({
      artifactLocation: { uri: 'apps/web/src/low/a%2C%20b%3A%205%25%20%C3%A9%23.ts' },
      region: { startLine: 1, startColumn: 8, endLine: 1, endColumn: 25 },
    });
    expect(cycle!.relatedLocations!.map(({ physicalLocation }) => physicalLocation!.region!.startLine)).toEqual([1, 2]);
    expect(wrongCase!.fixes![0]!.artifactChanges[0]!.replacements[0]!.insertedContent!.text).toContain('./page.js');
    expect(automationDetails).toEqual({ id: 'apps/web/harness-verify/' });
    for (const { shortDescription, fullDescription, help } of tool.driver.rules!)
      expect(shortDescription!.text && fullDescription!.text && help!.text).toBeTruthy();
  });
});

describe('GitHub annotations', () => {
  test('escape their values, and are followed by a report that issues no command', async () => {
    const lines = (await checked(nestedProject({ '::stop ##[error].ts': '' })).as('github')).split('\n');
    expect(lines[0]).toMatch(
      '::error file=apps/web/src/low/a%2C b%3A 5%25 é#.ts,line=1,endLine=1,col=8,endColumn=25,title=layer-imports::' +
        'low may not import high: src/high/page.ts%0AWhy: 100%25 *sure*',
    );
    expect(lines.filter((line) => /^\s*::|##\[/.test(line))).toEqual(lines.slice(0, 3));
    expect(lines.at(-2)).toMatch('✗ 1 error, 2 warnings');
  });
});

describe('GitLab Code Quality', () => {
  test('gives each finding a fingerprint of its own that survives a shift of lines', async () => {
    const root = nestedProject({ 'src/low/twice.ts': UPWARD + UPWARD });
    const issues = async () => JSON.parse(await checked(root).as('gitlab')) as { fingerprint: string }[];
    const before = await issues();
    expect(before[2]).toEqual({
      description: expect.stringContaining('low may not import high'),
      check_name: 'layer-imports',
      fingerprint: expect.stringMatching(/^[\da-f]{32}$/),
      severity: 'major',
      location: { path: 'apps/web/src/low/twice.ts', lines: { begin: 2 } },
    });
    writeFiles(root, { 'src/low/twice.ts': `\n\n${UPWARD}${UPWARD}` });
    const fingerprints = new Set([...before, ...(await issues())].map(({ fingerprint }) => fingerprint));
    expect(fingerprints.size).toBe(4);
  });

  test('is an empty list for a clean project without git', async () => {
    expect(await checked(makeProject(BASE)).as('gitlab')).toBe('[]\n');
  });
});

describe('Markdown', () => {
  test('gives place, fact and reason as text', async () => {
    expect(await checked(nestedProject()).as('markdown')).toContain(
      '- **error** `apps/web/src/low/a, b: 5% é#.ts:1:8` low may not import high: src/high/page.ts (`layer-imports`)\n' +
        '  - Why: 100% \\*sure\\*',
    );
  });

  test('sums up a flood in a table, and stays short enough for a comment', async () => {
    const { project, report } = checked(makeProject({ ...BASE, ...many(30, (at) => `src/low/${at}.ts`, UPWARD) }));
    for (const finding of report.findings) finding.message += ' and so on'.repeat(300);
    const text = await formatReport('markdown', report, project, PLAIN);
    expect(text).toContain('| 30 errors | `layer-imports` | low may not import high |');
    expect(text).toContain('left out, to fit in a comment');
    expect(text.length).toBeLessThan(65_536);
  });
});
