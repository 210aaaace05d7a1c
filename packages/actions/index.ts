export * from './action.js';
export type { ImportUpdate } from './draft.js';
export * from './judge.js';
export * from './question.js';
export * from './text.js';
export * from './verify.js';
