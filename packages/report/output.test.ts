import { expect, test } from 'vitest';
import { makeProject, readFile, writeFiles } from '../../test/support/project.js';
import { openProject } from '../catalog/index.js';
import { checkProject, toReport } from '../engine/index.js';
import { formatReport, REPORT_FORMATS } from './findings/formats.js';
import { writeReport } from './output.js';

const FILES = {
  'harness-verify.config.json': { layers: [{ name: 'all', files: ['src'] }] },
  'src/a.ts': "import './missing';\n",
  'src/empty.ts': '',
  'NOTES.md': '# Notes\n',
  'report.txt': { link: 'NOTES.md' },
};

test.each(REPORT_FORMATS)('replaces an earlier %s report', async (format) => {
  const root = makeProject(FILES);
  const project = openProject({ root, cache: false });
  const look = { colour: false, frames: false, all: false };
  writeFiles(root, { out: await formatReport(format, toReport(checkProject(project)), project, look) });
  writeReport(openProject({ root, cache: false }), 'out', 'new');
  expect(readFile(root, 'out')).toBe('new');
});

test.each(Object.keys(FILES))('leaves %s alone', (file) => {
  const project = openProject({ root: makeProject(FILES), cache: false });
  expect(() => writeReport(project, file, 'new')).toThrow('something other than a report');
});

test.each(['text', 'markdown'])('replaces a %s report that says what was not read or left out', async (format) => {
  const root = makeProject(FILES);
  const project = openProject({ root, cache: false });
  const clean = toReport({ project, files: [], violations: [] });
  const leftOut = [{ rule: 'no-console', package: '*a*', count: 9 }];
  const report = { ...clean, leftOut, summary: { ...clean.summary, nothingRead: true as const } };
  const out = await formatReport(format, report, project, { colour: false, frames: false, all: false });
  expect(out).toContain(format === 'text' ? '9 in *a*' : '9 in \\*a\\*');
  writeFiles(root, { out });
  writeReport(openProject({ root, cache: false }), 'out', 'new');
  expect(readFile(root, 'out')).toBe('new');
});
