import type { Preset } from '../../packages/engine/index.js';

export const preset: Preset = {
  id: 'bulletproof-react',
  description: 'Bulletproof React: shared → features → app, with features that do not import each other.',
  recognisedBy: [['src/app'], ['src/components'], ['src/lib'], ['src/features/*/api'], ['src/features/*/components']],
  config: {
    layers: [
      {
        name: 'shared',
        description: 'Components, hooks, stores and helpers for the whole app.',
        files: ['**/src/{assets,components,config,hooks,lib,providers,stores,styles,types,utils}/**'],
        why: 'Shared code serves every feature, so it knows none of them.',
      },
      {
        name: 'features',
        description: 'One folder for each feature, with its API calls, components and hooks.',
        files: ['**/src/features/**'],
        why: 'A feature does not know the routes that show it.',
      },
      {
        name: 'app',
        description: 'Routes, providers, entry points and the mock server.',
        files: ['**/src/{app,pages,routes,testing}/**', '**/src/{main,index,App,middleware}.{ts,tsx,js,jsx}'],
      },
    ],
    domains: {
      folders: ['**/src/features/<domain>'],
      public: [],
      why: 'Features stay independent, and are composed in the app layer.',
      fix: 'Compose the two features in a route, or move what both need into shared code.',
    },
    rules: { 'no-unlayered': ['warn', { allow: ['**', '!**/src/**'] }] },
  },
};
