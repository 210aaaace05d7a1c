// Runs the project's own commands and tests.
export * from './config.js';
export * from './excerpt.js';
export * from './run-command.js';
export * from './run-tests.js';
export * from './scripts.js';
export * from './verdict.js';
