// Compares `affected` with the TypeScript compiler's own edges on any checkout:
//   npx tsx bench/affected.ts CHECKOUT [FILES=50] [SEED=1]
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import ts from 'typescript';
import { openProject } from '../packages/catalog/index.js';
import { git, remember } from '../packages/engine/index.js';
import { affected } from '../packages/verify/index.js';
import { median } from './measure.js';

const [checkout, count = '50', seed = '1'] = process.argv.slice(2);
if (checkout === undefined) throw new Error('Usage: tsx bench/affected.ts CHECKOUT [FILES] [SEED]');
const root = fs.realpathSync(checkout);

// The reference shares nothing with the product: git lists the files, and their names say which are tests.
const scripts = git(root, ['ls-files', '-z'])
  .split('\0')
  .filter((file) => /\.[cm]?[jt]sx?$/.test(file));
const isTest = (file: string): boolean => /\.(?:test|spec)\.\w+$/.test(file);

const optionsByConfig = new Map<string | undefined, ts.CompilerOptions>();

function optionsOf(file: string): ts.CompilerOptions {
  return remember(optionsByConfig, ts.findConfigFile(path.dirname(file), ts.sys.fileExists), (config) => {
    const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
    const parsed = config === undefined ? undefined : ts.getParsedCommandLineOfConfigFile(config, {}, host);
    return { moduleResolution: ts.ModuleResolutionKind.Bundler, ...parsed?.options, allowJs: true };
  });
}

/** For each file, the files that import it, as the compiler reads and resolves imports. */
function compilerImporters(): Map<string, string[]> {
  const importers = new Map<string, string[]>();
  for (const file of scripts) {
    const location = path.join(root, file);
    for (const { fileName } of ts.preProcessFile(fs.readFileSync(location, 'utf8'), true, true).importedFiles) {
      const target = ts.resolveModuleName(fileName, location, optionsOf(location), ts.sys).resolvedModule;
      if (!target || target.isExternalLibraryImport) continue;
      remember(importers, path.relative(root, target.resolvedFileName).replaceAll('\\', '/'), () => []).push(file);
    }
  }
  return importers;
}

function testsReaching(file: string, importers: ReadonlyMap<string, readonly string[]>): string[] {
  const reached = new Set([file]);
  for (const each of reached) for (const importer of importers.get(each) ?? []) reached.add(importer);
  return [...reached].filter(isTest);
}

const importers = compilerImporters();
const sources = scripts.filter((file) => !isTest(file));
const size = Math.min(Number(count), sources.length);
const [sample = []] = fc.sample(fc.noBias(fc.shuffledSubarray(sources, { minLength: size, maxLength: size })), {
  seed: Number(seed),
  numRuns: 1,
});
const project = openProject({ root, cache: false });
const rows = sample.map((file) => {
  const { tests, totalTests } = affected(project, { files: [file] });
  const expected = testsReaching(file, importers);
  return {
    file,
    totalTests,
    selected: tests.length,
    expected: expected.length,
    missed: expected.filter((test) => !tests.includes(test)),
  };
});
const total = rows[0]?.totalTests ?? 0;
const share = (counts: readonly number[]): string =>
  `${median(counts)} (${((100 * median(counts)) / total).toFixed(1)}%)`;
const missed = rows.flatMap(({ file, missed: tests }) => tests.map((test) => `${file}: ${test} was left out`));
const lines = [
  ...rows.map(
    ({ file, selected, expected }) => `${String(selected).padStart(5)} ${String(expected).padStart(5)}  ${file}`,
  ),
  ...missed,
  `${rows.length} files, seed ${seed}, ${total} test files, ${[...importers.values()].flat().length} compiler edges`,
  `Median selected: ${share(rows.map(({ selected }) => selected))}`,
  `Median reached by the compiler's edges: ${share(rows.map(({ expected }) => expected))}`,
  `Left out: ${missed.length} of ${rows.reduce((sum, { expected }) => sum + expected, 0)}`,
];
process.stdout.write(`${lines.join('\n')}\n`);
process.exitCode = missed.length > 0 ? 1 : 0;
