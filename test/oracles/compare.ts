// Holds the import graph of a repository against the language's own parser, which must be installed.
// Usage: npx tsx test/oracles/compare.ts go|python|php FOLDER [PYTHON_ROOT...]
// An oracle prints lines of "file, kind, value", with tabs. A "name" is an import as read, an "edge" is where one leads
// inside the repository, and "unparsed" leaves a file out.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { openProject } from '../../packages/catalog/index.js';
import type { PhpSite } from '../../packages/languages/php/imports.js';

const ORACLES: Record<string, { command: string[]; script: string; nameOf(site: PhpSite): string | undefined }> = {
  go: { command: ['go', 'run'], script: 'imports.go', nameOf: ({ specifier }) => specifier },
  python: {
    command: ['python3', '-I'],
    script: 'imports.py',
    nameOf: ({ specifier, typeOnly, lazy }) => `${specifier} ${typeOnly ? 'type' : lazy ? 'lazy' : 'eager'}`,
  },
  php: {
    command: ['php'],
    script: 'imports.php',
    nameOf: ({ symbol, specifier }) =>
      symbol && `${symbol} ${specifier.replace(/[A-Z]+/g, (each) => each.toLowerCase())}`,
  },
};

const [name = '', root = '.', ...roots] = process.argv.slice(2);
const project = openProject({ root: path.resolve(root), cache: false });
const language = project.catalog.languages.all.find((each) => each.name.toLowerCase() === name);
const oracle = ORACLES[name];
if (!language || !oracle) throw new Error('Name a language: go, python or php.');

const files = project.sources().filter((file) => project.catalog.languages.of(file) === language);
const [program = '', ...flags] = oracle.command;
const theirs = execFileSync(program, [...flags, path.join(import.meta.dirname, oracle.script), ...roots], {
  cwd: project.root,
  input: files.join('\n'),
  env: { ...process.env, GO111MODULE: 'off' },
  encoding: 'utf8',
  maxBuffer: 2 ** 30,
}).split('\n');
const unparsed = new Set(theirs.filter((line) => line.endsWith('\tunparsed')).map((line) => line.split('\t')[0]));
const compared = files.filter((file) => !unparsed.has(file));
const ours = compared.flatMap((file) => [
  ...(project.fact(language.imports, file)?.sites ?? [])
    .flatMap((site) => oracle.nameOf(site) ?? [])
    .map((each) => `${file}\tname\t${each}`),
  ...project
    .imports(file)
    .flatMap(({ resolution, target = '' }) =>
      resolution.to === 'file' ? [`${file}\tedge\t${(language.packageOf?.(target) ?? target) || '.'}`] : [],
    ),
]);

function list(label: string, lines: string[]): void {
  for (const line of lines) console.log(`${label}\t${line}`);
  if (lines.length > 0) process.exitCode = 1;
}

list(
  'refused',
  compared.flatMap((file) =>
    project.facts.troubleOf(file) ? [`${file}\t${project.facts.troubleOf(file)?.message}`] : [],
  ),
);
console.log(`${compared.length} files, and ${unparsed.size} that the oracle cannot parse`);
for (const kind of ['name', 'edge']) {
  const ofKind = (lines: string[]): Set<string> => new Set(lines.filter((line) => line.split('\t')[1] === kind));
  const [expected, found] = [ofKind(theirs), ofKind(ours)];
  const missed = [...expected].filter((line) => !found.has(line) && !unparsed.has(line.split('\t')[2]));
  const invented = [...found].filter((line) => !expected.has(line) && !unparsed.has(line.split('\t')[2]));
  list('missed', missed);
  list('invented', invented);
  console.log(`${expected.size} ${kind}s: ${missed.length} missed, ${invented.length} invented`);
}
