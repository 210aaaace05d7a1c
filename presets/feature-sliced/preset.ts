import type { Preset } from '../../packages/engine/index.js';

const SLICED = '{entities,features,widgets,pages,views}';
const places = (names: string): string[] => [`**/src/${names}/**`, `${names}/**`];

export const preset: Preset = {
  id: 'feature-sliced',
  description: 'Feature-Sliced Design: shared → entities → features → widgets → pages → app, cut into slices.',
  recognisedBy: [
    ['src/shared'],
    ['src/entities/*/*'],
    ['src/features', 'src/widgets'],
    ['src/pages', 'src/views', 'src/app'],
  ],
  config: {
    layers: [
      {
        name: 'shared',
        description: 'The UI kit, the API client and helpers, with no business rule.',
        files: places('shared'),
        why: 'Every slice uses shared, so shared knows none of them.',
      },
      {
        name: 'entities',
        description: 'The things that the business deals with.',
        files: places('entities'),
        why: 'An entity is used by many features, so it knows none of them.',
      },
      {
        name: 'features',
        description: 'What a user can do with entities.',
        files: places('features'),
        why: 'A feature does not know where it is shown.',
      },
      {
        name: 'widgets',
        description: 'Self-contained blocks of a page.',
        files: places('widgets'),
        why: 'A widget can be put on any page.',
      },
      {
        name: 'pages',
        description: 'Whole screens.',
        files: places('{pages,views}'),
        why: 'A page does not know how the app is routed and started.',
      },
      {
        name: 'processes',
        description: 'Flows across pages, in older projects.',
        files: places('processes'),
        why: 'A process does not know how the app is started.',
      },
      {
        name: 'app',
        description: 'Routing, providers and entry points.',
        files: [...places('app'), '**/src/{main,index,App,middleware}.{ts,tsx,js,jsx,vue,svelte}'],
      },
    ],
    domains: {
      folders: [`**/src/${SLICED}/<domain>`, '{entities,features,widgets}/<domain>'],
      // The second pattern is for slices that are grouped in a folder.
      public: ['index.*', '*/index.*', '!{ui,api,model,lib,config}/index.*'],
      publicToSiblings: ['@x/**'],
      why: "Slices of one layer stay independent, and higher layers use only a slice's public API.",
    },
    rules: { 'no-unlayered': ['warn', { allow: ['**', '!**/src/**'] }] },
  },
};
