import { nearest } from '../../packages/engine/index.js';

/** The same name in another spelling. A name that merely begins alike is another thing. */
export function respelling(name: string, candidates: Iterable<string>): string | undefined {
  const similar = [...candidates].filter((each) => Math.abs(each.length - name.length) <= 2);
  return nearest(name, similar);
}
