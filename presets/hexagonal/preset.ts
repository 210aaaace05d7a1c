import type { Preset } from '../../packages/engine/index.js';

export const preset: Preset = {
  id: 'hexagonal',
  description: 'Ports and adapters: another name for the clean preset.',
  config: { extends: ['clean'] },
};
