import path from 'node:path';
import fc from 'fast-check';
import picomatch from 'picomatch';
import { expect, test } from 'vitest';
import { Glob, globMistake } from './glob.js';
import { joinPath, toProjectPath } from './paths.js';

test.for([
  ['C:\\work\\app\\src\\a.ts', 'src/a.ts'],
  ['c:/work/app/src/a.ts', 'src/a.ts'],
  ['.\\src\\..\\lib\\a.ts', 'lib/a.ts'],
  ['C:\\work\\other\\a.ts', '../other/a.ts'],
  ['/c:/work/app/src/a.ts', 'src/a.ts'],
  ['/c/work/app/src/a.ts', 'src/a.ts'],
  ['D:\\a.ts', '../D:/a.ts'],
  ['C:\\work\\app', ''],
])('on Windows, %s is %j', ([written, expected]) => {
  expect(toProjectPath('C:\\work\\app', written!, path.win32)).toBe(expected);
});

test('a Windows path is outside a POSIX project', () => {
  expect(toProjectPath('/work/app', 'C:\\a.ts', path.posix)).toBe('../C:/a.ts');
});

test('joining agrees with node:path', () => {
  const segments = fc.array(fc.constantFrom('a', 'b', '.', '..', '..x'), { minLength: 1, maxLength: 7 });
  const agrees = (names: string[]) => {
    expect(joinPath('x/y', names.join('/')) || '.').toBe(path.posix.join('x/y', ...names));
  };
  fc.assert(fc.property(segments, agrees), { seed: 1 });
});

test.for<[string, string, boolean]>([
  ['src/ui', 'src/ui/a/b.ts', true],
  ['src/ui', 'src/uikit/a.ts', false],
  ['src/*', 'src/ui/a.ts', false],
  ['.\\src\\ui\\', 'src/ui/a.ts', true],
  ['app/(shop)/[id]/**', 'app/(shop)/[id]/page.tsx', true],
  ['app/[id]/**', 'app/i/page.tsx', false],
  ['[Mm]igrations/**', 'migrations/1.sql', true],
  ['[Mm]igrations/**', '[Mm]igrations/1.sql', true],
  ['app/[id]-[slug]/**', 'app/[id]-[slug]/page.tsx', true],
  ['app/(*)/**', 'app/(shop)/page.tsx', true],
  ['{src/a,lib}/**', 'src/a/b.ts', true],
  ['caf\u00e9/**', 'cafe\u0301/a.ts', true],
])('%s on %s is %s', ([pattern, file, matches]) => {
  expect(new Glob(pattern).matches(file)).toBe(matches);
});

test('patterns that end in a wildcard agree with picomatch', () => {
  const segment = fc.constantFrom('a', 'b', '*', '**', 'a*', '*b', '{a,ab}', '?', '[a-b]', '!(a)');
  const pattern = fc
    .tuple(fc.array(segment, { maxLength: 4 }), fc.constantFrom('*', '*.ts', '*.{ts,js}'))
    .map((parts) => parts.flat().join('/'));
  const file = fc
    .tuple(fc.array(fc.constantFrom('a', 'b', 'bb', '.c'), { maxLength: 4 }), fc.constantFrom('x.ts', 'x.md'))
    .map((parts) => parts.flat().join('/'));
  const agrees = (glob: string, name: string) => {
    expect(new Glob(glob).matches(name)).toBe(picomatch(glob, { dot: true })(name));
  };
  fc.assert(fc.property(pattern, file, agrees), { seed: 1, numRuns: 2000 });
});

test('a pattern that could take minutes is refused, or matched without backtracking', () => {
  expect(
    ['+(a|aa)b', '*a*a*a*a*a*b', '{a,b}'.repeat(30), '{1..99999999}'].filter((pattern) => !globMistake(pattern)),
  ).toEqual([]);
  expect(new Glob(`${'**/a/'.repeat(40)}b`).matches('a/'.repeat(100) + 'c')).toBe(false);
});
