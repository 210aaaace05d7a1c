import path from 'node:path';
import { expect, test } from 'vitest';
import { check } from '../../packages/api/check.js';
import { makeProject, type Files } from '../support/project.js';

/** A small project in which `repo` may not import `ui`, with every finding that is right. A key left out means none. */
export interface Case {
  name: string;
  files: Files;
  cwd?: string;
  /** "file -> target" for layer-imports and layer-reexports. */
  illegal?: string[];
  reexported?: string[];
  /** Files with a no-unresolved finding. */
  unresolved?: string[];
  cycles?: number;
}

export const BASE: Files = {
  'package.json': { name: 'subject', type: 'module' },
  'harness-verify.config.json': {
    layers: [
      { name: 'repo', files: ['**/repo/**'] },
      { name: 'ui', files: ['**/ui/**'] },
    ],
  },
  'src/ui/page.ts': 'export const page = 1;\nexport interface Props { id: string }\n',
};

export const HIT = ['src/repo/user.ts -> src/ui/page.ts'];
export const WORKSPACE_HIT = ['packages/repo/src/user.ts -> packages/ui/src/index.ts'];

export const json = (value: unknown) => JSON.stringify(value);
export const tsconfig = (options: object, rest = {}) =>
  json({ compilerOptions: { module: 'esnext', moduleResolution: 'bundler', ...options }, ...rest });
export const uses = (specifier: string) => `import { page } from '${specifier}';\nexport const used = page;\n`;

export const clean = (name: string, text: string | Buffer, files: Files = {}): Case => ({
  name,
  files: { 'src/repo/user.ts': text, ...files },
});
export const hit = (name: string, text: string | Buffer, files: Files = {}): Case => ({
  ...clean(name, text, files),
  illegal: HIT,
});

export const workspace = (manifest: object, specifier = '@shop/ui'): Files => ({
  'package.json': { name: 'root', private: true, workspaces: ['packages/*'] },
  'packages/ui/package.json': { name: '@shop/ui', ...manifest },
  'packages/ui/tsconfig.json': tsconfig({ rootDir: 'src', outDir: 'dist' }),
  'packages/ui/src/index.ts': 'export const page = 1;\n',
  'packages/repo/package.json': { name: '@shop/repo', dependencies: { '@shop/ui': '*' } },
  'packages/repo/src/user.ts': uses(specifier),
});

export function testCases(cases: Case[]) {
  test.for(cases)('$name', ({ files, cwd = '.', illegal = [], reexported = [], unresolved = [], cycles = 0 }) => {
    const { findings, ok } = check({ cwd: path.join(makeProject({ ...BASE, ...files }), cwd), cache: false });
    const of = (rule: string) => findings.filter((finding) => finding.rule === rule);
    const pairs = (rule: string) => [...new Set(of(rule).map(({ file, target }) => `${file} -> ${target}`))];
    expect({
      illegal: pairs('layer-imports'),
      reexported: pairs('layer-reexports'),
      unresolved: [...new Set(of('no-unresolved').map(({ file }) => file))],
      cycles: of('no-cycles').length,
      ok,
    }).toEqual({
      illegal,
      reexported,
      unresolved,
      cycles,
      ok: illegal.length + reexported.length + unresolved.length + cycles === 0,
    });
  });
}
