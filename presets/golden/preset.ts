import type { Preset } from '../../packages/engine/index.js';

export const preset: Preset = {
  id: 'golden',
  description: 'Principles that keep code legible to the next agent. It fits any layout.',
  config: {
    rules: {
      'max-file-lines': ['error', { strict: false }],
      'no-console': ['error', { strict: false }],
      'validate-boundaries': ['error', { strict: false }],
      'prefer-shared-utils': ['error', { strict: false }],
      'one-concept-per-file': ['error', { strict: false }],
      'no-implicit-dependencies': ['error', { strict: false }],
      'export-naming': ['error', { strict: false }],
      'require-tests': ['error', { strict: false }],
      'no-weakened-tests': ['error', { strict: false }],
      'no-orphans': ['error', { strict: false }],
    },
  },
};
