import { filePattern } from '../../analysis/index.js';
import { NODE_REPORTER, readJestReport, readNodeReport, readPlaywrightReport, type Outcomes } from './reports.js';

export interface Batch {
  /** Absolute paths, which no program takes for a flag. */
  files: readonly string[];
  /** The source of a regular expression for the titles to run. */
  titles: string | undefined;
  reportFile: string;
}

/** How to make one runner run some files once and write a report of it. */
export interface Adapter {
  oneFileAtATime?: true;
  args(batch: Batch): string[];
  env?(batch: Batch): Record<string, string>;
  read(report: unknown, batch: Batch): Outcomes | undefined;
}

function titleFlag(flag: string, { titles }: Batch): string[] {
  return titles === undefined ? [] : [`${flag}=${titles}`];
}

// A stray `.only` would hide a feature's other tests, and a coverage threshold cannot be met by a part of the suite.
export const ADAPTERS: Record<'vitest' | 'jest' | 'playwright' | 'node:test', Adapter> = {
  vitest: {
    args: (batch) => [
      ...['--reporter=default', '--reporter=json', `--outputFile.json=${batch.reportFile}`],
      ...['--passWithNoTests', '--allowOnly=false', '--coverage.enabled=false', '--bail=0'],
      ...titleFlag('--testNamePattern', batch),
      ...batch.files,
    ],
    read: readJestReport,
  },
  jest: {
    args: (batch) => [
      ...['--json', `--outputFile=${batch.reportFile}`],
      ...['--passWithNoTests', '--watchAll=false', '--coverage=false', '--bail=0'],
      ...titleFlag('--testNamePattern', batch),
      ...batch.files.map(filePattern),
    ],
    read: readJestReport,
  },
  playwright: {
    args: (batch) => [
      ...['--reporter=line,json', '--pass-with-no-tests', '--forbid-only'],
      ...titleFlag('--grep', batch),
      ...batch.files.map(filePattern),
    ],
    env: ({ reportFile }) => ({ PLAYWRIGHT_JSON_OUTPUT_NAME: reportFile, PLAYWRIGHT_JSON_OUTPUT_FILE: reportFile }),
    read: readPlaywrightReport,
  },
  // Not `node --test`, which counts a file with no test as a passed test, and reads file names as globs.
  // Its title filter differs between Node versions, so the whole file runs and the titles are picked from the report.
  'node:test': {
    oneFileAtATime: true,
    args: ({ reportFile, files }) => [
      `--test-reporter=data:text/javascript,${encodeURIComponent(NODE_REPORTER)}`,
      `--test-reporter-destination=${reportFile}`,
      ...files,
    ],
    read: (report, { files }) => readNodeReport(report, files[0] ?? ''),
  },
};
