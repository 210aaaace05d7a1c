export * from './examine.js';
export * from './format.js';
