import { describe, expect, test } from 'vitest';
import { fixed } from '../../../test/support/golden.js';
import { findingsOf, makeProject, type Files } from '../../../test/support/project.js';
import { openProject } from '../../catalog/index.js';
import { judgeChange, workingRemedies } from '../../engine/index.js';

const layersOf = (...names: string[]) => ({ layers: names.map((name) => ({ name, files: [`src/${name}/**`] })) });
const WEB = layersOf('types', 'utils', 'api', 'store', 'hooks', 'components', 'pages');
const entry = {
  'package.json': { scripts: { start: 'tsx src/main.ts' } },
  'src/main.ts': "import './pages/home';\nstart();\n",
};

function errorsIn(files: Files, config: object = WEB) {
  const settings = { rules: { 'no-unlayered': 'off', 'no-unresolved': 'off' }, ...config };
  return findingsOf({ 'harness-verify.config.json': settings, ...files }).filter(
    ({ severity }) => severity === 'error',
  );
}
const first = (files: Files, config?: object) => errorsIn(files, config)[0]!.fixes[0]!;

describe('what only describes things moves down', () => {
  const screen = 'export function Home() { return <p>{document.title} is the title of this rather long screen</p>; }\n';

  test.each([
    [
      'a table of icons',
      "import { Star } from 'lucide-react';\nexport const navItems = [{ icon: memo(Star) }];",
      'navItems',
      'src/components/nav-items.ts',
    ],
    [
      'a context',
      "import { createContext } from 'react';\nexport const HomeContext = createContext(null);",
      'HomeContext',
      'src/components/home-context.ts',
    ],
    [
      'a schema',
      "import { z } from 'zod';\nexport const formSchema = z.object({});",
      'formSchema',
      'src/utils/form-schema.ts',
    ],
    [
      'an interface, named without its mark',
      'export interface INavItem { id: string }',
      'INavItem',
      'src/types/nav-item.ts',
    ],
  ])('%s', (_name, code, name, to) => {
    const files = {
      'src/pages/home.tsx': `import { memo } from 'react';\n${code}\n${screen}${screen.replace('Home', 'Away')}`,
      'src/components/nav.tsx': `import { ${name} } from '../pages/home';\nexport const Nav = () => <p>{${name}}</p>;`,
    };
    expect(first(files).command).toBe(`npx harness-verify fix --move src/pages/home.tsx --names ${name} --to ${to}`);
  });

  test('in one move for all findings of one cause', () => {
    const commands = errorsIn({
      'src/pages/home.tsx': `export interface Item {}\nexport const LIMIT = 2;\n${screen}`,
      'src/hooks/a.ts': "import type { Item } from '../pages/home';\nlet item: Item;",
      'src/components/b.ts': "import { LIMIT, type Item } from '../pages/home';\nuse<Item>(LIMIT);",
    }).map(({ fixes }) => fixes[0]!.command);
    expect(commands).toEqual(Array(2).fill(expect.stringContaining('--names Item,LIMIT --to src/utils/constants.ts')));
  });

  test('though it names a package that is not declared', () => {
    const files = {
      'src/pages/request.ts': "import type { Request } from 'fastify';\nexport type Signed = Request & { id: 1 };",
      'src/api/a.ts': "import type { Signed } from '../pages/request';",
    };
    expect(first(files, { ...WEB, rules: {} }).kind).toBe('mend');
  });
});

