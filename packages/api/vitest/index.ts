import { expect } from 'vitest';
import { matchers, type ArchitectureMatchers } from './matchers.js';

export { describeArchitecture, type ArchitectureOptions } from './describe-architecture.js';
export type { ArchitectureMatchers, ImportMatcherOptions } from './matchers.js';
export { files, type SelectedFiles, type Selection } from './selection.js';

declare module 'vitest' {
  // Only an interface merges with another. Without type parameters, it merges with that of any vitest version.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface Assertion extends ArchitectureMatchers {}
}

expect.extend(matchers);
