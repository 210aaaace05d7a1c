import { expect, it } from 'vitest';
import { makeProject, type Files } from '../../../../test/support/project.js';
import { openProject } from '../../../catalog/index.js';
import { lintConfigsOf } from './lint-configs.js';
import { lintRuleUses } from './lint-rules.js';

const CODE = { 'src/a.ts': '', 'src/cli/b.ts': '', 'tools/c.ts': '' };
const open = (files: Files) => openProject({ root: makeProject({ ...CODE, ...files }), settings: {}, cache: false });

function uses(files: Files) {
  const project = open(files);
  const found = lintRuleUses(project, lintConfigsOf(project), /^no-console$/);
  return found.map(({ level, options, patterns }) => [level, JSON.stringify(options), ...patterns].join(' '));
}

it('reads a flat config in code with nothing installed', () => {
  const config = `
    import fs from 'node:fs';
    import { fileURLToPath } from 'node:url';
    import tools from 'some-package';
    import { level } from './lint/shared';
    const __dirname = fileURLToPath(new URL('.', import.meta.url));
    const extra = await import('another-package');
    const allow: string[] = fs.readdirSync(__dirname + 'src');
    fs.rmSync('src', { recursive: true });
    export default tools.config(...tools.configs.strict, extra.default,
      { files: ['src/**/*'], rules: { ...tools.rules, 'no-console': [level, { allow }] } },
    ).append({ files: ['src/cli/**'], rules: { 'no-console': 'off' } });`;
  expect(uses({ 'eslint.config.ts': config, 'lint/shared.js': "exports.level = 'warn';" })).toEqual([
    'warn [{"allow":["a.ts","cli"]}] src/** !src/cli/**',
  ]);
});

it('lets legacy configs cascade, and keeps options under a level alone', () => {
  const files = {
    '.eslintrc.yml': 'extends: ./base.json',
    'base.json': { rules: { 'no-console': [2, { allow: ['warn'] }] } },
    'src/cli/.eslintrc': '{ "rules": { "no-console": 1 } }',
    'tools/.eslintrc.json': { root: true },
  };
  expect(uses(files)).toEqual([
    'error [{"allow":["warn"]}] ** !tools !src/cli/**',
    'warn [{"allow":["warn"]}] src/cli/**',
  ]);
});

it("reads oxlint's overrides", () => {
  const config = { overrides: [{ files: ['*.ts'], rules: { 'no-console': 'deny' } }], ignorePatterns: ['tools'] };
  expect(uses({ '.oxlintrc.json': config })).toEqual(['error [] **/*.ts !**/tools']);
});

it('says why a config cannot be read', () => {
  const [config] = lintConfigsOf(open({ 'eslint.config.js': "import './gone.js';" }));
  expect(config?.failure).toBe('eslint.config.js failed to load: ./gone.js does not exist');
});
