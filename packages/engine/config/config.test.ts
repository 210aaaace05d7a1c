import fs from 'node:fs';
import path from 'node:path';
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { configJsonSchema } from '../../../scripts/json-schema.js';
import { makeProject, REPOSITORY, type Files } from '../../../test/support/project.js';
import { check } from '../../api/check.js';
import { openProject } from '../../catalog/index.js';

const SOURCES = { 'src/repo/a.ts': "import '../ui/b';", 'src/ui/b.ts': '' };
const CONFIG = {
  layers: [
    { name: 'repo', files: ['src/repo/**'] },
    { name: 'ui', files: ['src/ui/**'] },
  ],
};
const JSON_TEXT = JSON.stringify(CONFIG);
const YAML_TEXT = 'layers:\n  - name: repo # data\n    files: src/repo\n  - { name: ui, files: [src/ui] }\n';
const FILE = 'harness-verify.config.json';

const messagesOf = (files: Files) =>
  check({ root: makeProject({ ...SOURCES, ...files }) }).findings.map(({ message }) => message);
const configOf = (files: Files) => openProject({ root: makeProject(files) }).config;

describe('every form gives the same verdict', () => {
  test.for<[string, string | Buffer]>([
    [FILE, `\uFEFF// note\r\n${JSON_TEXT.replace(/]}$/, ',]}')}`],
    [FILE, Buffer.from(`\uFEFF${JSON_TEXT}`, 'utf16le')],
    [FILE, JSON_TEXT.replace('src/repo/**', '.\\\\src\\\\repo').replace('src/ui/**', './src/ui/')],
    ['harness-verify.config.jsonc', JSON_TEXT],
    ['harness-verify.config.yaml', YAML_TEXT],
    ['harness-verify.config.yml', Buffer.from(`\uFEFF${YAML_TEXT}`, 'utf16le')],
    ['harness-verify.config.js', `export default ${JSON_TEXT};`],
    ['harness-verify.config.mjs', Buffer.from(`\uFEFFexport default ${JSON_TEXT};`, 'utf16le')],
    ['harness-verify.config.cjs', `module.exports = ${JSON_TEXT};`],
    [
      'harness-verify.config.ts',
      `import { defineConfig } from 'harness-verify';\nconst n: number = 1;\nexport default defineConfig(${JSON_TEXT});`,
    ],
    ['.harness-verifyrc', JSON_TEXT],
    ['.harness-verifyrc', YAML_TEXT],
    ['.config/harness-verifyrc.json', JSON_TEXT],
    ['package.json', `{ "name": "a", "harness-verify": ${JSON_TEXT} }`],
  ])('%s (%#)', ([name, text]) => {
    expect(messagesOf({ [name]: text })).toEqual(['repo may not import ui: src/ui/b.ts']);
  });
});