describe('an injected repository that a controller may not use', () => {
  const config = { ...layersOf('db', 'core'), forbid: [{ from: 'src/**/*.controller.ts', to: 'src/db/**' }] };
  const nest = (call: string) => ({
    'src/db/page.repo.ts': 'export class PageRepo { async findById(id: string) {} async drop(id: string) {} }',
    'src/core/page.service.ts':
      "import { PageRepo } from '../db/page.repo';\n@Injectable()\nexport class PageService {\n  constructor(private repo: PageRepo) {}\n  find(id: string) { return this.repo.findById(id); }\n}\n",
    'src/core/page.controller.ts': `import { PageRepo } from '../db/page.repo';\nimport { PageService } from './page.service';\n@Controller()\nexport class C {\n  constructor(private repo: PageRepo, private pages: PageService) {}\n  get(id: string) { return this.repo.${call}(id); }\n}\n`,
  });

  test('gives way to the method that forwards to it', () => {
    const files = nest('findById');
    expect(fixed(errorsIn(files, config)[0]!, files)['src/core/page.controller.ts']).toBe(
      "import { PageService } from './page.service';\n@Controller()\nexport class C {\n  constructor(private pages: PageService) {}\n  get(id: string) { return this.pages.find(id); }\n}\n",
    );
  });

  test('keeps its parameter where a test builds the class', () => {
    const files = {
      ...nest('findById'),
      'src/core/page.test.ts': "import { C } from './page.controller';\nnew C(a, b);",
    };
    expect(first(files, config)).toMatchObject({
      kind: 'direction',
      description: expect.stringContaining('For repo.findById, call its find,'),
    });
  });

  test('names the service and the method that it lacks', () => {
    expect(first(nest('drop'), config).description).toBe(
      'Design decision: go through PageService (src/core/page.service.ts), which this file already injects and which already uses PageRepo. Add a method there for repo.drop that makes the same call, and call that.',
    );
  });

  test('names no service that is about something else', () => {
    const { 'src/core/page.service.ts': service, ...files } = nest('drop');
    const { description } = first(
      { ...files, 'src/core/mail/mail.service.ts': service.replace('../', '../../') },
      config,
    );
    expect(description).toMatch(/^Design decision: move the call of repo.drop into a service method of this feature/);
  });
});

describe('code that needs a higher layer', () => {
  const store = { 'src/store/app.store.ts': 'export const appStore = create();' };
  const reader =
    "import { appStore } from '../store/app.store';\nexport function title() { return appStore.getState().name; }\n";
  const caller = (path: string) => `import { title } from '${path}';\nexport const run = () => title();`;

  test('moves up out of a layer that has no job, where its users can follow', () => {
    const files = {
      ...store,
      'src/utils/text.ts': `${reader}export const pad = (text: string) => text;`,
      'src/pages/home.tsx': caller('../utils/text'),
    };
    expect(first(files).command).toBe(
      'npx harness-verify fix --move src/utils/text.ts --names title --to src/store/title.ts',
    );
  });

  test('takes what it reads from a few callers that may import it', () => {
    expect(
      first({ ...store, 'src/api/http.ts': reader, 'src/pages/home.ts': caller('../api/http') }).description,
    ).toContain(
      'Let title take what it uses of appStore (`appStore.getState().name`) as a parameter. Pass it in from src/pages/home.ts',
    );
  });

  const held = { ...store, ...entry, 'src/api/http.ts': reader, 'src/api/songs.ts': caller('./http') };

  test('is handed over by the entry, where a caller may not import it', () => {
    expect(first(held).description).toMatch(
      /src\/api\/songs.ts may not import it either.* Call that once in src\/main.ts/,
    );
  });

  test('is told what holds the imported code in its layer', () => {
    const files = {
      'src/core/card.ts':
        "import { flash } from '../view/flash';\nexport const a = 1;\nexport const save = () => flash();",
      'src/view/flash.ts': "import { bus } from './bus';\nexport function flash() { bus.emit(document.title); }",
      'src/view/bus.ts': 'export const bus = connect();',
    };
    expect(first(files, layersOf('core', 'view')).description).toMatch(
      /save needs flash\..* flash cannot simply move down: it needs bus, which core may not import either\./,
    );
  });

  const contained = (parameter: string, body: string) => ({
    'src/domain/users.ts': 'export interface Users { find(): void }',
    'src/infra/sql.ts':
      "import type { Users } from '../domain/users';\nexport class Sql implements Users { find() { fetch('/'); } }\nexport const pool = connect();",
    'src/domain/login.ts': `import { ${body.includes('pool') ? 'pool' : 'Sql'} } from '../infra/sql';\n@injectable()\nexport class Login {\n  constructor(${parameter}) {}\n  run() { ${body}; }\n}`,
  });

  test.each([
    ['by a token', '@inject(TYPES.Users) private users: Sql', 'mend'],
    ['by its class', '@inject(Sql) private users: Sql', 'direction'],
    ['by its type', 'private users: Sql', 'direction'],
  ])('gives way to its interface only if no container asks for the class: injected %s', (_how, parameter, kind) => {
    expect(first(contained(parameter, 'this.users.find()'), layersOf('domain', 'infra')).kind).toBe(kind);
  });

  test('takes what the higher class itself works with, where it may', () => {
    const files = {
      'src/service/proxy.ts': 'export class Proxies { find() { return fetch("/"); } }',
      'src/controller/proxy.ts':
        "import { Proxies } from '../service/proxy';\nexport class ProxyController { constructor(private proxies: Proxies) {} show() { return this.proxies.find(); } }",
      'src/service/mail.ts':
        "import { ProxyController } from '../controller/proxy';\nexport class Mail { constructor(private proxy: ProxyController) {} send() { this.proxy.show(); } }",
    };
    expect(first(files, layersOf('service', 'controller')).description).toContain(
      'by way of Proxies (src/service/proxy.ts)',
    );
  });

  test('is no constructor parameter where the same file builds the value from that class', () => {
    const files = {
      'src/service/monitor.ts':
        "import { channels } from '../wiring/all';\nexport class Monitor { start() { channels.init(); } }",
      'src/wiring/all.ts':
        "import { Monitor } from '../service/monitor';\nexport const monitor = new Monitor();\nexport const channels = connect(monitor);",
    };
    for (const { fixes } of errorsIn(files, layersOf('service', 'wiring')))
      expect(fixes[0]!.description).not.toMatch(/constructor parameter|pass in what/);
  });

  test('is injected into a class that a container builds', () => {
    expect(first(contained('private users: Users', 'pool.query()'), layersOf('domain', 'infra')).description).toMatch(
      /this class is marked for a container.*`pool.query`.* It is given users already/,
    );
  });

  test('gets the same advice when only its file is judged', () => {
    const root = makeProject({ 'harness-verify.config.json': WEB, ...held, 'src/api/http.ts': '' });
    const { added } = judgeChange(openProject({ root, cache: false }), {
      files: [{ path: 'src/api/http.ts', text: reader }],
    });
    expect(workingRemedies(added[0]!)[0]!.description).toBe(first(held).description);
  });

  test('injects by a token, which the module binds', () => {
    const files = {
      'src/core/page.service.ts': 'export class PageService { next() {} }',
      'src/core/page.module.ts': "import { PageService } from './page.service';",
      'src/jobs/job.ts':
        "import { PageService } from '../core/page.service';\n@Injectable()\nexport class Job {\n  constructor(private pages: PageService) {}\n  run() { this.pages.next(); }\n}",
    };
    expect(first(files, layersOf('jobs', 'core')).description).toMatch(
      /an interface with `next`, and a token .* Bind the token to PageService in src\/core\/page.module.ts/,
    );
  });
});

