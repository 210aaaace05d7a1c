import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText, detectEncoding, encodeText } from './encoding.js';

test('a stray byte does not garble the UTF-8 around it', () => {
  expect(decodeText(Buffer.concat([Buffer.from('café 😀 '), Buffer.of(0xa0)]))).toMatch(/^café 😀 .$/u);
});

test('a legacy code page is read as Latin-1', () => {
  expect(decodeText(Buffer.from('café', 'latin1'))).toBe('café');
});

test('text that is written back unchanged keeps every byte', () => {
  const piece = fc.oneof(
    fc.constantFrom('a', '\r\n', 'é', '语', '😀', '\u{10080}').map((text) => Buffer.from(text)),
    fc.integer({ min: 0x80, max: 0xfd }).map((byte) => Buffer.of(byte)),
  );
  const keepsBytes = (mark: string, pieces: Buffer[]) => {
    const bytes = Buffer.concat([Buffer.from(mark), ...pieces]);
    expect(encodeText(decodeText(bytes), detectEncoding(bytes))).toEqual(bytes);
  };
  fc.assert(fc.property(fc.constantFrom('', '\uFEFF'), fc.array(piece), keepsBytes), { seed: 1, numRuns: 500 });
});
