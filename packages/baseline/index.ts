export * from './report.js';
export * from './scope.js';
export * from './set-up.js';
export * from './store.js';
export * from './update.js';
