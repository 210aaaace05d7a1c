export * from './format.js';
export * from './grade.js';
