import { expect, test } from 'vitest';
import { makeProject } from '../../../test/support/project.js';
import { openProject } from '../../catalog/index.js';
import { diagnoseRules } from './rules-fire.js';

const FILES = {
  'package.json': {},
  'src/repo/rows.ts': 'export const rows = 1;\n',
  'src/ui/page.ts': "import '../repo/rows';\n",
  'src/ui/look.css': 'a {}\n',
  'src/modules/a/index.ts': '',
  'src/modules/a/inner.ts': '',
  'src/modules/b/index.ts': '',
};
const layers = [
  { name: 'repo', files: 'src/repo' },
  { name: 'ui', files: 'src/ui' },
];
const diagnose = (config: object) =>
  diagnoseRules(openProject({ root: makeProject({ ...FILES, 'harness-verify.config.json': config }), cache: false }));
const principle = (parts: object) => ({ principles: [{ id: 'p', why: 'So.', ...parts }] });

test.for([
  [{ layers }, 1],
  [{ layers: [{ ...layers[0], packages: { deny: ['react', '@aws-sdk/*', 'fs'] } }] }, 3],
  [{ layers: [{ ...layers[0], packages: { allow: ['pg'] } }] }, 1],
  [{ domains: { folders: 'src/modules/<domain>', public: 'index.ts' } }, 1],
  [{ forbid: [{ from: 'src/ui', to: ['src/repo', 'lodash'] }] }, 2],
  [{ forbid: [{ from: 'src/modules/<m>', to: ['src/modules', '!src/modules/<m>'] }] }, 1],
  [principle({ ban: { call: ['Date.now', 'new Date', '*.query', 'node:fs.readFileSync'] } }), 4],
  [principle({ ban: { import: 'react', names: 'useEffect' } }), 1],
  [principle({ ban: { selector: 'TSEnumDeclaration' }, bad: 'enum A {}' }), 1],
  [principle({ where: '**/*.css', ban: { text: '!important', newFiles: true } }), 2],
  [principle({ where: 'src/ui', require: { export: 'default' } }), 1],
] as const)('a violation of %j is refused', ([config, count]) => {
  expect(diagnose(config)).toEqual({
    status: 'ok',
    detail: expect.stringMatching(`^${count} trial violations? refused$`),
  });
});

test.for([
  [
    { layers: [...layers, { name: 'web', files: 'src/wbe' }] },
    /the layer web \(harness-verify.config.json:\d+\): no file is in it/,
  ],
  [{ layers, rules: { 'layer-imports': 'off' } }, /repo importing ui .*layer-imports is off/],
  [
    { layers, exceptions: [{ rule: 'layer-imports', files: 'src/**', why: 'Old.' }] },
    /repo importing ui .*the exception at/,
  ],
  [{ domains: { folders: 'src/modules/<domain>', public: '**' } }, /no file is closed/],
  [{ forbid: [{ from: 'src/iu', to: 'src/repo' }] }, /"from" matches no source file/],
  [{ forbid: [{ from: 'src/ui', to: ['src/repo', 'src/bd'] }] }, /^1 trial.*\n.*src\/bd matches no file$/],
  [principle({ where: '**/*.css', ban: { call: 'fetch' } }), /p, fetch .*no JavaScript/],
  [principle({ where: 'src/none', ban: { call: 'fetch' } }), /"where" matches no file/],
] as const)('nothing triggers %j', ([config, detail]) => {
  expect(diagnose(config)).toMatchObject({ status: 'missing', detail: expect.stringMatching(detail) });
});

test('what cannot be made up is not ticked', () => {
  const diagnosis = diagnose(principle({ ban: { selector: 'TSEnumDeclaration' } }));
  expect(diagnosis).toMatchObject({ status: 'skipped', detail: expect.stringContaining('no "bad" example') });
});
