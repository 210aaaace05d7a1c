import type { Preset } from '../../packages/engine/index.js';

export const preset: Preset = {
  id: 'golden',
  description: 'Principles that keep code legible to the next agent. It fits any layout.',
  config: {
    rules: {
      'max-file-lines': 'error',
      'no-console': ['error', { strict: false }],
      'validate-boundaries': 'error',
      'prefer-shared-utils': 'error',
      'one-concept-per-file': 'error',
      'no-implicit-dependencies': 'error',
      'export-naming': 'error',
      'require-tests': 'error',
      'no-weakened-tests': 'error',
      'no-orphans': 'error',
    },
  },
};
