export * from './import-remedies.js';
export * from './placement.js';
