import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isUserError } from '../../engine/index.js';
import { applyChunks, parsePatch } from './patch.js';
import { applyReplacement } from './replacement.js';

function patched(text: string, ...body: string[]) {
  const [section] = parsePatch(['*** Begin Patch', '*** Update File: a.ts', ...body, '*** End Patch'].join('\n'));
  return section?.kind === 'patch' ? applyChunks(text, section.chunks) : undefined;
}

describe('a patch', () => {
  test.for<[string, string, string[], string | undefined]>([
    ['needs no first @@', 'a\nb\n', [' a', '-b', '+c'], 'a\nc\n'],
    ['searches after its anchor', 'x\nf\nx\n', ['@@ f', '-x', '+y'], 'x\nf\ny\n'],
    ['appends at the end when nothing is old', 'a\nb\n', ['@@ a', '+c'], 'a\nb\nc\n'],
    ['keeps to the tail with End of File', 'x\ny\nx\n', ['-x', '+z', '*** End of File'], 'x\ny\nz\n'],
    ['prefers an exact match to an earlier lenient one', ' x\nx\n', ['-x', '+y'], ' x\ny\n'],
    ['folds typographic marks', 'a – “b”\n', ['-a - "b"', '+c'], 'c\n'],
    ['takes an empty line for blank context', 'a\n\nb\n', [' a', '', '-b', '+c'], 'a\n\nc\n'],
    ['drops a last blank line that is not there', 'a\n', ['-a', '+b', ''], 'b\n'],
    ['finds a run after a false start', 'a\na\na\nb\n', [' a', ' a', '-b', '+c'], 'a\na\na\nc\n'],
    ['keeps CRLF', 'a\r\nb\r\n', ['-a', '+c'], 'c\r\nb\r\n'],
    ['takes an indented header for context', '*** Add File: b\n', [' *** Add File: b', '+c'], '*** Add File: b\nc\n'],
    ['fails on context that is missing', 'a\n', ['-b', '+c'], undefined],
    ['fails on an anchor that is missing', 'a\n', ['@@ z', '+c'], undefined],
  ])('%s', ([, text, body, result]) => {
    expect(patched(text, ...body)).toBe(result);
  });

  test('turns any text into any other', () => {
    const lines = fc.array(fc.stringMatching(/^[ab@+* -]{0,4}$/), { maxLength: 5 });
    fc.assert(
      fc.property(lines, lines, lines, (kept, old, fresh) => {
        const text = (parts: string[]) => parts.map((line) => `${line}\n`).join('');
        const body = [
          '@@',
          ...kept.map((line) => ` ${line}`),
          ...old.map((line) => `-${line}`),
          ...fresh.map((line) => `+${line}`),
        ];
        expect(patched(text([...kept, ...old]), ...body)).toBe(text([...kept, ...fresh]));
      }),
      { seed: 7, numRuns: 500 },
    );
  });

  test('made of any lines is applied, does not fit, or gets a plain error', () => {
    const headers = [
      '*** Add File: a',
      '*** Delete File: a',
      '*** Update File: a',
      '*** Move to: b',
      '*** End of File',
      '*** End Patch',
    ];
    const line = fc.oneof(
      fc.constantFrom(...headers, '@@', '@@ a', '+a', '-a', ' a', ''),
      fc.string({ unit: 'binary', maxLength: 4 }),
    );
    fc.assert(
      fc.property(fc.array(line, { maxLength: 10 }), (body) => {
        try {
          return typeof (patched('a\n\na\n', ...body) ?? '') === 'string';
        } catch (error) {
          return isUserError(error);
        }
      }),
      { seed: 8, numRuns: 2000 },
    );
  });
});

test.for<[string | undefined, string, string, boolean, string | undefined]>([
  ['a a', 'a', '$&$1', false, '$&$1 a'],
  ['a a', 'a', 'b', true, 'b b'],
  ['a\r\nb\r\n', 'a\nb', 'c\nd', false, 'c\r\nd\r\n'],
  ['say “a”', '"a"', 'b', false, 'say b'],
  ['  a\n  b\nc', 'a\nb', 'd', false, 'd\nc'],
  [undefined, '', 'new', false, 'new'],
  ['a', 'z', 'b', false, undefined],
])('replacing in %j: %j with %j', ([text, old, fresh, all, result]) => {
  expect(applyReplacement(text, { old, new: fresh, all })).toBe(result);
});
