import type { ConfigInput, Preset } from '../../packages/engine/index.js';

const DOMAINS = '{domains,modules,features}';

type Layers = NonNullable<ConfigInput['layers']>;

function folders(names: string): string[] {
  const name = names.includes(',') ? `{${names}}` : names;
  const parents = ['**/src/', `**/src/${DOMAINS}/*/`, '**/src/*/', '**/src/lib/', `${DOMAINS}/*/`, ''];
  return parents.map((parent) => `${parent}${name}/**`);
}

/** Where a layer may live, given the names of its folder and the suffixes of its files. */
function places(names: string, suffixes: string): string[] {
  const file = `{${names}}.{ts,tsx,js,jsx}`;
  const files = [`**/src/${DOMAINS}/*/${file}`, `**/src/*/${file}`, `**/src/${file}`, `${DOMAINS}/*/${file}`];
  return [...folders(names), ...files, `**/*.{${suffixes}}.*`];
}

const marks = (name: string): string[] =>
  ['src', 'src/domains/*', 'src/modules/*', 'src/features/*'].flatMap((folder) => [
    `${folder}/${name}`,
    `${folder}/${name}.ts`,
  ]);

const layers: Layers = [
  {
    name: 'types',
    description: 'Types, schemas and pure domain models.',
    files: places('types,schemas,models,entities', 'types,type,schema,model,entity,dto'),
    why: 'Every layer rests on types, so types can rest on none.',
  },
  {
    name: 'utils',
    description: 'Helpers that know no business rule.',
    files: places('utils,util,lib', 'utils,util'),
    why: 'Utilities serve every layer, so they know only types.',
  },
  {
    name: 'config',
    description: 'Settings and constants.',
    files: places('config,configs,constants', 'constants,env'),
    why: 'Config is read by everything above it, so it must load without them.',
  },
  {
    name: 'providers',
    description: 'Cross-cutting services: auth, telemetry, connectors, flags.',
    files: ['**/src/providers/**', `**/src/${DOMAINS}/*/providers/**`, '**/src/providers.{ts,js}', 'providers/**'],
    why: 'Providers serve every domain, so they know none of them.',
  },
  {
    name: 'repo',
    description: 'Data access.',
    files: places('repo,repos,repository,repositories,db,database', 'repo,repository'),
    why: 'Data access knows no business rule, transport or screen.',
  },
  {
    name: 'service',
    description: 'Business rules.',
    files: places('service,services', 'service,services'),
    why: 'Business rules must work without a server or a screen.',
  },
  {
    name: 'runtime',
    description: 'Routes, handlers, jobs and client state.',
    files: places(
      'runtime,routes,handlers,controllers,jobs,middleware,middlewares',
      'routes,route,router,controller,handler',
    ),
    why: 'Routes and state serve screens and do not know them.',
  },
  {
    name: 'ui',
    description: 'Screens and components.',
    files: places('ui,components,pages,views,screens,hooks', 'component,page,view'),
    mayImport: ['types', 'utils', 'config', 'providers', 'service', 'runtime'],
    why: 'Screens know neither how data is stored nor how the app is wired.',
  },
  {
    name: 'app',
    description: 'Entry points and wiring.',
    files: [
      '**/src/app/**',
      'app/**',
      '**/src/{main,index,server,app,App,cli}.{ts,tsx,js,jsx,vue,svelte}',
      '**/*.module.{ts,js}',
    ],
  },
];

/** Names that mean the same in any project. Others, such as `app`, `lib`, `routes` or `models`, vary by framework. */
const PLAIN_PLACES: Record<string, string[]> = {
  types: folders('types'),
  config: folders('config,configs'),
  repo: [...folders('repo,repos,repository,repositories'), '**/*.{repo,repository}.*'],
  service: [...folders('service,services'), '**/*.service.*'],
  runtime: [...folders('runtime,controllers,handlers'), '**/*.controller.*'],
  ui: folders('ui,components,views,screens'),
};
const SIX = Object.keys(PLAIN_PLACES);

const guessedLayers: Layers = [
  ...layers.flatMap((layer) => {
    const files = PLAIN_PLACES[layer.name];
    const below = SIX.slice(0, SIX.indexOf(layer.name)).filter((name) => layer.mayImport?.includes(name) ?? true);
    return files ? { ...layer, files, mayImport: [...below, 'other'] } : [];
  }),
  {
    name: 'other',
    description: 'Files whose layer cannot be told without a config. No order binds them.',
    files: layers.flatMap(({ files = [] }) => files),
  },
];

const domains = { folders: [`**/src/${DOMAINS}/<domain>`, `${DOMAINS}/<domain>`] };

export const preset: Preset = {
  id: 'six-layers',
  description: 'Types → Config → Repo → Service → Runtime → UI, with utils, providers and app to complete the order.',
  recognisedBy: [marks('repo'), marks('service'), marks('types'), [...marks('runtime'), ...marks('ui')]],
  config: {
    layers,
    domains,
    rules: { 'no-unlayered': ['warn', { allow: ['**', '!**/src/**', `!${DOMAINS}/**`] }] },
  },
  guess: {
    unless: ['repo', 'service', 'runtime'].flatMap(marks),
    config: { layers: guessedLayers, domains, rules: { 'no-unlayered': 'off' } },
  },
};
