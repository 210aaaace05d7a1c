import type { Catalog } from '../../engine/index.js';
import { callMistake } from './calls.js';
import { principleRule } from './principle-rule.js';
import { selectorMistake } from './selectors.js';

/** Turns the principles that a config declares into rules. */
export const principles: Catalog['principles'] = {
  call: callMistake,
  selector: selectorMistake,
  toRule: principleRule,
};
