import type { Fact } from '../../packages/engine/index.js';

export interface Outline {
  /** A table of values, a list of types or a documented interface is looked up in, not read through. */
  isListing: boolean;
  /** No one declaration is most of the file, so some can move out as they are. */
  hasParts: boolean;
}

const COMMENT_OR_ENTRY = /^[ \t]*(?:\/?\*|\/\/|[[\]{},]+\r?$|(?:[\w$]+\??:|['"`\d[{|]|<path\b)[^(\n]*$)/gm;
const MOST = 0.7;

/** Read from the margins, which serves every language. */
export const outlineFact: Fact<Outline> = {
  id: 'outline',
  compute({ text }) {
    const starts = [0, ...[...text.matchAll(/^[A-Za-z@<]/gm)].map(({ index }) => index), text.length];
    const longest = starts.reduce((most, start, at) => Math.max(most, start - (starts[at - 1] ?? 0)), 0);
    return {
      isListing: (text.match(COMMENT_OR_ENTRY)?.length ?? 0) > (text.match(/^[ \t]*\S/gm)?.length ?? 0) * MOST,
      hasParts: longest < text.length * MOST,
    };
  },
};
