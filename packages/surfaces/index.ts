// Reads the surfaces map, the feature list and the tests. It runs nothing and writes nothing.
export * from './advice.js';
export * from './blockers.js';
export * from './data-files.js';
export * from './feature-guard.js';
export * from './feature-list.js';
export * from './feature-tests.js';
export * from './patterns.js';
export * from './links.js';
export * from './map-edits.js';
export * from './mention.js';
export * from './progress.js';
export * from './reach.js';
export * from './surface-map.js';
export * from './test-files.js';
export * from './test-marks.js';
export * from './unlisted.js';
