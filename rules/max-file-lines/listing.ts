import type { Fact } from '../../packages/engine/index.js';

const COMMENT_OR_ENTRY = /^[ \t]*(?:\/?\*|\/\/|[[\]{},]+\r?$|(?:[\w$]+\??:|['"`\d[{|]|<path\b)[^(\n]*$)/gm;
const MOST = 0.7;

/** A table of values, a list of types or a documented interface is looked up in, not read through. Its margins tell, in any language. */
export const isListingFact: Fact<boolean> = {
  id: 'is-listing',
  compute: ({ text }) => (text.match(COMMENT_OR_ENTRY)?.length ?? 0) > (text.match(/^[ \t]*\S/gm)?.length ?? 0) * MOST,
};
