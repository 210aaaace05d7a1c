import { expect, test } from 'vitest';
import { addedBy, goldenFindings, large } from '../../test/support/golden.js';

/** Each file is imported, so that none is taken for a script. */
function verdicts(rule: string, files: Record<string, string>, others = {}) {
  const index = Object.keys(files).map((path) => `import '../${path}';`);
  const all = { ...files, ...others, 'src/index.ts': index.filter((line) => !line.includes('.test.')).join('\n') };
  return goldenFindings(rule, all, large).map(({ file, severity }) => `${file} ${severity}`);
}

/** The severity for each snippet, in a file of its own, or "none". */
function weigh(rule: string, snippets: Record<string, string>, path = 'src/#.ts', others = {}) {
  const pathOf = (at: number) => path.replace('#', `case${at}`);
  const files = Object.fromEntries(Object.keys(snippets).map((text, at) => [pathOf(at), text]));
  const found = verdicts(rule, files, others);
  const severityAt = (at: number) =>
    found.flatMap((each) => (each.startsWith(`${pathOf(at)} `) ? each.split(' ')[1] : [])).join() || 'none';
  return Object.fromEntries(Object.keys(snippets).map((text, at) => [text, severityAt(at)]));
}

test('what debugging leaves behind is an error, also where printing is the habit', () => {
  const cases = {
    'debugger;': 'error',
    'if (loops > 9) debugger;': 'warning',
    "console.log('user', user);": 'error',
    'console.log({ user });': 'error',
    'console.trace();': 'error',
    "function save(a) { console.log('save', a); }": 'error',
    "console.error('DEBUG', a); console.error('>>> b');": 'error',
    'process.stdout.write(`DEBUG ${a}`);': 'error',
    "if (isDebug) console.log('user', user);": 'none',
    'console.log(`DEBUG: ${env.DEBUG}`);': 'none',
    "console.error('error', error);": 'none',
    "console.log('Saved', user);": 'none',
  };
  expect(weigh('no-console', cases)).toEqual(cases);
});

test('a stray print is an error beside a logger, and a report is one warning', () => {
  const cases = {
    "logger.info('a'); console.log('Saved it');": 'error',
    "console.log('a b'); console.log('c d'); console.log('e f');": 'warning',
  };
  expect(weigh('no-console', cases)).toEqual(cases);
});

test('a test that cannot fail is an error, and one that is only weak is a warning', () => {
  const it = (body: string) => `import { sum } from './sum';\nit('adds', async () => {\n  ${body}\n});`;
  const cases = {
    [it('expect(new Date(0).getTimezoneOffset()).toBe(0);')]: 'none',
    [it('const own = vi.fn().mockReturnValue(2);\n  expect(own()).toBe(2);')]: 'error',
    [`const add = (a, b) => a + b;\n${it('expect(add(1, 1)).toBe(2);')}`]: 'error',
    [it("vi.spyOn(sum, 'all').mockReturnValue(2);\n  expect(sum.all()).toBe(2);")]: 'error',
    [it('const expected = sum(1);\n  expect(sum(1)).toBe(expected);')]: 'error',
    [it('const a = sum(1);\n  expect(a === 1 || a !== 1).toBe(true);')]: 'error',
    [it('expect(sum(1)).toBe(1);\n  expect(sum(2) === 2);')]: 'error',
    [it('try { sum(); } catch (error) { expect(error.code).toBe(1); }')]: 'error',
    [it('expect(sum(1)).toBe(1);\n  expect(sum(1).length).toBeGreaterThanOrEqual(0);')]: 'warning',
    [it('if (process.env.CI) return;\n  expect(sum(1)).toBe(1);')]: 'warning',
    [it('expect(sum(1)).toBe(1);\n  // expect(sum(2)).toBe(2);')]: 'warning',
    [`// it('rounds', () => {});\n${it('expect(sum(1)).toBe(1);')}`]: 'warning',
    [it('expect(sum(1)).toBe(1);\n  // Rounding is not there yet.\n  // expect(sum(2)).toBe(2);')]: 'none',
    [it('const expected = sum(1);\n  sum.reset();\n  expect(sum(1)).toBe(expected);')]: 'none',
    [`const spy = vi.fn();\nbeforeEach(() => sum(spy));\n${it('expect(spy).toHaveBeenCalled();')}`]: 'none',
    [`import { it } from 'bun:test';\n${it('expect(sum()).rejects.toThrow();')}`]: 'none',
    [`const tidy = (a) => a.trim();\nit('b', () => expect(tidy(sum())).toBe(1));\n${it("expect(tidy(' ')).toBe('');")}`]:
      'none',
    [it('expect(Math.PI).toBeRoughly(3);')]: 'none',
  };
  expect(weigh('no-weakened-tests', cases, 'src/#.test.ts')).toEqual(cases);
});

