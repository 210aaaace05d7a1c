import type { Preset } from '../../packages/engine/index.js';

const NODE_ONLY = { deny: ['node:*', 'electron'] };
const marks = (name: string): string[] =>
  ['src', 'src/vs/base', 'src/base', 'src/platform/*', 'packages/*/src'].map((folder) => `${folder}/${name}`);

export const preset: Preset = {
  id: 'platform',
  description: 'Platform layers as in VS Code: common runs anywhere, and browser and node do not import each other.',
  recognisedBy: [marks('common'), marks('browser'), marks('node')],
  config: {
    layerMatch: 'innermost',
    layers: [
      {
        name: 'common',
        description: 'Plain JavaScript that runs anywhere.',
        files: ['**/common/**'],
        packages: NODE_ONLY,
        why: 'Common code is loaded in browsers and in Node.',
        fix: 'Declare an interface in common, and implement it for each platform.',
      },
      {
        name: 'browser',
        description: 'Code that needs the DOM.',
        files: ['**/browser/**'],
        packages: NODE_ONLY,
        why: 'A browser has no Node.',
      },
      {
        name: 'node',
        description: 'Code that needs Node.',
        files: ['**/node/**'],
        mayImport: ['common'],
        why: 'Node has no DOM.',
      },
      {
        name: 'electron-browser',
        description: "Electron's renderer process.",
        files: ['**/{electron-browser,electron-sandbox}/**'],
        mayImport: ['common', 'browser'],
        why: 'The renderer is sandboxed, and reaches Node only by messages.',
      },
      {
        name: 'electron-main',
        description: "Electron's main and utility processes.",
        files: ['**/{electron-main,electron-utility,electron-node}/**'],
        mayImport: ['common', 'node'],
        why: 'The main process has no DOM.',
      },
    ],
    // Entry points stand beside the platform folders.
    rules: { 'no-unlayered': ['warn', { allow: ['**', '!**/src/*/**'] }] },
  },
};
