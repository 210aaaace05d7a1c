// What a program or a stored file from a release may rely on. Releases add to these records and never change them.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { catalog } from '../../packages/catalog/index.js';
import { flagsOf } from '../../packages/cli/arguments.js';
import { configJsonSchema } from '../../scripts/json-schema.js';
import { makeProject, makeRepository, REPOSITORY, runCli, writeFiles } from '../support/project.js';

const recorded = (name: string) =>
  fs
    .readFileSync(path.join(import.meta.dirname, name), 'utf8')
    .trim()
    .split('\n');

/** With RECORD_CONTRACT set, adds what is new to the record. It never takes anything out. */
function expectToKeep(name: string, current: string[]) {
  if (process.env.RECORD_CONTRACT) {
    const all = [...new Set([...recorded(name), ...current])].filter(Boolean).sort();
    fs.writeFileSync(path.join(import.meta.dirname, name), `${all.join('\n')}\n`);
  }
  expect(
    recorded(name).filter((line) => !current.includes(line)),
    'no longer there',
  ).toEqual([]);
  expect(
    [...new Set(current)].filter((line) => !recorded(name).includes(line)),
    'new: record it with RECORD_CONTRACT=1',
  ).toEqual([]);
}

test('commands, flags and formats', async () => {
  const lines: string[] = [];
  for (const file of fs
    .readdirSync(path.join(REPOSITORY, 'packages/cli/commands'))
    .filter((name) => /^[a-z]+\.ts$/.test(name))) {
    const name = file.slice(0, -3);
    const { command } = await import(`../../packages/cli/commands/${name}.ts`);
    expect(command.examples, name).not.toEqual([]);
    for (const [flag, { value, optionalValue }] of Object.entries(flagsOf(command))) {
      lines.push(`${name} --${flag}${value ? (optionalValue ? '[=value]' : ' value') : ''}`);
    }
    for (const [at, format] of (command.formats ?? []).entries())
      lines.push(`${name} format ${format}${at === 0 ? ' (default)' : ''}`);
  }
  expectToKeep('commands.txt', lines);
});

test('rule ids, presets, config keys and options', () => {
  const keysOf = (schema: unknown, at: string): string[] => {
    if (typeof schema !== 'object' || schema === null) return [];
    const {
      properties = {},
      items,
      additionalProperties,
      anyOf = [],
      enum: choices = [],
    } = schema as Record<string, never>;
    return [
      ...Object.entries(properties).flatMap(([key, inner]) => [`${at}.${key}`, ...keysOf(inner, `${at}.${key}`)]),
      ...[items, ...anyOf].flat().flatMap((inner) => keysOf(inner, at)),
      ...keysOf(additionalProperties, `${at}.*`),
      ...(/^config\.rules\.[^.]+$/.test(at) ? [] : choices.map((choice) => `${at} = ${choice}`)),
    ];
  };
  expectToKeep('config.txt', [
    ...keysOf(configJsonSchema(), 'config'),
    ...catalog.presets.map(({ id }) => `preset ${id}`),
  ]);
});

/** A project with one stored sample of each file format. */
function storedProject() {
  const home = path.join(REPOSITORY, 'fixtures/stored-by-release-1');
  const names = fs
    .readdirSync(home, { recursive: true, encoding: 'utf8' })
    .filter((name) => fs.statSync(path.join(home, name)).isFile());
  return makeRepository(Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(home, name))])));
}

const STORED_RECIPE = path.join(REPOSITORY, 'fixtures/stored-recipe-1');

const jsonOf = (root: string, ...args: string[]) => {
  const { status, stdout, stderr } = runCli(root, [...args, '--json']);
  expect(stdout, stderr).toMatch(/^\{/);
  return { status, value: JSON.parse(stdout) };
};

test('exit codes and JSON shapes', () => {
  const shapeOf = (value: unknown, at: string): string[] => {
    if (value === null) return [];
    if (typeof value !== 'object') return [`${at}: ${typeof value}`];
    if (Array.isArray(value)) return [`${at}: list`, ...value.flatMap((item) => shapeOf(item, `${at}[]`))];
    return Object.entries(value).flatMap(([key, inner]) =>
      shapeOf(inner, /[./]|^F\d/.test(key) ? `${at}.*` : `${at}.${key}`),
    );
  };
  const root = storedProject();
  fs.cpSync(STORED_RECIPE, root, { recursive: true });
  writeFiles(root, { 'src/repo/new.ts': "import { Props } from '../ui/page.js';\nexport type Row = Props;\n" });
  const runs = [
    ['check'],
    ['--action', 'import src/ui/page.ts from src/repo/rows.ts'],
    ['--action', 'rename src/repo/rows.ts to src/repo/lines.ts'],
    ['--plan', 'plan.md'],
    ['explain', 'src/repo/rows.ts'],
    ['explain', 'no-cycles'],
    ['graph', '--level', 'file'],
    ['graph', '--level', 'layer'],
    ['affected', 'src/repo/rows.ts'],
    ['surfaces'],
    ['feature', 'list'],
    ['feature', 'next'],
    ['gate'],
    ['grade'],
    ['baseline', '--dry-run'],
    ['fix', '--dry-run'],
    ['sync', '--check'],
    ['critic'],
    ['doctor'],
    ['replay', 'HEAD'],
    ['recipe', 'list'],
    ['recipe', 'run', 'add-table', 'line-item', '--dry-run'],
    ['install', 'claude', '--dry-run'],
  ];
  const lines = runs.flatMap((args) => {
    const { status, value } = jsonOf(root, ...args);
    return [
      `${args.join(' ')} => exit ${status}, schemaVersion ${value.schemaVersion}`,
      ...shapeOf(value, `${args[0]} => `),
    ];
  });
  expectToKeep('json.txt', lines);
});

test('the files that the first release stored open whole', () => {
  const root = storedProject();
  expect(jsonOf(root, 'check').value).toMatchObject({ ok: true, summary: { errors: 0, baselined: 3 } });
  expect(jsonOf(root, 'affected', 'src/repo/rows.ts').value).toMatchObject({
    surfaces: ['storage'],
    features: ['F001'],
  });
  expect(runCli(root, ['feature', 'list']).stdout).toMatch(/F001[^]*F002.*blocked/);
  expect(runCli(root, ['critic']).stdout).toContain('src/helpers');
  expect(runCli(root, ['sync']).status).toBe(0);
  expect(fs.readFileSync(path.join(root, '.harness-verify/lessons.json'), 'utf8')).toContain('layer-imports');
});

test('a recipe of format 1 makes the same change', () => {
  const root = makeProject({ 'package.json': {} });
  fs.cpSync(STORED_RECIPE, root, { recursive: true });
  expect(jsonOf(root, 'recipe', 'run', 'add-table', 'line-item').status).toBe(0);
  for (const name of ['line-items.ts', 'tables.ts']) {
    const expected = fs.readFileSync(path.join(STORED_RECIPE, `expected/${name}.txt`), 'utf8');
    expect(fs.readFileSync(path.join(root, 'src/repo', name), 'utf8')).toBe(expected);
  }
});
