import { expect, test } from 'vitest';
import { addedBy, fixed, flagged, goldenFindings } from '../../test/support/golden.js';

const RULE = 'validate-boundaries';
const inFunction = (code: string) => `export async function run(text) { ${code} }`;
const inHandler = (code: string) => `app.post('/', async (req, res) => { ${code} })`;

test('finds outside data that is cast or read', () => {
  const bad = [
    ...[
      'return JSON.parse(text) as User',
      'return JSON.parse(text) as unknown as User',
      'return <User>JSON.parse(text)',
      'return JSON.parse(text) as any',
      'const user: User = JSON.parse(text); save(user)',
      'const user = JSON.parse(text) as User',
      'return JSON.parse(text).name',
      'const data = JSON.parse(text); return data.name',
      'const data = JSON.parse(text); if (data.admin) grant()',
      'const data = JSON.parse(text); if (data.role === "admin") grant(data.user)',
      'const data = JSON.parse(text); if (!data || typeof data !== "object") return; return data as User',
      'const data = JSON.parse(text); return Array.isArray(data) ? (data as User[]) : []',
      'const { data } = await api.get<User>("/me"); return data',
      'return (await this.http.get(`/users/${id}`)).data.name',
      'const data: any = JSON.parse(text); return data.name',
      'const { name } = JSON.parse(text); return name',
      'for (const each of JSON.parse(text)) use(each)',
      'const data: unknown = JSON.parse(text); return data as User',
      'const data: unknown = JSON.parse(text); return (data as any).name',
      'let data; try { data = JSON.parse(text) } catch { data = {} } return data.name',
      'const data = JSON.parse(text); use(data.name); return schema.parse(data)',
      'const data = JSON.parse(text); const name = data.name; schema.parse(data); return name',
      'const data = JSON.parse(text); schema.safeParse(data); return data.name',
      'const data = JSON.parse(text); isUser(data); return data.name',
      'const data = JSON.parse(text); if (debug) { schema.parse(data) } return data.name',
      'const data = JSON.parse(text); schema.parse(other); return data.name',
      'const data = JSON.parse(text); schema.parse(data.user); return data.admin',
      'const { parse } = JSON; return parse(text) as User',
      'return (await response.json()) as User',
      'return response.json() as Promise<User>',
      'const data = await (await fetch(url)).json(); return data.items',
      'return fetch(url).then((r) => r.json()).then((data) => data.items)',
      'return ky.get(url).json<User>()',
      'return localStorage.getItem("theme") as Theme',
      'return JSON.parse(sessionStorage.getItem("a") ?? "{}").name',
      'return url.searchParams.get("sort") as Sort',
    ].map(inFunction),
    ...[
      'save(req.body as User)',
      'save(req.body.name)',
      'User.create(req.body)',
      'db.user.update({ data: req.body })',
      'find(req.params.id)',
      'find(Number(req.query.page))',
      'const { id } = req.params; find(id)',
      'const { body } = req; save(body.name)',
      'schema.parse(req.body); find(req.query.page)',
    ].map(inHandler),
    'export function load(text): User { return JSON.parse(text) }',
    'export const load = async (): Promise<User> => (await fetch(url)).json()',
    'export function handle({ body }: Request) { return body.name }',
    'export function handle(request: FastifyRequest) { return request.query.page }',
    'export const handle = (ctx) => ctx.request.body.name',
    'import axios from "axios"; export const load = async () => (await axios.get(url)).data as User',
    'import axios from "axios"; const shop = axios.create(); export const load = () => shop.post<User>(url)',
    'import axios from "axios"; export const load = (): Promise<User> => axios(url).then((r) => r.data)',
    'import { load } from "js-yaml"; export const config = load(text) as Config',
    'class Session { user: User = JSON.parse(text) }',
    'class Session { user?: User; load(text) { this.user = JSON.parse(text) } }',
    'function save(user: User) {} save(JSON.parse(text))',
  ];
  expect(flagged(RULE, bad)).toEqual(bad);
});

