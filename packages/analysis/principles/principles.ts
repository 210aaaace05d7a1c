import type { Catalog } from '../../engine/index.js';
import { callMistake } from './calls.js';
import { principleRule } from './principle-rule.js';
import { selectorMistake } from './selectors.js';
import { textMistake } from './texts.js';

/** Turns the principles that a config declares into rules. */
export const principles: Catalog['principles'] = {
  call: callMistake,
  selector: selectorMistake,
  text: textMistake,
  toRule: principleRule,
};
