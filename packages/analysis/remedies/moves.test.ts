import { describe, expect, test } from 'vitest';
import { findingsOf, type Files } from '../../../test/support/project.js';

const layersOf = (layers: Record<string, string[]>) => ({
  layers: Object.entries(layers).map(([name, files]) => ({ name, files })),
  rules: { 'no-unlayered': 'off', 'no-unresolved': 'off', 'no-cycles': 'off' },
});
const FLAT = layersOf({
  blocks: ['src/blocks/**', 'src/constants.ts'],
  client: ['src/client.ts'],
  store: ['src/store/**'],
  widgets: ['src/widgets/**'],
  components: ['src/components/**'],
});
const SERVER = layersOf({
  Domain: ['src/Domain/**'],
  Infra: ['src/Infra/**'],
  Boot: ['src/Boot/{Container,Names}.ts'],
});
const screen = 'export const Home = () => <p>{document.title} is the title of this rather long screen</p>;\n';
const screens = ['Home', 'Away', 'Back'].map((name) => screen.replace('Home', name)).join('');

/** The first remedy's command for each error, without its opening words. */
const movesIn = (config: object, files: Files) =>
  findingsOf({ 'harness-verify.config.json': config, ...files })
    .filter(({ severity }) => severity === 'error')
    .map(({ fixes }) => fixes[0]?.command?.replaceAll('npx harness-verify fix ', '') ?? null);

