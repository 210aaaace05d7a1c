export { requireFeature } from './lookup.js';
export * from './overview.js';
export * from './pass.js';
export { forgetFailedTries } from './tries.js';
