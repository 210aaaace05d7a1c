import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { parseJsonc } from '../text/jsonc.js';
import { editText, editValue, type DataEdit } from './data-edits.js';

const append: DataEdit = { path: ['a', 1], value: 'y', insert: true };
const addKey: DataEdit = { path: ['b', 'c'], value: 'y' };

test.each<['json' | 'yaml', string, DataEdit, string]>([
  ['json', '{ "a": ["x"] } // end', append, '{ "a": ["x", "y"] } // end'],
  ['json', '{"a": [\r\n\t"x" // why\r\n]}', append, '{"a": [\r\n\t"x", // why\r\n\t"y"\r\n]}'],
  ['json', '{\n  "a": 1, /* one */\n}', addKey, '{\n  "a": 1, /* one */\n  "b": { "c": "y" },\n}'],
  ['json', '{ "b": {} }', addKey, '{ "b": { "c": "y" } }'],
  ['yaml', 'a:\n- x # why\n\n# next\nb: 1\n', append, 'a:\n- x # why\n- y\n\n# next\nb: 1\n'],
  ['yaml', "a:   ['x']  # why", append, 'a:   [\'x\', "y"]  # why'],
  ['yaml', 'a: |\r\n  text\r\n# end\r\n', addKey, 'a: |\r\n  text\r\nb:\r\n  c: y\r\n# end\r\n'],
  ['yaml', '- n: 1\n- n: 2\n', { path: [0, 'fix'], value: 'a: b' }, '- n: 1\n  fix: "a: b"\n- n: 2\n'],
])('keeps the layout of %s %j', (form, text, edit, expected) => {
  expect(editText(text, form, edit)).toBe(expected);
});

test('an edit of the text means what the edit of the value means', () => {
  const word = fc.constantFrom('a', '*/x', 'b: #c', '', 'é"\\');
  const entry = fc.record({ name: word, files: fc.array(word, { maxLength: 3 }) });
  const property = fc.property(
    fc.array(entry, { minLength: 1, maxLength: 3 }),
    word,
    fc.nat(),
    fc.nat(3),
    (layers, value, n, style) => {
      const data = JSON.parse(JSON.stringify({ layers }));
      const at = n % layers.length;
      const text = [
        JSON.stringify(data),
        JSON.stringify(data, null, 2),
        stringify(data),
        stringify(data, { indentSeq: false }),
      ][style]!;
      const edits: DataEdit[] = [
        { path: ['layers', n % (layers.length + 1)], value: { name: value, files: [value] }, insert: true },
        { path: ['layers', at, 'files', layers[at]!.files.length], value, insert: true },
        { path: ['layers', at, 'name'], value },
        { path: ['layers', at, 'fix'], value },
        { path: ['rules', 'x'], value },
      ];
      for (const edit of edits) {
        const edited = editText(text, style < 2 ? 'json' : 'yaml', edit);
        expect(style < 2 ? parseJsonc(edited, 'a.json') : parse(edited)).toEqual(editValue(data, edit));
      }
    },
  );
  fc.assert(property, { seed: 7, numRuns: 40 });
});