describe('a type moves down', () => {
  test('to the next layer with a folder, when its user is only a listed file', () => {
    expect(
      movesIn(FLAT, {
        'src/blocks/card.ts': 'export interface Card { id: string }\n',
        'src/client.ts': "import { Channel } from './components/home';\nexport const get = (): Channel[] => [];\n",
        'src/components/home.tsx': `const kinds = ['a', 'b'] as const;\nexport interface Channel { kind: (typeof kinds)[number] }\n${screens}`,
      }),
    ).toEqual(['--move src/components/home.tsx --names Channel --to src/blocks/channel.ts']);
  });

  test('with all the types that it rests on', () => {
    const chain = [1, 2, 3, 4, 5].map((at) => [
      `src/components/part${at}.ts`,
      `import type { Part${at + 1} } from './part${at + 1}';\nexport interface Part${at} { next: Part${at + 1} }\n`,
    ]);
    const [move] = movesIn(FLAT, {
      'src/blocks/card.ts':
        "import type { Part1 } from '../components/part1';\nexport interface Card { part: Part1 }\n",
      'src/components/part6.ts': 'export type Part6 = string;\n',
      ...Object.fromEntries(chain),
    });
    expect(move?.match(/--to src\/blocks\//g)).toHaveLength(6);
  });
});

test('a file of types leaves a folder that a tool loads, and a file of values does not', () => {
  const movesOf = (code: string) =>
    movesIn(SERVER, {
      'package.json': { devDependencies: { 'sequelize-cli': '1' } },
      'src/Domain/User.ts': "import { Claims } from '../Infra/models/Claims';\nexport type User = Claims[];\n",
      'src/Infra/models/Claims.ts': code,
    });
  expect(movesOf('export interface Claims { id: string }')[0]).toContain('--to src/Domain/Claims.ts');
  expect(movesOf('export enum Claims { Id }')).toEqual([null]);
});

describe('constants', () => {
  test('join the constants file of a lower layer, with their twins', () => {
    expect(
      movesIn(FLAT, {
        'src/constants.ts': 'export const PAGE = 1;\n',
        'src/store/cards.ts':
          "import { TourCardTitle } from '../components/home';\nexport const is = (title: string) => title === TourCardTitle;\n",
        'src/components/home.tsx': `export const TourBoardTitle = 'a';\nexport const TourCardTitle = 'b';\nexport const WIDTH = 3;\n${screens}`,
      }),
    ).toEqual(['--move src/components/home.tsx --names TourBoardTitle,TourCardTitle --to src/constants.ts']);
  });

  test('get a file of constants among their users', () => {
    expect(
      movesIn(SERVER, {
        'src/Domain/User/PkceStore.ts': 'export interface PkceStore { get(): Promise<unknown> }\n',
        'src/Domain/UseCase/SignIn.ts':
          "import { CODE_CHALLENGE_MAX_LENGTH } from '../../Infra/RedisPkceStore';\nexport const fits = (n: number) => n < CODE_CHALLENGE_MAX_LENGTH;\n",
        'src/Infra/RedisPkceStore.ts':
          "import { PkceStore } from '../Domain/User/PkceStore';\nexport const CODE_CHALLENGE_MAX_LENGTH = 128;\nexport class RedisPkceStore implements PkceStore { get() { return fetch('/a'); } }\n",
      })[0],
    ).toMatch(/--to src\/Domain\/UseCase\/constants\.ts$/);
  });
});

describe('a class that two lower files use', () => {
  const movesFor = (file: string, code: string) =>
    movesIn(SERVER, {
      'src/Domain/Setting/Setting.ts': 'export interface Setting { name: string }\n',
      ...Object.fromEntries(
        ['Get', 'Set'].map((name) => [
          `src/Domain/UseCase/${name}/${name}.ts`,
          `import { Thing } from '../../../${file}';\nexport const run = () => new Thing().show();\n`,
        ]),
      ),
      [`src/${file}.ts`]: code,
    });

  test('goes to the folder of its subject, for both', () => {
    const move = '--move src/Infra/SettingProjector.ts --to src/Domain/Setting/SettingProjector.ts';
    expect(movesFor('Infra/SettingProjector', 'export class Thing { show() { return 1; } }')).toEqual([move, move]);
  });

  test.each([
    ['reads the environment', 'Infra/utils', 'export class Thing { show() { return process.env.A; } }'],
    ['loads dotenv', 'Infra/utils', "import { config } from 'dotenv';\nexport class Thing { show() { config(); } }"],
    ['is an adapter', 'Infra/Memory', 'export class Thing implements Shown { show() { return 1; } }'],
    ['is named by the config', 'Boot/Names', 'export class Thing { show() { return 1; } }'],
  ])('stays when it %s', (_why, file, code) => {
    expect(movesFor(file, code)).toEqual([null, null]);
  });
});

test('an enum leaves a file that runs on load only while another file still loads that', () => {
  const files = {
    'src/Domain/Missing.ts': "import { Status } from '../Infra/routes';\nexport const code = () => Status.Gone;\n",
    'src/Infra/routes.ts': 'export enum Status { Gone = 410 }\nexport const router = Router();\nlisten(router);\n',
  };
  const main = { 'src/main.ts': "import { router } from './Infra/routes';\nuse(router);\n" };
  expect(movesIn(SERVER, { ...files, ...main })[0]).toContain('--names Status ');
  expect(movesIn(SERVER, files)[0] ?? '').not.toContain('--names Status ');
});

test('a hook goes down to the feature that needs it', () => {
  expect(
    movesIn(FLAT, {
      'src/store/auth/index.ts': 'export const useAuth = create();\n',
      'src/store/marks/sync.ts':
        "import { useUrl } from '../../components/useUrl';\nexport const useSync = () => useUrl();\n",
      'src/components/useUrl.ts':
        "import { useAuth } from '../store/auth';\nexport const useUrl = () => useAuth().url;\n",
    }),
  ).toEqual(['--move src/components/useUrl.ts --to src/store/marks/useUrl.ts']);
});

describe('the importer moves up', () => {
  test('without the class beside it, though that needs the higher layer too', () => {
    const moves = movesIn(layersOf({ services: ['src/services/**'], factories: ['src/factories/**'] }), {
      'src/factories/log.ts': 'export const makeLog = () => fetch;\n',
      'src/factories/pool.ts': 'export const makePool = () => fetch;\n',
      'src/services/pay-service.ts':
        "import { makeLog } from '../factories/log';\nimport { makePool } from '../factories/pool';\nexport class PayService { log = makeLog(); }\nexport const warmUp = () => makePool();\n",
    });
    expect(moves).toEqual([null, '--move src/services/pay-service.ts --names warmUp --to src/factories/warm-up.ts']);
  });

  test('past a folder of another kind', () => {
    const config = layersOf({ config: ['src/config/**'], errors: ['src/errors/**'], utils: ['src/utils/**'] });
    const movesOf = (code: string) =>
      movesIn(config, {
        'src/errors/bad.ts': 'export class Bad { constructor() { report(); } }\n',
        'src/config/paths.ts': `import { Bad } from '../errors/bad';\nexport const ROOT = '/';\n${code}\n`,
      });
    expect(movesOf('export const check = () => new Bad();')[0]).toContain('--to src/utils/check.ts');
    expect(movesOf('export type Failure = Bad[];')).toEqual([
      '--move src/config/paths.ts --names Failure --to src/errors/failure.ts',
    ]);
  });

  test('when it is a widget that only the higher layer uses, with its style sheet', () => {
    expect(
      movesIn(FLAT, {
        'src/widgets/menu.tsx':
          "import { registry } from '../components/registry';\nimport './menu.css';\nexport const Menu = () => <p>{registry.list()}</p>;\n",
        'src/widgets/menu.css': 'p { color: red }\n',
        'src/components/registry.ts': 'export const registry = { list: () => document.title };\n',
        'src/components/card/card.tsx':
          "import { Menu } from '../../widgets/menu';\nexport const Card = () => <Menu />;\n",
      }),
    ).toEqual([
      '--move src/widgets/menu.tsx --to src/components/menu.tsx --move src/widgets/menu.css --to src/components/menu.css',
    ]);
  });
});

test('code that would stay in a cycle is not lifted out', () => {
  const files = (back: string) => ({
    'src/blocks/card.ts':
      "import { label } from '../store/labels';\nexport const NAME = 'a';\nexport const show = () => label();\n",
    'src/blocks/deck.ts': "import { show } from './card';\nexport const all = () => show();\n",
    'src/blocks/other.ts': "export const NAME = 'b';\n",
    'src/store/labels.ts': `import { NAME } from '../blocks/${back}';\nexport const label = () => NAME;\nexport const load = () => fetch('/a/rather/long/path/of/the/server');\n`,
  });
  expect(movesIn(FLAT, files('other'))[0]).toContain('--names label ');
  expect(movesIn(FLAT, files('card'))[0] ?? '').not.toContain('--names label ');
});

describe('in a layer of features, code goes', () => {
  const config = layersOf({ domain: ['src/domain/**'], routes: ['src/routes/**'] });
  const destination = (source: string, user: string, more: Files = {}) =>
    movesIn(config, {
      'src/domain/common/id.ts': '',
      'src/domain/users/entities/user.entity.ts': '',
      'src/domain/teams/entities/team.entity.ts': '',
      [`src/routes/${source}.ts`]: 'export interface Thing { id: string }',
      [`src/domain/${user}/repo.ts`]: `import type { Thing } from '../../routes/${source}';\nlet thing: Thing;`,
      ...more,
    })[0]?.split(' --to src/domain/')[1];

  test('to the counterpart of its feature', () => {
    const staking = { 'src/domain/staking/repo.ts': '' };
    expect(destination('staking-api/entities/stats.entity', 'teams', staking)).toBe('staking/stats.entity.ts');
  });

  test('to the one feature that needs it, before the common code', () => {
    expect(destination('misc/stats', 'teams')).toBe('teams/stats.ts');
  });
});

test('a hook goes down with its context, and the names of two files go in one command', () => {
  const [move] = movesIn(layersOf({ features: ['src/features/**'], pages: ['src/pages/**'] }), {
    'src/features/post/post.tsx':
      "import { useQueue } from '../../pages/queue';\nexport const Post = () => <p>{useQueue()}</p>;",
    'src/pages/queue.tsx': `import { QueueContext } from './home';\nexport const useQueue = () => use(QueueContext);\n${screens}`,
    'src/pages/home.tsx': `import { createContext } from 'react';\nexport const QueueContext = createContext(false);\n${screens}`,
  });
  expect(move).toMatch(
    /^--move \S+ --names useQueue --to src\/features\/post\/\S+ --move \S+ --names QueueContext --to src\/features\/post\/\S+$/,
  );
});

describe("a framework's module moves with its folder", () => {
  const config = layersOf({ services: ['src/services/**'], app: ['src/app/**'] });
  const module = (folder: string, name: string, other?: string) => ({
    [`src/${folder}/${name}/${name}.module.ts`]: `import { S } from './${name}.service';\n${other ? `import { M as O } from '../../${other}.module';` : ''}\n@Module({ imports: [O], providers: [S] })\nexport class M {}`,
    [`src/${folder}/${name}/${name}.service.ts`]: `${other ? `import { S as O } from '../../${other}.service';` : ''}\n@Injectable()\nexport class S { run() { return fetch(O); } }`,
  });
  const files = { ...module('app', 'cache'), ...module('services', 'bot', 'app/cache/cache') };

  test('down, where it takes no requests', () => {
    expect(movesIn(config, files)).toEqual(Array(2).fill('--move src/app/cache --to src/services/cache'));
  });

  test('or else its user goes up, with the modules that rest on that', () => {
    const more = { 'src/app/cache/cache.controller.ts': '', ...module('services', 'cron', 'services/bot/bot') };
    expect(movesIn(config, { ...files, ...more })).toEqual(
      Array(2).fill('--move src/services/bot --to src/app/bot --move src/services/cron --to src/app/cron'),
    );
  });
});

test('a component that its old layer still shows goes among the common ones, with its style sheet', () => {
  const [move] = movesIn(layersOf({ components: ['src/components/**'], pages: ['src/pages/**'] }), {
    'src/components/common/Button.tsx': '',
    'src/components/modal/Ask.tsx':
      "import { Field } from '../../pages/login/Field';\nexport const Ask = () => <Field />;",
    'src/pages/login/Login.tsx':
      "import './form.css';\nimport { Field } from './Field';\nexport const Login = () => <Field />;",
    'src/pages/login/Field.tsx': "import './form.css';\nexport const Field = () => <input />;",
    'src/pages/login/form.css': 'input {}',
  });
  expect(move).toBe(
    '--move src/pages/login/Field.tsx --to src/components/common/Field.tsx --move src/pages/login/form.css --to src/components/common/form.css',
  );
});

test('a data file goes down to the assets', () => {
  expect(
    movesIn(layersOf({ base: ['src/{assets,lib}/**'], pages: ['src/pages/**'] }), {
      'src/assets/logo.ts': '',
      'src/lib/news.ts': "import news from '../pages/news.json';\nexport const all = [news];",
      'src/pages/news.json': {},
    }),
  ).toEqual(['--move src/pages/news.json --to src/assets/news.json']);
});

test.each([
  ['shapes', ['--move src/shapes/job.ts --to src/infra/job.ts']],
  ['domain', [null]],
])('a file of types in %s that names a class from above', (layer, moves) => {
  expect(
    movesIn(layersOf({ [layer]: [`src/${layer}/**`], infra: ['src/infra/**'] }), {
      'src/infra/pool.ts': 'export class Pool { open() { return fetch("/"); } }',
      [`src/${layer}/job.ts`]: "import type { Pool } from '../infra/pool';\nexport interface Job { pool: Pool }",
    }),
  ).toEqual(moves);
});
