import type { Preset } from '../../packages/engine/index.js';

export const preset: Preset = {
  id: 'docs',
  description: "Keeps the agents' docs short, and their links, paths and scripts real.",
  config: { rules: { 'max-doc-lines': 'error', 'no-dead-references': 'error' } },
};
