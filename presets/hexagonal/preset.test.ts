import { expect, it } from 'vitest';
import { verdictUnder } from '../../test/support/layouts.js';

it('points adapters at ports, and not the reverse', () => {
  expect(verdictUnder('hexagonal', 'src/adapters/a.ts', 'src/ports/a.ts')).toBe('');
  expect(verdictUnder('hexagonal', 'src/ports/a.ts', 'src/adapters/a.ts')).toBe('layer-imports');
});