describe('mistakes', () => {
  test('are all listed, each with its file, line, key and nearest spelling', () => {
    const text = `{
      "extends": ["six-layer"],
      "ignroe": [],
      "layers": [
        { "name": "repo", "file": ["src/repo"], "naming": "kebab" },
        { "name": "ui", "files": 3, "mayImport": ["rpeo"] },
        { "files": ["x"] }
      ],
      "rules": { "no-cycle": "error", "no-unlayered": ["warn", { "alow": [] }], "file-naming": "eror" },
      "exceptions": [{ "rule": "layer-import", "files": ["a"], "why": "b", "expires": "2027-02-30" }]
    }`;
    expect(() => configOf({ [FILE]: text })).toThrowErrorMatchingInlineSnapshot(`
      [UserError: The config has 12 mistakes:
        harness-verify.config.json:2: extends[0]: "six-layer" is no preset, file or installed package. Did you mean "six-layers"?
        harness-verify.config.json:3: ignroe: unknown key. Did you mean "ignore"?
        harness-verify.config.json:5: layers[0].naming: "kebab" is not a choice. Did you mean "kebab-case"?
        harness-verify.config.json:5: layers[0].file: unknown key. Did you mean "files"?
        harness-verify.config.json:6: layers[1].files: expected string, got 3.
        harness-verify.config.json:6: layers[1].mayImport[0]: "rpeo" is not a layer. Did you mean "repo"?
        harness-verify.config.json:7: layers[2].name: is missing.
        harness-verify.config.json:9: rules.file-naming: "eror" is not a choice. Did you mean "error"?
        harness-verify.config.json:9: rules.no-cycle: unknown rule. Did you mean "no-cycles"?
        harness-verify.config.json:9: rules.no-unlayered[1].alow: unknown key. Did you mean "allow"?
        harness-verify.config.json:10: exceptions[0].expires: must be a date written as YYYY-MM-DD.
        harness-verify.config.json:10: exceptions[0].rule: "layer-import" is not a rule. Did you mean "layer-imports"?]
    `);
  });

  test.for<[Files, string]>([
    [{ [FILE]: '{\n  "layers": [}' }, `${FILE}:2:14: not valid JSON`],
    [{ [FILE]: '{ "ignore": ["src\\old"] }' }, 'write a backslash twice'],
    [{ [FILE]: '' }, 'must hold an object'],
    [{ [FILE]: '[]' }, 'must hold an object'],
    [{ [FILE]: { version: 2 } }, 'upgrade harness-verify'],
    [
      { [FILE]: { layers: [null, 'a'], forbid: [{}], domains: 1, rules: [], exceptions: [1], principles: [1] } },
      'mistakes',
    ],
    [{ [FILE]: { ignore: ['*a*a*a*a*a*a*b'] } }, 'at most 4 wildcards'],
    [{ [FILE]: { domains: { folders: ['src/domains'] } } }, '<domain>'],
    [{ [FILE]: { extends: './a.json' }, 'a.json': { extends: `./${FILE}` } }, 'extends itself'],
    [
      { [FILE]: { extends: './a.json' }, 'a.json': { layer: [] } },
      'a.json:2: layer: unknown key. Did you mean "layers"?',
    ],
    [{ [FILE]: {}, '.harness-verifyrc': '{}' }, 'several configs'],
    [{ 'harness-verify.config.yaml': 'a: [\nb' }, 'not valid YAML'],
    [{ 'harness-verify.config.js': 'throw new Error("boom");' }, 'failed to load: boom'],
  ])('%j names its cause', ([files, cause]) => {
    expect(() => configOf(files)).toThrow(
      expect.objectContaining({ name: 'UserError', message: expect.stringContaining(cause) }),
    );
  });
});

describe('extends', () => {
  test('takes files and packages; lists add up and rule options merge', () => {
    const config = configOf({
      [FILE]: { extends: ['team-rules', './local.yaml'], ignore: ['c'], rules: { 'no-cycles': 'off' } },
      'local.yaml': 'ignore: [b]\nrules: { no-unlayered: error }',
      'node_modules/team-rules/package.json': { name: 'team-rules', exports: { import: './index.mjs' } },
      'node_modules/team-rules/index.mjs':
        "export default { ignore: ['a'], rules: { 'no-unlayered': ['warn', { allow: ['x'] }] } };",
    });
    expect(config.ignore).toEqual(['a', 'b', 'c']);
    expect(config.rules.has('no-cycles')).toBe(false);
    expect(config.rules.get('no-unlayered')).toMatchObject({
      severity: 'error',
      options: { allow: { includes: [{ pattern: 'x' }] } },
    });
  });

  test('inherited layers are amended by name, and replaced by a list with a new name', () => {
    const layersOf = (layers: object[]) =>
      configOf({ [FILE]: { extends: './base.json', layers }, 'base.json': CONFIG }).layers.map(({ name, files }) => [
        name,
        ...files,
      ]);
    expect(layersOf([{ name: 'ui', files: ['web'] }])).toEqual([
      ['repo', 'src/repo/**'],
      ['ui', 'src/ui/**', 'web'],
    ]);
    expect(layersOf([{ name: 'core', files: ['core'] }, { name: 'ui' }])).toEqual([
      ['core', 'core'],
      ['ui', 'src/ui/**'],
    ]);
  });
});

