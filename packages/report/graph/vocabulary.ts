// Shared with the page's script, so it imports nothing.

export const LEVELS = ['layer', 'domain', 'file'] as const;
export type Level = (typeof LEVELS)[number];

export const NO_LAYER = '(no layer)';
export const NO_DOMAIN = '(no domain)';
export const TESTS = '(tests)';
