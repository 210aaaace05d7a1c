import { expect, test } from 'vitest';
import { addedBy, flagged, goldenFindings } from '../../test/support/golden.js';

const RULE = 'one-concept-per-file';
const functions = (...names: string[]) => names.map((name) => `export function ${name}() {}`).join('\n');

test('finds unrelated classes, components and groups', () => {
  const bad = [
    'export class UserService {} export class InvoiceService {}',
    'import { db } from "db"; export class Users { a() { db() } } export class Mailer { a() { db() } }',
    'const log = make(); export class Users { a() { log() } } export class Mailer { a() { log() } }',
    'export const userService = { find() {} }; export const invoiceService = { pay() {} }',
    'class Users {} class Mailer {} export { Users, Mailer }',
    'export const Avatar = () => <b />; export default function Checkout() { return <i /> }',
    functions('createUser', 'findUserById', 'sendInvoice', 'listInvoices'),
    'export class Parser {} export const Banner = () => <b />',
    `const RATE = 1, HOST = ''; export const addTax = () => RATE; export const removeTax = () => RATE;
     export const sendEmail = () => HOST; export const queueEmails = () => HOST;`,
  ];
  expect(flagged(RULE, bad, { path: 'src/case#.tsx' })).toEqual(bad);
  expect(flagged(RULE, bad, { path: 'src/case#.tsx', options: { max: 2 } })).toEqual([]);
  const grabBags = [
    functions('formatDate', 'parseDate', 'sendEmail', 'validateEmail'),
    functions('slugify', 'retry', 'hashPassword'),
  ];
  expect(flagged(RULE, grabBags, { path: '#/lib/utils.ts' })).toEqual(grabBags);
  expect(flagged(RULE, grabBags, { path: '#/canvas/utils.ts' })).toEqual([]);
});

test('accepts what belongs together', () => {
  const good = [
    'export class Lexer {} export class Parser { lexer = new Lexer(); run() {} }',
    'export class NotFound extends Error {} export class Timeout extends Error {} export class Client {}',
    'export class Circle extends Shape {} export class Square extends Shape {}',
    'export class Login { name = "" } export class Signup { name = "" }',
    'export const Card = () => <b />; export const CardHeader = () => <b />',
    'const Context = make(); export const Tabs = () => <Context />; export const Panel = () => <b>{use(Context)}</b>',
    'export default function Shop() { return <b /> } export function ErrorBoundary() { return <b /> }',
    'export class Users {} export function connect() {} export const LIMIT = 1; export type Id = string',
    functions('add', 'subtract', 'multiply', 'divide'),
    functions('toCamelCase', 'toSnakeCase', 'padLeft', 'padRight'),
    'export { A } from "a"; export { B } from "b"',
  ];
  expect(flagged(RULE, good, { path: 'src/case#.tsx' })).toEqual([]);
});

test('keeps the concept that the file is named for, and counts growth as new', () => {
  const files = { 'src/users.ts': 'export class PdfPrinter {}\nexport class UserStore {}' };
  expect(goldenFindings(RULE, files)).toMatchObject([
    {
      line: 1,
      message: 'users.ts holds 2 unrelated classes: UserStore, PdfPrinter',
      fixes: [{ description: 'Move PdfPrinter to src/pdf-printer.ts. Keep UserStore here.' }],
    },
  ]);
  expect(addedBy(RULE, files, { 'src/users.ts': `\n${files['src/users.ts']}` })).toEqual([]);
  expect(addedBy(RULE, files, { 'src/users.ts': `${files['src/users.ts']} export class Clock {}` })).toHaveLength(1);
});
