import { describe, expect, test } from 'vitest';
import { findingsOf, makeProject, readFile, type Files } from '../../../test/support/project.js';
import { openProject } from '../../catalog/index.js';
import { fixProject } from './fix.js';
import { readMoves } from './move-requests.js';

const config = {
  'harness-verify.config.json': {
    layers: ['utils', 'pages'].map((name) => ({ name, files: [`src/${name}/**`] })),
    rules: { 'no-unlayered': 'off', 'no-unresolved': 'off' },
  },
};
const rest = 'export function render() {\n  return document.title + "is the title of this rather long screen";\n}\n';

function fixed(files: Files, moves: { from: string; to: string; names?: string[] }[] = []) {
  const root = makeProject({ ...config, ...files });
  const open = () => openProject({ root, cache: false });
  const options = { dryRun: false, unsafe: false, advisedMoves: moves.length === 0, moves, force: false };
  expect(fixProject(open(), options, open)).toMatchObject({ findings: [], skipped: [] });
  return (file: string) => readFile(root, file);
}
const command = (files: Files) => findingsOf({ ...config, ...files })[0]!.fixes[0]!.command;

describe('code goes into the one file that needs it', () => {
  const ids = "import { randomId } from '../pages/home';\n\n/** Made once. */\nexport const MAKERS = [randomId];\n";
  const home = `export const randomId = () => Math.random();\n\n${rest}export const key = () => randomId() + render();\n`;

  test('where that is its subject, before the code that reads it', () => {
    const read = fixed({ 'src/utils/ids.ts': ids, 'src/pages/home.ts': home });
    expect(read('src/utils/ids.ts')).toBe(
      'export const randomId = () => Math.random();\n\n/** Made once. */\nexport const MAKERS = [randomId];\n',
    );
    expect(read('src/pages/home.ts')).toContain('import { randomId } from "../utils/ids";');
  });

  test('with only the imports that it lacks', () => {
    const read = fixed({
      'src/utils/kinds.ts': 'export type A = 1;\nexport type B = 2;\n',
      'src/utils/media.ts':
        "import type { A } from './kinds';\nimport type { Media } from '../pages/home';\n\nexport const all: [A, Media][] = [];\n",
      'src/pages/home.ts': `import type { A, B } from '../utils/kinds';\n\nexport type Media = A | B;\n\n${rest}`,
    });
    expect(read('src/utils/media.ts')).toBe(
      "import type { A } from './kinds';\nimport type { B } from './kinds';\n\nexport type Media = A | B;\n\nexport const all: [A, Media][] = [];\n",
    );
  });

  test.each(["'use client';", "import 'server-only';"])('not out of a file with %s', (line) => {
    expect(command({ 'src/utils/ids.ts': ids, 'src/pages/home.ts': `${line}\n${home}` })).not.toContain(
      '--to src/utils/ids.ts',
    );
  });

  test.each([
    ['its users would load I/O', `import fs from 'node:fs';\n${ids}export const read = () => fs.readFileSync('');\n`],
    ['it has a directive', `'use server';\n${ids}`],
    [
      'it uses the name for something else',
      `${ids.replace('{ randomId }', '{ randomId as id }')}const randomId = id;\n`,
    ],
  ])('not where %s', (_name, text) => {
    expect(command({ 'src/utils/ids.ts': text, 'src/pages/home.ts': home })).toMatch(/--to src\/utils\/random-id\.ts$/);
  });
});

test('a type that joins a list of marked types keeps its mark', () => {
  const read = fixed(
    {
      'src/utils/card.ts': 'export type Size = 1;\n',
      'src/pages/home.ts': `export type Card = 2;\n\n${rest}`,
      'src/pages/list.ts':
        "import { type Size } from '../utils/card';\nimport type { Card } from './home';\nexport type All = Size | Card;\n",
    },
    [{ from: 'src/pages/home.ts', to: 'src/utils/card.ts', names: ['Card'] }],
  );
  expect(read('src/pages/list.ts')).toContain("import { type Size, type Card } from '../utils/card';");
});

describe('a name that differs from another only in its case', () => {
  const files = {
    'src/utils/rate.ts': "import './setup';\nstart();\n",
    'src/utils/Other.ts': "import type { Rate } from '../pages/Home';\nlet rate: Rate;\n",
    'src/pages/Home.ts': `export type Rate = 1;\n\n${rest}`,
  };

  test('is not advised', () => {
    expect(command(files)).toMatch(/--to src\/utils\/(?!rate\.ts)/i);
  });

  test('is refused', () => {
    const move = { from: 'src/pages/Home.ts', to: 'src/utils/Rate.ts' };
    const root = makeProject({ ...config, ...files });
    expect(() => readMoves(openProject({ root }), [move], root)).toThrow('macOS and Windows');
  });
});

test("a package's set-up goes only with code that uses the package", () => {
  const home = `import 'server-only';\nimport dayjs from 'dayjs';\nimport 'dayjs/locale/de';\nexport const SIZE = 2;\nexport const now = () => dayjs();\n${rest}`;
  const lifted = (name: string) =>
    fixed({ 'src/pages/home.ts': home }, [{ from: 'src/pages/home.ts', to: 'src/utils/a.ts', names: [name] }])(
      'src/utils/a.ts',
    );
  expect(lifted('SIZE')).toBe("import 'server-only';\n\nexport const SIZE = 2;\n");
  expect(lifted('now')).toContain("import 'dayjs/locale/de';");
});

test('a schema leaves "use client" behind for a server action, which could not call it otherwise', () => {
  const form = `'use client';\nimport { z } from 'zod';\nexport const schema = z.object({});\n${rest}`;
  const move = [{ from: 'src/pages/form.ts', names: ['schema'], to: 'src/utils/schema.ts' }];
  const lifted = (directive: string) =>
    fixed(
      {
        'src/pages/form.ts': form,
        'src/utils/save.ts': `${directive}import { schema } from '../pages/form';\nschema.parse();\n`,
      },
      move,
    )('src/utils/schema.ts');
  expect(lifted('')).toContain('use client');
  expect(lifted("'use server';\n")).not.toContain('use client');
});

test('an alias that only types go through is not used for a value', () => {
  const read = fixed(
    {
      'tsconfig.json': { compilerOptions: { paths: { '@app/*': ['./src/*'] } } },
      'src/utils/kinds.ts': 'export type Id = string;\n',
      'src/pages/home.ts': `import { type Id } from '@app/utils/kinds';\nexport const pad = (text: string) => text;\nexport const key = (id: Id) => pad(id);\n`,
    },
    [{ from: 'src/pages/home.ts', names: ['pad'], to: 'src/utils/pad.ts' }],
  );
  expect(read('src/pages/home.ts')).toContain("import { pad } from '../utils/pad';");
});

test('a move is not refused for an alias that only the config knows', () => {
  const settings = config['harness-verify.config.json'];
  const read = fixed(
    {
      'harness-verify.config.json': { ...settings, aliases: { '@/*': 'src/*' } },
      'tsconfig.json': { compilerOptions: { lib: ['es5'], types: [] } },
      'src/utils/kinds.ts': 'export const ONE = 1;\n',
      'src/pages/home.ts':
        "import { ONE } from '@/utils/kinds';\nexport const pad = 2;\nexport const key = pad + ONE;\n",
    },
    [{ from: 'src/pages/home.ts', names: ['pad'], to: 'src/utils/pad.ts' }],
  );
  expect(read('src/pages/home.ts')).toContain("import { pad } from '@/utils/pad';");
});