test.each([
  ['a helper', 'export const slug = () => fetch("/");', 'slug', false],
  ['a transfer object', 'export class SlugDto { id = 1; }', 'SlugDto', true],
])('the index of dto/ suits %s, or is not offered', (_name, code, name, isOffered) => {
  const config = {
    layers: [{ name: 'code', files: ['src/**'] }],
    domains: { folders: ['src/<domain>'], public: ['dto/**'] },
  };
  const files = {
    'src/page/slug.ts': code,
    'src/share/a.ts': `import { ${name} } from '../page/slug';\nuse(${name});`,
  };
  expect(first(files, config).description.includes('src/page/dto/index.ts')).toBe(isOffered);
});

test('a cycle is cut by splitting off the code that needs the import', () => {
  const files = {
    'src/a.ts': "import { b } from './b';\nexport const a = () => 1;\nexport const both = () => b();\nconsole.info(a);",
    'src/b.ts': "import { a } from './a';\nexport const b = () => a();",
  };
  expect(first(files, { layers: [{ name: 'all', files: ['src/**'] }] }).description).toMatch(
    /move (?:a|both) (?:from|out of) src\/a.ts/,
  );
});

test('an import whose failure is caught is not to be created', () => {
  const files = { 'src/a.ts': "try { require('./ee/licence'); } catch {}", 'src/licence.ts': '' };
  expect(first(files, { rules: { 'no-unlayered': 'off' } }).description).toContain('may be optional. Leave the import');
});

test('a page is not sent through a file of server actions, whose exports are endpoints', () => {
  const config = {
    layers: [...layersOf('db', 'actions').layers, { name: 'app', files: ['src/app/**'], mayImport: ['actions'] }],
  };
  const adviceWith = (directive: string) =>
    first(
      {
        'src/db/products.ts': 'export const getProduct = () => fetch("/");',
        'src/actions/products.ts': `${directive}\nexport async function save() {}`,
        'src/app/page.ts': "import { getProduct } from '../db/products';\ngetProduct();",
      },
      config,
    ).description;
  expect(adviceWith('')).toContain('go through src/actions/products.ts');
  expect(adviceWith("'use server';")).not.toContain('src/actions/products.ts');
});

