export * from './critique.js';
export * from './format.js';