test('accepts every known validator, and `unknown`', () => {
  const checks = [
    'schema.parse(data)',
    'const result = schema.safeParse(data); if (!result.success) return',
    'v.parse(schema, data)',
    'if (!v.is(schema, data)) return',
    'if (User(data) instanceof type.errors) return',
    'User.assert(data)',
    'if (!ajv.validate(schema, data)) return',
    'const conforms = ajv.compile(schema); const ok = conforms(data); if (!ok) return',
    'await schema.validate(data)',
    'schema.validateSync(data)',
    'if (!Value.Check(schema, data)) return',
    'if (!isUser(data)) return',
    'if (!looksLikeUser(data)) return',
    'assertUser(data)',
    'function guard(value): asserts value is User {} guard(data)',
    'if (typeof data !== "object" || !("name" in data)) return',
    'if (!data || typeof data.name !== "string") return',
    'try { schema.parse(data) } catch { return }',
  ];
  const good = [
    ...checks.map((check) => inFunction(`const data = JSON.parse(text); ${check}; return data.name`)),
    ...[
      'return schema.parse(JSON.parse(text)).name',
      'const saved = JSON.parse(text); return saved?.size === "s" || saved?.size === "l" ? saved.size : "s"',
      'const { size } = JSON.parse(text); switch (size) { case "s": return size }',
      'const data = JSON.parse(text); if (typeof data?.name !== "string") return; return data as User',
      'const data = JSON.parse(text); return typeof data === "string" ? (data as string) : ""',
      'const { data, status } = await api.get<User>("/me"); use(status); return schema.parse(data)',
      'const reply = await api.get("/me"); return reply.headers.etag',
      'return schema.parse(await response.json()) as User',
      'const data: unknown = JSON.parse(text); return data',
      'return JSON.parse(text) as unknown',
      'return (JSON.parse(text) as Record<string, unknown>).name',
      'const data: unknown = JSON.parse(text); return isUser(data) ? (data as User) : null',
      'let data = JSON.parse(text); data = schema.parse(data); return data.name',
      'return fetch(url).then((r) => r.json()).then(schema.parse)',
      'return fetch(url).then((r) => r.json()).then((data) => schema.parse(data).items)',
      'return JSON.parse(JSON.stringify(user)) as User',
      'const JSON = other; return JSON.parse(text) as User',
      'return localStorage.getItem("a")?.split(",")',
      'return localStorage.getItem("a") as string',
    ].map(inFunction),
    ...[
      'save(schema.parse(req.body).name)',
      'find(idSchema.parse(req.params.id))',
      'const { id } = req.params; if (!isUuid(id)) return; find(id)',
      'if (typeof req.query.q !== "string") return; find(req.query.q)',
      'schema.parse({ id: req.params.id, ...req.body })',
      'res.json({ all: req.query.all === "true" })',
      'if (!validationResult(req).isEmpty()) return; save(req.body.name)',
    ].map(inHandler),
    'class Session { raw: unknown = JSON.parse(text); load() { this.raw = this.other = JSON.parse(text) } }',
    'export async function load(): Promise<unknown> { return response.json() }',
    'import express from "express"; export const parser = () => express.json() as Handler',
    'app.post("/", validate(schema), (req, res) => save(req.body.name))',
    'app.post("/", { schema: { body } }, (request, reply) => save(request.body.name))',
    'class A { constructor() { this.route({ handler: this.add, middleware: [api.validPath({})] }) } add(req, res) { save(req.body.a) } }',
    'export function create(request: CreateUserRequest) { return request.body.name }',
    'const request = build(); use(request.body.name)',
    'export const handle = (ctx) => { ctx.body.name = 1 }',
  ];
  expect(flagged(RULE, good)).toEqual([]);
});

test('takes further validators and sources from its options', () => {
  const snippets = ['const data = JSON.parse(text); vet(data); use(data.name)', 'use(yaml.load(text).name)'];
  expect(flagged(RULE, snippets)).toEqual([snippets[0]]);
  expect(flagged(RULE, snippets, { options: { validators: 'vet', sources: 'yaml.load' } })).toEqual([snippets[1]]);
});

test('reports a value once, where it is first taken apart', () => {
  const files = { 'a.ts': 'const data = JSON.parse(text);\nconst { name } = data;\nuse(name, data.age);' };
  expect(goldenFindings(RULE, files)).toMatchObject([
    { line: 2, column: 9, message: '"name" of the result of JSON.parse is read before a validator saw it' },
  ]);
});

test("replaces a cast by the type's own schema", () => {
  const files = {
    'user.ts':
      "import { z } from 'zod';\nexport const UserSchema = z.object({});\nexport type User = z.infer<typeof UserSchema>;",
    'a.ts': "import type { User } from './user';\nuse(JSON.parse(text) as User);",
  };
  expect(fixed(goldenFindings(RULE, files)[0]!, files)['a.ts']).toBe(
    "import type { User } from './user';\nimport { UserSchema } from './user';\nuse(UserSchema.parse(JSON.parse(text)));",
  );
});

test("otherwise names the type's guard, or the project's library", () => {
  const files = {
    'package.json': { dependencies: { valibot: '1' } },
    'a.ts': 'function isUser(value) {}\nuse(JSON.parse(text) as User, JSON.parse(text) as IOrder);',
  };
  expect(goldenFindings(RULE, files).map(({ fixes }) => fixes[0]!.description)).toEqual([
    'Keep it `unknown` and pass it to isUser.',
    'Describe it with valibot, which this project uses, and check it first: v.parse(OrderSchema, …).',
  ]);
});

test('middleware counts in the file that mounts the handler', () => {
  const files = {
    'users.ts':
      'export const add = wrap((req, res) => save(req.body.a));\nexport const edit = (req, res) => save(req.body.a);',
    'routes.ts': "import * as users from './users'; app.post('/', validate(schema), users.add).put('/', users.edit);",
  };
  expect(goldenFindings(RULE, files)).toMatchObject([{ line: 2 }]);
  expect(addedBy(RULE, files, { 'routes.ts': files['routes.ts'].replace('validate(schema), ', '') })).toHaveLength(1);
});

test('unless strict, a sender that the code trusts by habit is left alone, but never a client', () => {
  const options = { strict: false };
  const replies = ['A', 'B', 'C'].map((type) => inFunction(`return (await reply.json()) as ${type}Reply`));
  const bodies = ['A', 'B', 'C'].map((type) => inHandler(`save(req.body as ${type}Body)`));
  const stored = inFunction('return JSON.parse(localStorage.getItem("a")) as User');
  const mild = [inHandler('find(req.params.id)'), inFunction('return JSON.parse(read("package.json")).name')];
  expect(flagged(RULE, [...replies, ...bodies, stored, ...mild], { options })).toEqual([...bodies, stored]);
});