test('a cycle that is there for a static constant is cut by moving the constant', () => {
  const files = {
    'src/a.ts': "import { B } from './b';\nexport class A { static tag = 'a'; make() { return new B(); } }",
    'src/b.ts': "import { A } from './a';\nexport class B { name() { return A.tag; } }",
  };
  const { fixes } = errorsIn(files, { layers: [{ name: 'all', files: ['src/**'] }] })[0]!;
  expect(fixes[0]!.description).toContain('src/b.ts reads only A.tag');
});

test('related entities are not told to take each other as arguments', () => {
  const entity = (name: string, other: string) =>
    `import { ${other} } from './${other}';\n@Entity()\nexport class ${name} {\n  @OneToOne(() => ${other})\n  other;\n}`;
  const files = { 'src/User.ts': entity('User', 'Team'), 'src/Team.ts': entity('Team', 'User') };
  expect(first(files, { layers: [{ name: 'all', files: ['src/**'] }] }).description).toContain('related entities');
});

test('a type of the same shape is advised with its limit for a class with private members', () => {
  const files = {
    'src/service/pool.ts': 'export class Pool { private open = connect(); get() { return this.open; } }',
    'src/model/job.ts': "import type { Pool } from '../service/pool';\nexport interface Job { pool: Pool }",
    'src/model/run.ts': "import type { Job } from './job';\nexport const run = (job: Job) => job;",
  };
  expect(first(files, layersOf('model', 'service')).description).toContain(
    'will not do if the value is later passed on as Pool',
  );
});

test('a module is not told to bind a provider in a module that it cannot see', () => {
  const module = (name: string, other?: string, path?: string) =>
    `${other ? `import { ${other} } from '${path}';` : ''}\n@Module({ imports: [${other ?? ''}] })\nexport class ${name} {}`;
  const files = {
    'src/infra/queue.module.ts': module('QueueModule'),
    'src/domain/health.module.ts': module('HealthModule', 'QueueModule', '../infra/queue.module'),
    'src/infra/app.module.ts': module('AppModule', 'HealthModule', '../domain/health.module'),
  };
  expect(first(files, layersOf('domain', 'infra')).description).toContain(
    "in infra or above. Move only the module's class there",
  );
});

test('a cycle outside the layers is cut by a mend too', () => {
  const files = {
    'src/api/x.ts': '',
    'src/a.ts': "import { b } from './b';\nexport const pad = () => 1;\nexport const a = () => b();",
    'src/b.ts': "import { pad } from './a';\nexport const b = () => pad();",
  };
  expect(first(files, { ...layersOf('api'), rules: {} }).command).toContain('--names pad');
});

test.each([
  [
    'src/base/fastify.d.ts',
    "declare module 'fastify' { interface App { db: Store } }",
    'these declarations describe code of store',
  ],
  ['src/base/seed.ts', 'new Store().fill();', 'this file is started as a program'],
])('%s is told to go up, and not to take an argument', (file, code, advice) => {
  const files = {
    'package.json': { scripts: { seed: 'tsx src/base/seed.ts' } },
    'src/store/store.ts': 'export class Store { private open = connect(); }',
    [file]: `import { Store } from '../store/store';\n${code}`,
  };
  expect(first(files, layersOf('base', 'store')).description).toContain(advice);
});

test('test data is not moved into the program for a file that only tests use', () => {
  const files = {
    'src/utils/a.test.ts': "import './sample';\nexport const URL = '/';",
    'src/utils/sample.ts': "import { URL } from './a.test';\nexport const sample = [URL];",
  };
  expect(first(files, { ...layersOf('utils'), rules: { 'no-cycles': 'off' } }).description).toContain(
    'only tests import this file',
  );
});

test('one lift frees all the files of a cycle that take names from one', () => {
  const channel = (name: string) => `import { ${name} } from './hub';\nexport const open = () => ${name}();`;
  const files = {
    'src/hub.ts':
      "import * as a from './a';\nimport * as b from './b';\nexport const ping = () => 1;\nexport const wait = () => 2;\nexport const all = () => [a, b];",
    'src/a.ts': channel('ping'),
    'src/b.ts': channel('wait'),
  };
  const { command, description } = first(files, { layers: [{ name: 'all', files: ['src/**'] }] });
  expect(command).toContain('--names ping,wait');
  expect(description).not.toContain('other cycles');
});