test('a new test of other code does not make up for a deleted one', () => {
  const testOf = (name: string, title: string) =>
    `import { ${name} } from './${name}';\nit('${title}', () => { expect(${name}('${title}')).toBe(1) });`;
  const files = { 'a.ts': 'export const a = 1', 'b.ts': 'export const b = 1', 'a.test.ts': testOf('a', 'old') };
  const added = (change: Record<string, string>) => addedBy('no-weakened-tests', files, change);
  expect(added({ 'a.test.ts': '', 'b.test.ts': testOf('b', 'new') })).toHaveLength(1);
  expect(added({ 'a.test.ts': '', 'more.test.ts': testOf('a', 'new') })).toEqual([]);
});

const validating = { 'src/users.ts': 'export function add(req) { return UserSchema.parse(req.body); }' };

test('an old cast of a request body is a warning', () => {
  const body = "app.post('/', (req, res) => save(req.body as User));";
  const cases = {
    [body]: 'warning',
    'export const read = (ctx) => save(JSON.parse(ctx.request.rawBody) as User);': 'warning',
    "worker.addEventListener('message', (event) => run(event.data as Query));": 'none',
    "app.get('/', (req, res) => find(req.query as { id: string }));": 'none',
    'use(JSON.parse(readFileSync(configPath)) as Config);': 'none',
    "class A { mount() { app.post('/', validate(S), this.add) } add = wrap((req, res) => save(req.body as User)) }":
      'none',
  };
  expect(weigh('validate-boundaries', cases, 'src/#.ts', validating)).toEqual(cases);
  expect(verdicts('validate-boundaries', { 'src/a.ts': body })).toEqual(['src/a.ts warning']);
});

test('a validation that a change deletes is found, and one that it moves is not', () => {
  const files = { 'a.ts': 'export function add(input) { ctx.validate(Rule, input); save(input); }' };
  const added = (text: string) => addedBy('validate-boundaries', files, { 'a.ts': text }, large);
  expect(added('export function add(input) { save(input); }')).toEqual([
    'a.ts: add no longer validates its input with `ctx.validate(Rule, input)`',
  ]);
  expect(added('export function add(input) { own(input); }\nfunction own(it) { ctx.validate(Rule, it); }')).toEqual([]);
  expect(added('')).toEqual([]);
});

test("one machine's path is an error, and other hidden inputs are one warning for each file", () => {
  const cases = {
    "readFileSync('/Users/sam/notes.txt');": 'error',
    "const dataDir = '/home/sam/data';": 'error',
    "api.get('/Users/me/items'); const cacheDir = '/home/node/cache';": 'none',
    'use((window as any).currentUser.id, window.__flags);': 'none',
    'if ((window as any).webkitAudioContext) (window as any).showPicker();': 'none',
    "if (process.env.NODE_ENV === 'test') skip();": 'warning',
    "if (process.env.NODE_ENV === 'production') hide();": 'none',
    'Array.prototype.a = f; Array.prototype.b = g;': 'warning',
  };
  expect(weigh('no-implicit-dependencies', cases)).toEqual(cases);
});

const slug = (name: string) =>
  `function ${name}(text, most) { const words = text.trim().toLowerCase().split(/\\s+/).filter(Boolean);
    if (words.length === 0) return 'none'; return words.slice(0, most).map((word) => word.slice(0, 9)).join('-'); }`;

test('a copy is found wherever the original lives, but not a short function that is alike by chance', () => {
  const copies = (files: Record<string, string>) => verdicts('prefer-shared-utils', files);
  expect(copies({ 'src/a/x.ts': slug('slug'), 'src/b/y.ts': `export ${slug('slug')}` })).toEqual(['src/a/x.ts error']);
  expect(copies({ 'src/a/x.ts': slug('key'), 'src/b/y.ts': `export ${slug('slug')}` })).toEqual(['src/a/x.ts warning']);
  expect(copies({ 'src/a/x.ts': slug('key'), 'src/b/y.ts': slug('slug') })).toEqual(['src/b/y.ts warning']);
  expect(copies({ 'src/a/x.ts': slug('slug'), 'src/b/y.ts': slug('slug') })).toEqual(['src/b/y.ts error']);
  expect(copies({ 'server/x.ts': slug('key'), 'src/y.ts': `export ${slug('slug')}` })).toEqual(['server/x.ts warning']);
  const short = (name: string) => `export const ${name} = (all) => all.filter((each) => each.isOn).length;`;
  expect(copies({ 'src/a/x.ts': short('users'), 'src/b/y.ts': short('lamps') })).toEqual([]);
  const own = `import { none } from './words';\n${slug('slug').replace("'none'", 'none')}`;
  expect(copies({ 'src/a/x.ts': own, 'src/b/y.ts': own, 'src/a/words.ts': '', 'src/b/words.ts': '' })).toEqual([]);
});

