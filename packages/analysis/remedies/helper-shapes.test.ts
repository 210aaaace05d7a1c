import { describe, expect, test } from 'vitest';
import { goldenFindings } from '../../../test/support/golden.js';
import type { Files } from '../../../test/support/project.js';

function fixFor(rule: string, files: Files) {
  return goldenFindings(rule, files).find(({ file }) => file === 'src/a.ts')?.fixes[0];
}

describe('a helper is offered for its shape, not its name', () => {
  test.each([
    ['export const port = process.env.PORT;', '', 'mend'],
    ['export const port = Number(process.env.PORT);', '', 'direction'],
    ["export const port = process.env.PORT ?? '80';", '', 'direction'],
    ['export const port = process.env.PORT;', "process.env.PORT = '1';", 'direction'],
  ])('a setting: %s %s', (config, setter, kind) => {
    const files = {
      'src/config.ts': config,
      'src/a.test.ts': setter,
      'src/a.ts': 'export const listen = () => open(process.env.PORT);',
    };
    expect(fixFor('no-implicit-dependencies', files)).toMatchObject({
      kind,
      description: expect.stringContaining('Use port of src/config.ts'),
    });
  });

  test.each([
    ['(ms: number) => new Promise((resolve) => setTimeout(resolve, ms))', true],
    ['(seconds: number) => new Promise((resolve) => setTimeout(resolve, seconds * 1000))', false],
    ['(run: () => void, ms: number) => setTimeout(run, ms)', false],
  ])('a delay: %s', (code, isMend) => {
    const files = {
      'src/utils/delay.ts': `export const delay = ${code};`,
      'src/a.ts': 'export async function poll() { await new Promise((resolve) => setTimeout(resolve, 50)); }',
    };
    expect(fixFor('prefer-shared-utils', files)?.kind === 'mend').toBe(isMend);
  });

  test.each([
    ['export type User = z.infer<typeof userSchema>;', 'mend'],
    ['export interface User { id: string; role: string }', 'direction'],
  ])('a schema beside %s', (type, kind) => {
    const files = {
      'src/user.ts': `import { z } from 'zod';\nexport const userSchema = z.object({ id: z.string() });\n${type}`,
      'src/a.ts':
        "import type { User } from './user';\nexport const load = async () => (await (await fetch('/me')).json()) as User;",
    };
    expect(fixFor('validate-boundaries', files)).toMatchObject({
      kind,
      description: expect.stringContaining('userSchema.parse'),
    });
  });
});
