import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { makeProject, writeFiles } from '../../../test/support/project.js';
import { CONFIG_FILE, SHOP, USERS } from '../../../test/support/shop.js';
import { verifyAction } from '../../api/actions.js';
import { check } from '../../api/check.js';
import { isUserError, type Finding } from '../../engine/index.js';
import type { Action } from './action.js';

const LAYERS = ['types', 'repo', 'service', 'ui'];
const CONFIG = {
  layers: LAYERS.map((name) => ({ name, files: [`src/*/${name}/**`] })),
  domains: { folders: ['src/<domain>'], public: ['types/**', 'service/**'] },
};
const PATHS = ['a', 'b'].flatMap((domain) => LAYERS.map((layer) => `src/${domain}/${layer}/${layer}-${domain}.ts`));

const anyPath = fc.constantFrom(...PATHS);
const targets = fc.uniqueArray(anyPath, { maxLength: 2 });
const projects = fc.dictionary(anyPath, targets, { minKeys: 3 });

const statement = (file: string, target: string) =>
  `import './${path.posix.relative(path.posix.dirname(file), target).replace(/\.ts$/, '')}';\n`;
const textOf = (file: string, imported: string[]) => imported.map((target) => statement(file, target)).join('');

/** A cycle is reported at a different member before and after, so cycles are compared by whether any is new. */
const identities = (findings: Finding[]) =>
  findings
    .filter(({ rule }) => !['config', 'no-cycles'].includes(rule))
    .map(({ rule, file, message }) => `${rule} ${file} ${message}`);
const cyclesIn = (findings: Finding[]) => findings.filter(({ rule }) => rule === 'no-cycles').length;

test('the verdict before a change equals the new findings of a check after it', () => {
  const changes = fc.record({
    file: anyPath,
    kind: fc.constantFrom('write', 'delete', 'import'),
    imported: targets,
    other: anyPath,
  });
  fc.assert(
    fc.property(projects, changes, (graph, { file, kind, imported, other }) => {
      fc.pre(
        kind === 'write' || (file in graph && (kind === 'delete' || (other in graph && !graph[file]!.includes(other)))),
      );
      const sources = Object.fromEntries(Object.entries(graph).map(([name, list]) => [name, textOf(name, list)]));
      const root = makeProject({ [CONFIG_FILE]: CONFIG, ...sources });
      const where = { root, cache: false };
      const text =
        kind === 'write' ? textOf(file, imported) : kind === 'import' ? sources[file] + statement(file, other) : null;
      const action: Action =
        kind === 'import'
          ? { type: 'import', importer: file, target: other }
          : text === null
            ? { type: 'delete', path: file }
            : { type: 'create', path: file, content: text };
      const before = check(where).findings;
      const predicted = verifyAction(action, where).findings;
      writeFiles(root, { [file]: text });
      const after = check(where).findings;
      expect(identities(predicted).sort()).toEqual(
        identities(after)
          .filter((each) => !identities(before).includes(each))
          .sort(),
      );
      if (cyclesIn(before) === 0) expect(cyclesIn(predicted)).toBe(cyclesIn(after));
    }),
    { seed: 4, numRuns: 50 },
  );
});

test('a move, made with the updates that it lists, leaves what was predicted', () => {
  fc.assert(
    fc.property(projects, anyPath, anyPath, (graph, from, to) => {
      fc.pre(from in graph && !(to in graph));
      const resolved = Object.entries(graph).map(([name, list]) => [
        name,
        textOf(
          name,
          list.filter((each) => each in graph),
        ),
      ]);
      const where = { root: makeProject({ [CONFIG_FILE]: CONFIG, ...Object.fromEntries(resolved) }), cache: false };
      const pairs = (findings: Finding[]) =>
        findings
          .filter(({ rule }) => rule !== 'config' && rule !== 'no-cycles')
          .map(({ rule, file, target }) => `${rule} ${file} ${target}`);
      const before = pairs(check(where).findings).map((each) => each.replaceAll(from, to));
      const { findings, actions } = verifyAction({ type: 'move', path: from, to }, where);
      const read = (file: string) => fs.readFileSync(`${where.root}/${file}`, 'utf8');
      writeFiles(where.root, { [to]: read(from), [from]: null });
      for (const update of actions[0]!.updates)
        writeFiles(where.root, { [update.file]: read(update.file).replace(`'${update.from}'`, `'${update.to}'`) });
      expect(pairs(findings)).toEqual(pairs(check(where).findings).filter((each) => !before.includes(each)));
    }),
    { seed: 5, numRuns: 25 },
  );
});

test('any sentence gets an answer that says how it was read, or a plain error', () => {
  const root = makeProject(SHOP);
  const word = fc.oneof(
    {
      weight: 4,
      arbitrary: fc.constantFrom(
        ...'create file folder import imports from to in move rename delete and type layer package'.split(' '),
      ),
    },
    {
      weight: 4,
      arbitrary: fc.constantFrom(
        USERS,
        `${USERS}/repo/user-repo.ts`,
        `${USERS}/ui/`,
        'ui',
        'pg',
        '.',
        '..',
        '/',
        'a.ts',
        'src/**',
        '__proto__',
      ),
    },
    fc.constantFrom('{', '}', '{ a }', '"', "'../x'", '`', ',', ':', '\\', '\0', '*', '[', 'constructor'),
    fc.string({ unit: 'binary', maxLength: 6 }),
  );
  const shaped = fc.tuple(fc.constantFrom('create', 'delete', 'modify'), word).map((words) => words.join(' '));
  const paired = fc.tuple(
    fc.constantFrom(
      'import A from B',
      'A imports B',
      'move A to B',
      'rename A to B',
      'create A in B',
      "import 'A' in B",
    ),
    word,
    word,
  );
  const sentences = fc.oneof(
    fc.array(word, { maxLength: 7 }).map((words) => words.join(' ')),
    shaped,
    paired.map(([form, a, b]) => form.replace(/[AB]/g, (mark) => (mark === 'A' ? a : b))),
  );
  fc.assert(
    fc.property(sentences, (sentence) => {
      try {
        const { actions } = verifyAction(sentence, { root, cache: false });
        return actions.length > 0 && actions.every(({ readAs }) => readAs !== '');
      } catch (error) {
        if (isUserError(error)) return true;
        throw error;
      }
    }),
    { seed: 6, numRuns: 400 },
  );
});