test('a pattern that loads nothing keeps no file alive, and nothing keeps a spare copy', () => {
  const dead = (files: Record<string, string>, others: object) => verdicts('no-orphans', files, others);
  const unused = { 'src/lib/b.ts': 'export const b = 1;' };
  expect(dead({ 'src/lib/a.ts': 'show(`./${name}`);' }, unused)).toEqual(['src/lib/b.ts error']);
  expect(dead({ 'src/lib/a.ts': 'import(`./${name}`);' }, unused)).toEqual([]);
  const tree = Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`src/lib/a${at}.ts`, '']));
  const coverage = { 'jest.config.js': "export default { collectCoverageFrom: ['./src/lib/**'] };" };
  expect(dead(tree, { ...unused, ...coverage })).toEqual(['src/lib/b.ts error']);
  const pill = { 'src/components/Pill/index.tsx': 'export default 1;', Dockerfile: 'CMD node dist/index.js' };
  expect(dead({}, pill)).toEqual(['src/components/Pill/index.tsx error']);
  const published = {
    'package.json': { exports: { './*': './src/lib/*.ts' } },
    'src/lib/b-old.ts': unused['src/lib/b.ts'],
  };
  expect(dead(unused, published)).toEqual(['src/lib/b-old.ts error']);
});

test('an old long file is a warning, and a vendored one is left alone', () => {
  const parts = (count: number) => 'work();\n'.repeat(count);
  const banner = '/* Copyright 2016 Example. MIT licence. */\n';
  const files = {
    'src/a.ts': parts(600),
    'src/b.ts': parts(3000),
    'src/c.ts': parts(2999),
    'src/vendor/d.js': banner + parts(1800),
    'src/wasm.js': `'use strict';\n\n${'var first=1;'.repeat(60)}\n${parts(3000)}`,
    'src/vendor/e.ts': banner + parts(600),
  };
  expect(verdicts('max-file-lines', files)).toEqual([
    'src/a.ts warning',
    'src/b.ts warning',
    'src/c.ts warning',
    'src/vendor/e.ts warning',
  ]);
});

test('a change may not call a hand-written file generated', () => {
  const added = (text: string) => addedBy('max-file-lines', { 'a.ts': 'one();\ntwo();\n' }, { 'a.ts': text }, large);
  expect(added('// @generated\none();\ntwo();\n')).toHaveLength(1);
  expect(added('// @generated\nthree();\n')).toEqual([]);
});

test('an old name is only counted, a caller tests a service, and a part is no second concept', () => {
  const named = (name: string) => `export class ${name} { run() {} }`;
  const services = { 'src/services/a.ts': named('MailClient'), 'src/services/b.ts': named('Mailer') };
  expect(verdicts('export-naming', services)).toEqual([]);
  expect(addedBy('export-naming', {}, services, large)).toHaveLength(2);
  const tests = { 'src/app.ts': "import './services/a';", 'src/app.test.ts': "import './app';" };
  expect(verdicts('require-tests', services, tests)).toEqual(['src/services/b.ts warning']);
  const cases = {
    [`export class Machine { run() { this.rotors.step() } }\n${named('Rotor')}`]: 'none',
    [`${named('Machine')}\n${named('Invoice')}`]: 'warning',
  };
  expect(weigh('one-concept-per-file', cases)).toEqual(cases);
});

test('a copy in the adapter of another service is a warning', () => {
  const copy =
    'export const tidy = (text) => text.split("\\n").map((line) => line.trim().slice(0, 80)).filter(Boolean).join(" ").replace(/ +/g, " ");';
  const between = (first: string, second: string) =>
    verdicts('prefer-shared-utils', { [`src/providers/${first}/a.ts`]: copy, [`src/providers/${second}/b.ts`]: copy });
  expect(between('mail', 'sms')).toEqual(['src/providers/sms/b.ts warning']);
  expect(between('mail', 'mail')).toEqual(['src/providers/mail/b.ts error']);
});