describe('what matches nothing is said aloud', () => {
  test('a layer pattern, a forbid entry and a domain', () => {
    const config = {
      layers: [...CONFIG.layers, { name: 'app', files: ['src/ap/**'] }],
      forbid: [{ from: 'iu', to: 'lodash' }],
      domains: { folders: ['src/<domain>'], mayImport: { repos: [] } },
      rules: { 'layer-imports': 'off' },
    };
    expect(messagesOf({ [FILE]: config })).toEqual([
      'the pattern "src/ap/**" of layer app matches no file',
      '"iu" in a forbid entry matches no file',
      'there is no domain "repos"',
    ]);
  });

  test('when no layer matches, the check refuses and shows the patterns', () => {
    expect(() => messagesOf({ [FILE]: { layers: [{ name: 'a', files: ['lib/**'] }] } })).toThrow(
      /No layer matches[^]*a: lib\/\*\*/,
    );
  });

  test('a tsconfig base that is not installed, once', () => {
    const files = {
      [FILE]: { ...CONFIG, rules: { 'layer-imports': 'off' } },
      'tsconfig.json': { extends: '@tsconfig/node20' },
    };
    expect(messagesOf(files)).toEqual([
      'tsconfig.json extends "@tsconfig/node20", which is not installed; only its own paths are used',
    ]);
  });

  test.for([FILE, '.config/harness-verifyrc.json', 'package.json'])(
    'a folder with a config of its own in %s',
    (name) => {
      const own = name === 'package.json' ? { 'harness-verify': {} } : {};
      expect(messagesOf({ [FILE]: CONFIG, [`src/repo/${name}`]: own })).toContain(
        'src/repo has a config of its own, so its files were not checked',
      );
    },
  );
});

describe('exceptions', () => {
  const withException = (extra: object) =>
    messagesOf({
      [FILE]: { ...CONFIG, exceptions: [{ rule: 'layer-imports', files: ['src/repo'], why: 'Old.', ...extra }] },
    });

  test('cover a finding until they expire', () => {
    expect(withException({ expires: '2999-01-01' })).toEqual([]);
    expect(withException({ expires: '2020-01-01' })).toEqual([
      expect.stringContaining('expired on 2020-01-01'),
      expect.stringContaining('may not'),
    ]);
  });

  test('are reported when unused', () => {
    expect(withException({ target: 'src/ui/other.ts' })).toEqual([
      expect.stringContaining('is unused'),
      expect.stringContaining('may not'),
    ]);
  });
});

test('with no config, a layout is assumed and nothing is written', () => {
  const root = makeProject({ ...SOURCES, 'package.json': {} });
  expect(check({ cwd: path.join(root, 'src') })).toMatchObject({
    assumed: 'six-layers',
    findings: [{ file: 'src/repo/a.ts' }],
  });
  expect(fs.readdirSync(root)).toEqual(['package.json', 'src']);
});

test('the JSON Schema accepts a real config and refuses mistakes', () => {
  const validate = new Ajv({ strict: false }).compile(configJsonSchema());
  expect(validate(JSON.parse(fs.readFileSync(path.join(REPOSITORY, FILE), 'utf8')))).toBe(true);
  expect(validate({ ...CONFIG, extends: 'six-layers', rules: { 'no-unlayered': ['warn', { allow: ['a'] }] } })).toBe(
    true,
  );
  const wrong = [
    { layer: [] },
    { layers: [{ files: [] }] },
    { rules: { 'no-cycles': 'loud' } },
    { rules: { 'no-unlayered': ['warn', { a: 1 }] } },
  ];
  expect(wrong.filter((config) => validate(config))).toEqual([]);
});
