import { expect, test } from 'vitest';
import { makeProject, readFile, writeFiles } from '../../../test/support/project.js';
import { openProject } from '../../catalog/index.js';
import { checkProject, toReport } from '../../engine/index.js';
import { formatReport, REPORT_FORMATS } from './formats.js';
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
