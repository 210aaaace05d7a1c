export * from './declarations.js';
export * from './entry-points.js';
export * from './file-roles.js';
export * from './generated.js';
export * from './import-edits.js';
export * from './names.js';
export * from './options.js';
export * from './trees.js';
